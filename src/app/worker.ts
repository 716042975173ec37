import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { watched } from '../monitor/activity.ts';
import { openStore } from '../store/open.ts';
import type { FromWorker, ToWorker, WorkerSetup } from './pool.ts';
import { connectGitHub } from './work/client.ts';
import { perform } from './work/perform.ts';
import type { WorkerContext } from './work/worker-context.ts';

const { settings, env, data }: WorkerSetup = workerData;
const post = (message: FromWorker) => parentPort?.postMessage(message);
const stopping = new AbortController();
const running = new Set<Promise<unknown>>();

const shared = {
  store: await openStore(env, data),
  github: await connectGitHub(settings, (value) => post({ notice: { to: 'quota', value } })),
  env,
  clones: join(data, 'clones'),
  signal: stopping.signal,
};

function workerContextFor(jobId: string): WorkerContext {
  const tell: WorkerContext['tell'] = (notice) => post({ notice, jobId });
  return { ...shared, tell, store: watched(shared.store, (value) => tell({ to: 'activity', value })) };
}

parentPort?.on('message', async (message: ToWorker) => {
  if (message === 'stop') {
    stopping.abort();
    await Promise.all(running);
    await shared.store.close();
    // This ends only the thread, which idle connections to GitHub would keep alive.
    process.exit();
  }
  const job = perform(workerContextFor(message.job.id), message.job).then((outcome) =>
    post({ id: message.job.id, outcome }),
  );
  running.add(job);
  await job;
  running.delete(job);
});
