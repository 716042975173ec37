import type { NewJob } from '../../store/queue.ts';
import { repositoryJob, type ServerTask, serverJob } from '../jobs.ts';
import { pruneAll } from '../prune.ts';
import type { Desk } from './desk.ts';
import { isAllowed } from './link.ts';
import { repositoriesOf } from './locate.ts';

/** Every installation that GitHub lists, and those that it may have stopped listing. */
async function sweep({ github, store }: Desk): Promise<NewJob[]> {
  const listed = await github.octokit.paginate('GET /app/installations', { per_page: 100 });
  const known = (await store.links.list()).filter(({ status }) => status !== 'removed');
  const ids = new Set([...listed.map(({ id }) => id), ...known.map(({ installationId }) => installationId)]);
  return [...ids].map((id) => serverJob({ kind: 'installation', id }));
}

/** A link changes only in its repository's own lane, so this just says which to look at. */
async function surveyInstallation(desk: Desk, installationId: number): Promise<NewJob[]> {
  const found = await repositoriesOf(desk.github, installationId);
  const links = (await desk.store.links.list()).filter((link) => link.installationId === installationId);
  const unlisted = new Map(links.map((link) => [link.repoId, link.status]));
  const jobs: NewJob[] = [];
  for (const { id, full_name: fullName, owner } of typeof found === 'string' ? [] : found) {
    const isStillRefused = unlisted.get(id) === 'refused' && !(await isAllowed(desk, owner.login));
    if (!isStillRefused) jobs.push(repositoryJob(id, { kind: 'review', relink: false }, { installationId, fullName }));
    unlisted.delete(id);
  }
  for (const [id, status] of unlisted) {
    if (status !== 'removed' && status !== found) jobs.push(repositoryJob(id, { kind: 'review', relink: true }));
  }
  return jobs;
}

export async function performServerTask(desk: Desk, task: ServerTask): Promise<NewJob[]> {
  if (task.kind === 'installation') return surveyInstallation(desk, task.id);
  if (task.kind === 'sweep') return sweep(desk);
  await pruneAll(desk.store);
  return [];
}
