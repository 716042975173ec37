import type { z } from 'zod';
import { describeIssues, UserError } from '../catalog/errors.ts';

/** One thing that LocaleOps can do, defined once for every door. */
export interface Definition<Context, Input extends z.ZodObject, Output extends z.ZodType> {
  name: string;
  summary: string;
  input: Input;
  output: Output;
  run(context: Context, input: z.output<Input>): Promise<z.output<Output>>;
}

const MOST_VALUES_OF_SMALL_INPUT = 1000;
const UNTIL_FIRST_FAULT: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };

function isSmall(input: unknown): boolean {
  const values = [input];
  for (const value of values) {
    for (const inner of typeof value === 'object' && value ? Object.values(value) : []) {
      if (values.push(inner) > MOST_VALUES_OF_SMALL_INPUT) return false;
    }
  }
  return true;
}

/** A small input has several of its faults named. A large one is read only to its first, as it may have very many. */
export function checkInput<Schema extends z.ZodType>(schema: Schema, input: unknown) {
  return schema.safeParse(input, isSmall(input) ? undefined : UNTIL_FIRST_FAULT);
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = checkInput(schema, input);
  if (!parsed.success) throw new UserError('invalid_input', describeIssues(parsed.error));
  return parsed.data;
}
