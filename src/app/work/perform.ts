import { z } from 'zod';
import { describeIssues, messageOf, UserError } from '../../catalog/errors.ts';
import { printable } from '../../catalog/report/printable.ts';
import { isDamaged } from '../../git/clone.ts';
import type { Job, NewJob } from '../../store/queue.ts';
import { proposalHead } from '../../sync/host/pull.ts';
import {
  isCheckTask,
  jobData,
  laneOf,
  type Outcome,
  type RepositoryTask,
  repositoryJob,
  type Sighting,
} from '../jobs.ts';
import { ANSWER_MS, type Answer } from '../loop.ts';
import { proposeOnGitHub } from './change.ts';
import { performCheckTask } from './check-tasks.ts';
import { obeyCommand } from './command.ts';
import { codeOf, isTerminal, RateLimited } from './failure.ts';
import { findFolder, inProjectFolder } from './folder.ts';
import { type JobContext, withJobContext } from './job-context.ts';
import { cloneDir, connect, dropClone } from './link.ts';
import { performServerTask } from './sweep.ts';
import { listedBranches, passNow, syncRepository } from './sync.ts';
import type { WorkerContext } from './worker-context.ts';

/** After this many failures in a row the cached clone is made anew, even if it looks sound. */
const FAILURES_BEFORE_NEW_CLONE = 4;
/** Someone is waiting, so the failure after this many is the answer. */
const RETRIES_FOR_A_PERSON = 2;

type Errand = { repoId: number; seen?: Sighting | undefined; task: RepositoryTask };

const answer = ({ store }: WorkerContext, name: string, value: Answer) =>
  store.notes.put({ name, value, expiresAt: Date.now() + ANSWER_MS });

/** Most pushes are to branches that nothing follows, or are the proposal's own. Neither costs a request. */
async function isNews({ store }: WorkerContext, repoId: number, branch: string, commit: string): Promise<boolean> {
  const link = await store.links.find({ repoId });
  if (link?.status !== 'active') return link?.status !== 'refused';
  if (!link.projectId) return false;
  const project = store.project(link.projectId);
  const listed = (await listedBranches(project)).value.names ?? [];
  if (listed.includes(branch)) return true;
  const proposals = await Promise.all(listed.map((base) => proposalHead(project, base)));
  return proposals.includes(branch) && (await project.proposal(branch))?.current?.commit !== commit;
}

async function run(worker: WorkerContext, { repoId, seen, task }: Errand): Promise<RepositoryTask[]> {
  if (task.kind === 'push') return (await isNews(worker, repoId, task.branch, task.commit)) ? [{ kind: 'sync' }] : [];
  if (isCheckTask(task)) return performCheckTask(worker, repoId, seen, task);
  const connection = await connect(worker, repoId, seen, task.kind === 'review' && task.relink);
  if ('obstacle' in connection) {
    if ('answer' in task) throw new UserError('forbidden', connection.obstacle);
    return [];
  }
  const { link, remote } = connection;
  return withJobContext(worker, link, remote, 'repository', async (top) => runIn(await inProjectFolder(top), task));
}

async function runIn(context: JobContext, task: RepositoryTask): Promise<RepositoryTask[]> {
  if (task.kind === 'review' && task.relink) return [{ kind: 'sync' }, { kind: 'missed' }];
  try {
    if (task.kind === 'command') await obeyCommand(context, task);
    else if (task.kind === 'change')
      await answer(context, task.answer, { version: 1, change: await proposeOnGitHub(context, task.request) });
    else if (task.kind !== 'pass') await syncRepository(context);
    else await answer(context, task.answer, { version: 1, report: await passNow(context, task.request) });
    return [];
  } catch (error) {
    // The config may have moved to another folder.
    if (codeOf(error) !== 'invalid_config') throw error;
    if (((await findFolder(context)) ?? context.folder) === context.folder) throw error;
    return [task];
  }
}

async function runErrand(worker: WorkerContext, errand: Errand, failures: number): Promise<NewJob[]> {
  const { repoId, seen, task } = errand;
  const lane = laneOf(task);
  if (failures === FAILURES_BEFORE_NEW_CLONE) await dropClone(worker, repoId, lane);
  // Git does not say that a token lacks a permission, and the owner may have accepted one since it was issued.
  if (failures > 0 && seen) await (await worker.github.installation(seen.installationId)).token(true).catch(() => {});
  try {
    return (await run(worker, errand)).map((next) => repositoryJob(repoId, next, seen));
  } catch (error) {
    const code = codeOf(error);
    if (await isDamaged(cloneDir(worker, repoId, lane), error)) await dropClone(worker, repoId, lane);
    if (!('answer' in task) || (code === 'failed' && failures < RETRIES_FOR_A_PERSON)) throw error;
    await answer(worker, task.answer, { version: 1, error: { code, message: messageOf(error) } });
    if (code === 'rate_limited') throw error;
    return code === 'failed' ? [repositoryJob(repoId, { kind: 'sync' })] : [];
  }
}

/** One attempt at a job. It never throws. */
export async function perform(worker: WorkerContext, job: Job): Promise<Outcome> {
  const { data } = jobData.safeParse(job.data);
  if (!data) return { kind: 'failed', retry: false, message: `A job of ${job.lane} is from another version.` };
  try {
    const next = await ('repoId' in data
      ? runErrand(worker, data, job.failures)
      : performServerTask(worker, data.task));
    return { kind: 'done', next };
  } catch (error) {
    if (error instanceof RateLimited) return { kind: 'delayed', until: error.until };
    const place = ('repoId' in data && data.seen?.fullName) || job.lane;
    const cause =
      error instanceof z.ZodError ? `GitHub's answer is not as expected: ${describeIssues(error)}` : messageOf(error);
    const message = printable(`${place} (${data.task.kind}): ${cause}`);
    return { kind: 'failed', retry: !isTerminal(error), message };
  }
}
