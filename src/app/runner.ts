import { messageOf } from '../catalog/errors.ts';
import { MINUTE } from '../catalog/time.ts';
import type { Job, JobQueue, NewJob } from '../store/queue.ts';
import { jobData, type Lane, type Outcome } from './jobs.ts';
import type { AppObserver } from './observer.ts';

const POLL_MS = 250;
/** How long after a crash its jobs wait. */
const LEASE_MS = 30_000;
/** About half an hour of retries. After that it is for the sweep. */
const MOST_FAILURES = 8;
const LONGEST_BACK_OFF_MS = 15 * MINUTE;
/** Places beyond the performer's capacity that only checks may take, as passes that translate could fill all of it. */
const ROOM_FOR_CHECKS = 2;
const CHECK_LANES: `${Lane}:` = 'checks:';

export interface Performer {
  /** How many jobs it takes at once. */
  capacity: number;
  perform(job: Job): Promise<Outcome>;
}

export interface Runner {
  add(jobs: readonly NewJob[]): Promise<void>;
  /** Takes no more jobs, and resolves once those under way have ended. */
  stop(): Promise<void>;
}

const backOff = (failures: number) => Math.min(LONGEST_BACK_OFF_MS, 1000 * 3 ** failures) * (0.75 + Math.random() / 2);

/** Hands the queue's jobs to the performer, and decides what becomes of each. */
export function startRunner(queue: JobQueue, performer: Performer, observer: AppObserver): Runner {
  const running = new Map<string, Promise<void>>();
  const complain = (error: unknown) => observer.problem?.(`The job queue failed: ${messageOf(error)}`);
  let isStopped = false;
  let extendedAt = Date.now();
  let filling: Promise<void> = Promise.resolve();

  async function settle(job: Job, outcome: Outcome): Promise<void> {
    const { id, failures } = job;
    if (outcome.kind === 'done') {
      await queue.add(outcome.next);
      return queue.finish(id);
    }
    if (outcome.kind === 'delayed') return queue.defer(id, { runAt: outcome.until, failures });
    const isRetried = outcome.retry && failures + 1 < MOST_FAILURES;
    observer.problem?.(`${outcome.message}${isRetried ? ' It will be tried again.' : ''}`, id);
    if (!isRetried) return queue.finish(id);
    return queue.defer(id, { runAt: Math.round(Date.now() + backOff(failures)), failures: failures + 1 });
  }

  async function attempt(job: Job): Promise<void> {
    const startedAt = Date.now();
    const outcome: Outcome =
      job.failures < MOST_FAILURES
        ? await performer.perform(job)
        : { kind: 'failed', retry: false, message: `A job of ${job.lane} was dropped: the server kept ending in it.` };
    await settle(job, outcome);
    const kind = jobData.safeParse(job.data).data?.task.kind ?? 'unknown';
    const times = { waitedMs: startedAt - job.runAt, ms: Date.now() - startedAt };
    observer.job?.({ jobId: job.id, lane: job.lane, kind, outcome: outcome.kind, ...times });
  }

  async function claimAll(): Promise<void> {
    if (Date.now() - extendedAt > LEASE_MS / 4) {
      extendedAt = Date.now();
      await queue.extend([...running.keys()], extendedAt + LEASE_MS);
    }
    while (!isStopped && running.size < performer.capacity + ROOM_FOR_CHECKS) {
      const lanes = running.size < performer.capacity ? '' : CHECK_LANES;
      const job = await queue.claim(Date.now(), Date.now() + LEASE_MS, lanes);
      if (!job) return;
      const ended: Promise<void> = attempt(job)
        .catch(complain)
        .then(() => {
          if (running.get(job.id) === ended) running.delete(job.id);
          fill();
        });
      running.set(job.id, ended);
    }
  }

  function fill(): void {
    filling = filling.then(claimAll).catch(complain);
  }

  const timer = setInterval(() => {
    fill();
    if (observer.queue) queue.depth(Date.now()).then((depth) => observer.queue?.(depth), complain);
  }, POLL_MS);

  return {
    async add(jobs) {
      await queue.add(jobs);
      fill();
    },
    async stop() {
      isStopped = true;
      clearInterval(timer);
      await filling;
      await Promise.all(running.values());
    },
  };
}
