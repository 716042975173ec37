import { messageOf } from '../catalog/errors.ts';
import { type Env, wholeNumberSetting } from '../catalog/limits.ts';
import { HOUR } from '../catalog/time.ts';
import { liveFlags } from '../flags/live.ts';
import { flagEnvironments } from '../flags/state.ts';
import { reportProblem } from '../monitor/problems.ts';
import type { ProjectStore, Store } from '../store/store.ts';
import { resultsOf, retainedSince } from './results.ts';

const ANALYSIS_SECONDS = 600;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const PRUNE_MS = 6 * HOUR;

/** Analyses running experiments and deletes old events, until the function that it gives is called. */
export function keepAnalysing(store: Store, env: Env): () => Promise<void> {
  const period = Math.min(
    (wholeNumberSetting(env, 'LOCALEOPS_ANALYSIS_SECONDS') || ANALYSIS_SECONDS) * 1000,
    LONGEST_TIMER_MS,
  );
  // A wrong setting stops the server as it starts.
  retainedSince(env, 0);
  let prunedAt = 0;
  let round: Promise<void> | undefined;
  let isStopped = false;
  const report = (what: string) => (error: unknown) => reportProblem(`Cannot ${what}: ${messageOf(error)}`);

  async function analyseProject(project: ProjectStore): Promise<void> {
    for (const environment of await flagEnvironments(project)) {
      for (const [name, { phase }] of Object.entries((await liveFlags(project, environment))?.experiments ?? {})) {
        if (!phase || isStopped) continue;
        // Another replica, or a person, may just have asked. One that has ended is analysed once more.
        const since = phase.endedAt ?? Date.now() - period / 2;
        await resultsOf(project, env, { environment, name, since }).catch(report(`analyse ${name} in ${project.id}`));
      }
    }
  }

  async function runRound(): Promise<void> {
    for (const { id } of await store.projects()) if (!isStopped) await analyseProject(store.project(id));
    if (isStopped || Date.now() - prunedAt < PRUNE_MS) return;
    await store.pruneEvents(retainedSince(env, Date.now()));
    prunedAt = Date.now();
  }

  const timer = setInterval(() => {
    round ??= runRound()
      .catch(report('analyse experiments'))
      .finally(() => {
        round = undefined;
      });
  }, period).unref();
  return async () => {
    isStopped = true;
    clearInterval(timer);
    await round;
  };
}
