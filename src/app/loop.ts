import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { ERROR_CODES, messageOf, UserError } from '../catalog/errors.ts';
import { HOUR } from '../catalog/time.ts';
import { passReport } from '../operations/hosted/sync.ts';
import { newId } from '../store/ids.ts';
import type { Notes } from '../store/store.ts';
import { changeAnswer } from '../sync/change/protocol.ts';
import type { Loop } from '../sync/loop.ts';
import { type RepositoryTask, repositoryJob } from './jobs.ts';
import type { AppObserver } from './observer.ts';
import type { Runner } from './runner.ts';

const POLL_MS = 50;
export const ANSWER_MS = HOUR;
/** A burst of edits becomes one commit. */
const WAKE_DELAY_MS = 1000;

const answerSchema = z.union([
  z.object({ version: z.literal(1), report: passReport }),
  z.object({ version: z.literal(1), change: changeAnswer }),
  z.object({ version: z.literal(1), error: z.object({ code: z.enum(ERROR_CODES), message: z.string() }) }),
]);
export type Answer = z.output<typeof answerSchema>;

interface Way {
  add: Runner['add'];
  notes: Notes;
  observer: AppObserver;
  stopped: AbortSignal;
}

/** A repository's loop, by way of the queue. The answer comes through the store, as any server may run the job. */
export function queuedLoop({ add, notes, observer, stopped }: Way, repoId: number): Loop {
  async function ask(task: (answer: string) => RepositoryTask) {
    const name = newId('pass-answer');
    await add([repositoryJob(repoId, task(name))]);
    for (const deadline = Date.now() + ANSWER_MS; Date.now() < deadline && !stopped.aborted; await sleep(POLL_MS)) {
      const answer = answerSchema.optional().parse(await notes.get(name));
      if (answer && 'error' in answer) throw new UserError(answer.error.code, answer.error.message);
      if (answer) return answer;
    }
    return undefined;
  }

  return {
    async run({ branch, confirm, dryRun, draft, reconcileOnly }) {
      const request = { branch, confirm, dryRun, draft, reconcileOnly };
      const given = await ask((answer) => ({ kind: 'pass', answer, request }));
      if (given && 'report' in given) return given.report;
      throw new UserError('failed', 'The pass is queued, but has not ended. GET /v1/syncs will list it.');
    },

    async propose(request) {
      const given = await ask((answer) => ({ kind: 'change', answer, request }));
      if (given && 'change' in given) return given.change;
      throw new UserError('failed', 'The change is queued. Its pull request will open when its turn comes.');
    },

    wake() {
      add([{ ...repositoryJob(repoId, { kind: 'sync' }), runAt: Date.now() + WAKE_DELAY_MS }]).catch((error) =>
        observer.problem?.(`A pass could not be queued, so it waits for the sweep: ${messageOf(error)}`),
      );
    },
  };
}
