import type { z } from 'zod';
import { type Definition, parseInput } from '../operations/define.ts';
import type { FilesContext } from '../operations/files/shared.ts';
import type { Invocation } from './command.ts';

/** Runs an operation on the files in the working folder. */
export const runOnFiles = async <Call extends Invocation, Input extends z.ZodObject, Output extends z.ZodType>(
  call: Call,
  operation: Definition<Call & FilesContext, Input, Output>,
  input: unknown,
) => operation.run({ ...call, env: process.env }, parseInput(operation.input, input));
