import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { issueCredential } from '../../store/credentials.ts';
import { newId } from '../../store/ids.ts';
import type { RepositoryLink } from '../../store/records.ts';
import type { Lane, Sighting } from '../jobs.ts';
import { allowedOwners } from '../settings.ts';
import { type Located, locate, lookAt, type RemoteRepository } from './locate.ts';
import type { WorkerContext } from './worker-context.ts';

export const cloneDir = ({ clones }: WorkerContext, repoId: number, lane: Lane): string =>
  join(clones, lane === 'checks' ? `${repoId}.checks.git` : `${repoId}.git`);

export const dropClone = (worker: WorkerContext, repoId: number, lane: Lane): Promise<void> =>
  rm(cloneDir(worker, repoId, lane), { recursive: true, force: true, maxRetries: 3 });

const dropClones = (worker: WorkerContext, repoId: number) =>
  Promise.all([dropClone(worker, repoId, 'repository'), dropClone(worker, repoId, 'checks')]);

const sightingOf = ({ installationId, owner, name }: RepositoryLink): Sighting => ({
  installationId,
  fullName: `${owner}/${name}`,
});

export async function isAllowed(
  { env, github }: Pick<WorkerContext, 'env' | 'github'>,
  login: string,
): Promise<boolean> {
  const listed = allowedOwners(env);
  const owners = listed.length > 0 ? listed : [(await github.owner()).toLowerCase()];
  return owners.includes('*') || owners.includes(login.toLowerCase());
}

const refusalOf = (owner: string): string =>
  `${owner} may not use this service. Its operator can add that account to LOCALEOPS_ALLOWED_OWNERS.`;

/** The project keeps its strings, releases and tokens, but nobody reaches it through the repository any more. */
async function unbind(worker: WorkerContext, { repoId, projectId }: RepositoryLink): Promise<void> {
  if (projectId) await worker.store.updateProject(projectId, { repoId: null });
  await dropClones(worker, repoId);
}

/** The old owner's project becomes a plain store of strings. */
async function leaveBehind(worker: WorkerContext, link: RepositoryLink): Promise<void> {
  await unbind(worker, link);
  const project = link.projectId && worker.store.project(link.projectId);
  if (project) await project.lock('write', async () => project.apply({ remove: { feeds: await project.feeds() } }));
}

/** The project that the App is to feed: its own, a new one, or one that the operator hands over. */
async function chooseProject(
  { store, env }: WorkerContext,
  repoId: number,
  own: string | null,
): Promise<string | null> {
  const bound = await store.findProject({ repoId });
  if (!bound) return own ?? newId('proj');
  const adopted = (env.LOCALEOPS_ADOPT_PROJECTS ?? '').split(/[\s,]+/);
  return bound.id === own || adopted.includes(bound.id) ? bound.id : null;
}

async function ensureProject({ store }: WorkerContext, id: string, { id: repoId, full_name: name }: RemoteRepository) {
  const project = await store.findProject({ id });
  if (!project) {
    const { credential } = issueCredential(id, 'public_key', 'default');
    return store.createProject({ id, name, repoId, createdAt: Date.now() }, [credential]);
  }
  if (project.repoId !== repoId) await store.updateProject(id, { repoId });
  if (project.name !== name) await store.updateProject(id, { name });
}

const linkTo = (
  { installationId, remote }: Located,
  projectId: string | null,
  status: RepositoryLink['status'],
): RepositoryLink => ({
  repoId: remote.id,
  projectId,
  installationId,
  ownerId: remote.owner.id,
  owner: remote.owner.login,
  name: remote.name,
  url: remote.html_url,
  status,
});

async function settle(worker: WorkerContext, known: RepositoryLink | undefined, located: Located) {
  const { remote } = located;
  const isTransferred = known !== undefined && known.ownerId !== remote.owner.id;
  if (isTransferred) await leaveBehind(worker, known);
  const own = isTransferred ? null : (known?.projectId ?? null);
  const status = (await isAllowed(worker, remote.owner.login)) ? 'active' : 'refused';
  const link = linkTo(located, status === 'active' ? await chooseProject(worker, remote.id, own) : own, status);
  if (JSON.stringify(link) !== JSON.stringify(known)) await worker.store.links.put(link);
  if (status === 'active' && link.projectId) await ensureProject(worker, link.projectId, remote);
  if (status === 'refused' && known?.status !== status) {
    await dropClones(worker, remote.id);
    worker.tell({ to: 'problem', value: `${remote.full_name}: ${refusalOf(link.owner)}` });
  }
  return link;
}

async function lookUp(
  worker: WorkerContext,
  repoId: number,
  seen: Sighting | undefined,
  doubt: boolean,
  pullNumber?: number,
) {
  const known = await worker.store.links.find({ repoId });
  const isTrusted = !doubt && known?.status === 'active' && (seen ?? known).installationId === known.installationId;
  const quick = isTrusted ? await lookAt(worker.github, repoId, sightingOf(known), pullNumber) : undefined;
  if (quick && quick.remote.owner.id === known?.ownerId) return { known, located: quick };
  return { known, located: await locate(worker.github, repoId, [seen ?? [], known ? sightingOf(known) : []].flat()) };
}

/** The link as `connect` would have it, but with nothing stored. Undefined where the App is to leave the repository alone. */
export async function readLink(worker: WorkerContext, repoId: number, seen: Sighting | undefined, pullNumber?: number) {
  const { known, located } = await lookUp(worker, repoId, seen, false, pullNumber);
  if (typeof located === 'string') return undefined;
  const { remote } = located;
  if (remote.archived || !(await isAllowed(worker, remote.owner.login))) return undefined;
  const bound = known?.ownerId === remote.owner.id ? await worker.store.findProject({ repoId }) : undefined;
  return { link: linkTo(located, bound && bound.id === known?.projectId ? bound.id : null, 'active'), ...located };
}

export type Connection = { link: RepositoryLink; remote: RemoteRepository } | { obstacle: string };

/** Brings the repository's link and project up to date with GitHub. As a rule, that takes one request. */
export async function connect(
  worker: WorkerContext,
  repoId: number,
  seen: Sighting | undefined,
  doubt: boolean,
): Promise<Connection> {
  const { known, located } = await lookUp(worker, repoId, seen, doubt);
  if (typeof located === 'string') {
    // While the App cannot see it, the repository may change hands.
    if (known && located === 'removed') await unbind(worker, known);
    if (known && known.status !== located) await worker.store.links.put({ ...known, status: located });
    const state = located === 'removed' ? 'not installed on' : 'suspended for';
    return { obstacle: `The GitHub App is ${state} this repository. Its owner can change that in GitHub's settings.` };
  }
  const link = await settle(worker, known, located);
  if (link.status === 'refused') return { obstacle: refusalOf(link.owner) };
  if (located.remote.archived) return { obstacle: 'The repository is archived, so LocaleOps leaves it alone.' };
  return { link, remote: located.remote };
}
