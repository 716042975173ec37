import type { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import type { Env } from '../../catalog/limits.ts';
import { parseProfileName } from '../../catalog/profile-name.ts';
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
  /** For a workflow that signed in by OIDC: its branch, the environment which that feeds, and why it may do no more. */
  run?: { branch: string; environment?: string; limit: string };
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

/** A workflow publishes only in its own branch's environment. */
function assertWithinRun({ name, scope }: Pick<Operation, 'name' | 'scope'>, { run, scopes }: Context, input: unknown) {
  if (!run) return;
  const profile = typeof input === 'object' && input && 'profile' in input ? String(input.profile) : '';
  const isAbroad = scope === 'publish' && profile !== '' && parseProfileName(profile)?.environment !== run.environment;
  if (isAbroad || !allows(scopes, scope)) throw new UserError('forbidden', `${name} is not allowed here. ${run.limit}`);
}

/** The one way in: checks the scope and the input, runs the operation, and wakes the loop after a write. */
export async function call<Input extends z.ZodObject, Output extends z.ZodType>(
  definition: Operation<Input, Output>,
  context: Context,
  input: unknown,
): Promise<z.output<Output>> {
  const { name, scope, route } = definition;
  assertWithinRun(definition, context, input);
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
