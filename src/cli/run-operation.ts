import type { z } from 'zod';
import { type Definition, parseInput } from '../operations/define.ts';
import type { FilesContext } from '../operations/files/shared.ts';
import type { Invocation } from './command.ts';

/** Runs an operation on the files in the working folder. */
export const runOnFiles = <Input extends z.ZodObject, Output extends z.ZodType>(
  { dir }: Invocation,
  operation: Definition<FilesContext, Input, Output>,
  input: unknown,
) => operation.run({ dir, env: process.env }, parseInput(operation.input, input));
