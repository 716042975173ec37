import type { NewJob } from '../../store/queue.ts';
import { type RepositoryTask, repositoryJob, type ServerTask, serverJob } from '../jobs.ts';
import { pruneAll } from '../prune.ts';
import { isAllowed } from './link.ts';
import { repositoriesOf } from './locate.ts';
import type { WorkerContext } from './worker-context.ts';

/** Every installation that GitHub lists, and those that it may have stopped listing. */
async function sweep({ github, store }: WorkerContext): Promise<NewJob[]> {
  const listed = await github.octokit.paginate('GET /app/installations', { per_page: 100 });
  const known = (await store.links.list()).filter(({ status }) => status !== 'removed');
  const ids = new Set([...listed.map(({ id }) => id), ...known.map(({ installationId }) => installationId)]);
  return [...ids].map((id) => serverJob({ kind: 'installation', id }));
}

/** A link changes only in its repository's own lane, so this just says which to look at. */
async function surveyInstallation(worker: WorkerContext, installationId: number): Promise<NewJob[]> {
  const found = await repositoriesOf(worker.github, installationId);
  const links = (await worker.store.links.list()).filter((link) => link.installationId === installationId);
  const unlisted = new Map(links.map((link) => [link.repoId, link.status]));
  const jobs: NewJob[] = [];
  for (const { id, full_name: fullName, owner } of typeof found === 'string' ? [] : found) {
    const add = (task: RepositoryTask) => jobs.push(repositoryJob(id, task, { installationId, fullName }));
    if (unlisted.get(id) === 'active') {
      add({ kind: 'review', relink: false });
      add({ kind: 'missed' });
    } else if (unlisted.get(id) !== 'refused' || (await isAllowed(worker, owner.login))) {
      add({ kind: 'review', relink: true });
    }
    unlisted.delete(id);
  }
  for (const [id, status] of unlisted) {
    if (status !== 'removed' && status !== found) jobs.push(repositoryJob(id, { kind: 'review', relink: true }));
  }
  return jobs;
}

export async function performServerTask(worker: WorkerContext, task: ServerTask): Promise<NewJob[]> {
  if (task.kind === 'installation') return surveyInstallation(worker, task.id);
  if (task.kind === 'sweep') return sweep(worker);
  await pruneAll(worker.store);
  return [];
}
