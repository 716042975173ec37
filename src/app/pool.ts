import { Worker } from 'node:worker_threads';
import { messageOf } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import type { Job } from '../store/queue.ts';
import type { Outcome } from './jobs.ts';
import { type AppObserver, deliver, type Notice } from './observer.ts';
import type { Performer } from './runner.ts';
import type { AppSettings } from './settings.ts';

/** Jobs mostly wait for GitHub, Git or the model, so a thread runs several. */
const JOBS_PER_THREAD = 4;
const GRACE_MS = 15_000;

export interface WorkerSetup {
  settings: AppSettings;
  env: Env;
  /** The server's data folder. */
  data: string;
}

export type ToWorker = { job: Job } | 'stop';
export type FromWorker = { id: string; outcome: Outcome } | { notice: Notice; jobId?: string };

interface Thread {
  worker: Worker;
  jobs: Map<string, (outcome: Outcome) => void>;
  exited: Promise<void>;
}

/**
 * Runs jobs on up to `size` threads, which start when they are needed. On stopping, each job is asked to end at a safe
 * point, and its thread then closes the store. Piscina cannot ask: it waits for a task, or kills the task's thread.
 */
export function startPool(
  size: number,
  setup: WorkerSetup,
  observer: AppObserver,
): Performer & { stop(): Promise<void> } {
  const threads = new Set<Thread>();
  let isStopped = false;

  function spawn(): Thread {
    const worker = new Worker(new URL('./app-worker.js', import.meta.url), { workerData: setup, execArgv: [] });
    const jobs: Thread['jobs'] = new Map();
    let cause = 'the server stopped';
    worker.on('error', (error) => {
      cause = messageOf(error);
    });
    worker.on('message', (message: FromWorker) => {
      if ('notice' in message) return deliver(observer, message.notice, message.jobId);
      jobs.get(message.id)?.(message.outcome);
      jobs.delete(message.id);
    });
    const exited = new Promise<void>((resolve) => worker.once('exit', () => resolve())).then(() => {
      threads.delete(thread);
      for (const end of jobs.values()) end({ kind: 'failed', retry: true, message: `A job was cut short: ${cause}.` });
    });
    const thread = { worker, jobs, exited };
    threads.add(thread);
    return thread;
  }

  return {
    capacity: size * JOBS_PER_THREAD,

    async perform(job) {
      if (isStopped) return { kind: 'delayed', until: Date.now() };
      const [idlest] = [...threads].sort((a, b) => a.jobs.size - b.jobs.size);
      const { worker, jobs } = idlest && (idlest.jobs.size === 0 || threads.size >= size) ? idlest : spawn();
      return new Promise((resolve) => {
        jobs.set(job.id, resolve);
        worker.postMessage({ job } satisfies ToWorker);
      });
    },

    async stop() {
      isStopped = true;
      const stopping = [...threads].map(async ({ worker, exited }) => {
        worker.postMessage('stop' satisfies ToWorker);
        const deadline = setTimeout(() => worker.terminate(), GRACE_MS);
        await exited;
        clearTimeout(deadline);
      });
      await Promise.all(stopping);
    },
  };
}
