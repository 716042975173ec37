import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import type { Monitor } from '../monitor/monitor.ts';
import { hashToken, issueCredential } from '../store/credentials.ts';
import { newId } from '../store/ids.ts';
import type { Store } from '../store/store.ts';
import type { Loop } from '../sync/loop.ts';
import type { UnitOfWork } from '../sync/work/unit-of-work.ts';
import type { Caller } from './caller.ts';

/** What the doors of one running process share. */
export interface Service {
  store: Store;
  env: Env;
  /** Aborts when the process begins to shut down. */
  closing?: AbortSignal;
  /** Only `serve` has one. */
  monitor?: Monitor;
  /** Undefined for a project without a repository. */
  loopOf(projectId: string): Promise<Loop | undefined>;
}

/** The caller that a token stands for. `id` names the token without revealing it. */
export async function authenticate(service: Service, token: string | undefined): Promise<Caller & { id: string }> {
  if (token?.startsWith('eyJ')) {
    const workflow = await (await import('./oidc.ts')).authenticateWorkflow(service.store, service.env, token);
    return { ...workflow, loop: await service.loopOf(workflow.project.id) };
  }
  const credential = token ? await service.store.credential(hashToken(token)) : undefined;
  if (credential?.kind !== 'token') {
    const cause = token ? 'The token is unknown or was revoked.' : 'There is no token.';
    throw new UserError('unauthorized', `${cause} Send the header "Authorization: Bearer i18n_at_…".`);
  }
  const { id, projectId, name: actor, scopes } = credential;
  return {
    id,
    project: service.store.project(projectId),
    actor,
    scopes,
    env: service.env,
    loop: await service.loopOf(projectId),
  };
}

export async function createProject(store: Store, name: string, repoId: number | null = null) {
  if (!/^\P{Cc}{1,200}$/u.test(name.trim())) {
    throw new UserError('invalid_input', "A project's name is one line of 1 to 200 characters.");
  }
  const id = newId('proj');
  const token = issueCredential(id, 'token', 'admin', ['admin']);
  const publicKey = issueCredential(id, 'public_key', 'default');
  await store.createProject({ id, name: name.trim(), repoId, createdAt: Date.now() }, [
    token.credential,
    publicKey.credential,
  ]);
  return { id, token: token.secret, publicKey: publicKey.secret };
}

export async function revokeCredential(work: UnitOfWork, id: string): Promise<void> {
  const all = await work.project.credentials();
  const credential = all.find((each) => each.id === id);
  if (!credential) throw new UserError('not_found', `This project has no token "${id}".`);
  const admins = all.filter(({ scopes }) => scopes.includes('admin'));
  if (admins.length === 1 && admins[0] === credential) {
    throw new UserError('conflict', 'This is the last token with the admin scope. Create another one first.');
  }
  work.remove('credentials', credential);
}
