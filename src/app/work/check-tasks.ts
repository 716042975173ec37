import { forgetChecks } from '../../github/checks/check-run.ts';
import type { CheckTask, RepositoryTask, Sighting } from '../jobs.ts';
import { inProjectFolder, knownFolder } from './folder.ts';
import { withJobContext } from './job-context.ts';
import { dropClone, readLink } from './link.ts';
import { missedMergeGroups } from './merge-groups.ts';
import { checkMergeGroup, checkPull, missedPulls } from './pulls.ts';
import type { WorkerContext } from './worker-context.ts';

/** Most repositories of a large installation have no config, and need no second clone. */
async function isConfigured({ store }: WorkerContext, repoId: number): Promise<boolean> {
  if ((await knownFolder(store.notes, repoId)) !== undefined) return true;
  const project = await store.findProject({ repoId });
  return project !== undefined && (await store.project(project.id).feeds()).length > 0;
}

/**
 * A job of a repository's lane of checks. It runs beside that repository's pass, so it has a clone of its own, and
 * leaves the link and the proposal alone. Gives the tasks that it calls for.
 */
export async function performCheckTask(
  worker: WorkerContext,
  repoId: number,
  seen: Sighting | undefined,
  task: CheckTask,
): Promise<RepositoryTask[]> {
  if (task.kind === 'rerun') {
    await forgetChecks(worker.store.notes, repoId, task.commit);
    return [{ kind: 'missed' }, { kind: 'sync' }];
  }
  if (task.kind === 'missed' && !(await isConfigured(worker, repoId))) return [];
  const found = await readLink(worker, repoId, seen, task.kind === 'pull' ? task.number : undefined);
  if (!found) {
    await dropClone(worker, repoId, 'checks');
    return [];
  }
  return withJobContext(worker, found.link, found.remote, 'checks', async (top) => {
    const context = await inProjectFolder(top);
    if (task.kind === 'pull') await checkPull(context, task.number, found.pull);
    if (task.kind === 'merge-group') await checkMergeGroup(context, task);
    if (task.kind !== 'missed') return [];
    const pulls = (await missedPulls(context)).map((number) => ({ kind: 'pull', number }) as const);
    return [...(await missedMergeGroups(context)), ...pulls];
  });
}
