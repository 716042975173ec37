import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import { parseProfileName } from '../catalog/profile-name.ts';
import type { Scope } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import type { Loop } from '../sync/loop.ts';

/** Who is calling, and on which project. An operation can reach no other. */
export interface Caller {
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

/** `admin` includes every scope, `write` includes `runtime`, and every scope but `runtime` includes `read`. */
export const allows = (scopes: readonly Scope[], needed: Scope): boolean =>
  scopes.includes('admin') ||
  scopes.includes(needed) ||
  (needed === 'runtime' && scopes.includes('write')) ||
  (needed === 'read' && scopes.some((scope) => scope !== 'runtime'));

/** Throws unless the caller has the operation's scope. A workflow publishes only in its own branch's environment. */
export function assertAllowed({ run, scopes }: Caller, name: string, scope: Scope, input: unknown): void {
  const profile = typeof input === 'object' && input && 'profile' in input ? String(input.profile) : '';
  const isOtherEnvironment = run && profile !== '' && parseProfileName(profile)?.environment !== run.environment;
  if (allows(scopes, scope) && !(scope === 'publish' && isOtherEnvironment)) return;
  if (run) throw new UserError('forbidden', `${name} is not allowed here. ${run.limit}`);
  const message = `${name} needs a token with the scope "${scope}". This one has: ${scopes.join(', ')}.`;
  throw new UserError('forbidden', message);
}

/** A snapshot decides what is released, so it is taken only from those who may release that branch. */
export function assertMayFeed({ loop, run, scopes }: Caller, branch: string, isDryRun = false): void {
  if (loop) {
    throw new UserError('invalid_input', 'The server reads this repository itself. Sync without a snapshot.');
  }
  if (run && run.branch !== branch) {
    throw new UserError('forbidden', `This workflow runs on ${run.branch}, so it cannot sync ${branch}.`);
  }
  if (!run && !isDryRun && !allows(scopes, 'publish')) {
    const message = `Syncing a snapshot releases it, so it needs a token with the scopes "write" and "publish". This one has: ${scopes.join(', ')}.`;
    throw new UserError('forbidden', message);
  }
}
