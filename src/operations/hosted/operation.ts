import type { z } from 'zod';
import { assertAllowed, type Caller } from '../../access/caller.ts';
import type { Scope } from '../../store/records.ts';
import { type Definition, parseInput } from '../define.ts';

export interface Route {
  method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  /** `{name}` stands for the input's field of that name. Other fields are the query of a GET, else the body. */
  path: string;
  status?: 201;
  /** Its body holds every line of a proposal or every key of a source, so it may have more values than others. */
  isLarge?: true;
}

export interface Operation<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodType = z.ZodType>
  extends Definition<Caller, Input, Output> {
  scope: Scope;
  route: Route;
  /** A write that leaves the same state when it is sent twice, so that a client may retry it. */
  idempotent?: true;
}

export const operation = <Input extends z.ZodObject, Output extends z.ZodType>(definition: Operation<Input, Output>) =>
  definition;

/** The one way in: checks the scope and the input, runs the operation, and wakes the loop after a write. */
export async function call<Input extends z.ZodObject, Output extends z.ZodType>(
  definition: Operation<Input, Output>,
  context: Caller,
  input: unknown,
): Promise<z.output<Output>> {
  const { name, scope, route } = definition;
  assertAllowed(context, name, scope, input);
  const output = await definition.run(context, parseInput(definition.input, input));
  if (route.method !== 'GET' && scope !== 'read' && scope !== 'runtime' && name !== 'sync') context.loop?.wake();
  return output;
}
