import type { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import type { Env } from '../../catalog/limits.ts';
import type { Scope } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { Loop } from '../../sync/loop.ts';
import { type Definition, parseInput } from '../define.ts';

/** Who is calling, and on which project. An operation can reach no other. */
export interface Context {
  project: ProjectStore;
  /** The name that the history shows. */
  actor: string;
  scopes: readonly Scope[];
  env: Env;
  /** Undefined for a project without a repository. */
  loop?: Loop;
  signal?: AbortSignal;
}

export interface Route {
  method: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  /** `{name}` stands for the input's field of that name. Other fields are the query of a GET, else the body. */
  path: string;
  status?: 201;
}

export interface Operation<Input extends z.ZodObject = z.ZodObject, Output extends z.ZodType = z.ZodType>
  extends Definition<Context, Input, Output> {
  scope: Scope;
  route: Route;
  /** A write that leaves the same state when it is sent twice, so that a client may retry it. */
  idempotent?: true;
}

export const operation = <Input extends z.ZodObject, Output extends z.ZodType>(definition: Operation<Input, Output>) =>
  definition;

/** `admin` includes every scope, and every scope includes `read`. */
export const allows = (scopes: readonly Scope[], needed: Scope): boolean =>
  scopes.includes('admin') || scopes.includes(needed) || (needed === 'read' && scopes.length > 0);

/** The one way in: checks the scope and the input, runs the operation, and wakes the loop after a write. */
export async function call<Input extends z.ZodObject, Output extends z.ZodType>(
  definition: Operation<Input, Output>,
  context: Context,
  input: unknown,
): Promise<z.output<Output>> {
  const { name, scope, route } = definition;
  if (!allows(context.scopes, scope)) {
    throw new UserError(
      'forbidden',
      `${name} needs a token with the scope "${scope}". This one has: ${context.scopes.join(', ')}.`,
    );
  }
  const output = await definition.run(context, parseInput(definition.input, input));
  if (route.method !== 'GET' && scope !== 'read' && name !== 'sync') context.loop?.wake();
  return output;
}
