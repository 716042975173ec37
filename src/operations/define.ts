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

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw new UserError('invalid_input', describeIssues(parsed.error));
  return parsed.data;
}
