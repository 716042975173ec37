import { open, stat } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Step } from '../sql/database.ts';
import { batchesOf } from './batches.ts';
import { CONNECTION_SET_UP } from './connect.ts';
import { whenFree } from './locks.ts';
import { sqliteThread } from './thread.ts';

/** How far the caller may get ahead of the thread. */
const BATCHES_UNDER_WAY = 40;
/** How long the log's emptying waits for readers, such as a backup. */
const CHECKPOINT_WAIT_MS = 200;

/** Emptying a larger log takes the whole disk for seconds. The caller waits for that, or its reads would block its thread. */
const HUGE_LOG_BYTES = 512 * 1024 * 1024;

/** Sends what the log holds so far to the disk, so that the commit has less to wait for. The commit reports any failure. */
async function flushLog(path: string): Promise<void> {
  // SQLite locks the database and the `-shm` file, so closing this one frees no lock.
  const log = await open(`${path}-wal`, 'r+').catch(() => undefined);
  await log?.datasync().catch(() => undefined);
  await log?.close();
}

/**
 * One transaction on a connection and a thread of its own, which writes each part while the caller makes the next.
 * Once it has committed, the thread empties the log while other writes go on. Left to the next write, so large a log
 * would block that write's thread.
 */
export async function writeOnThread(
  path: string,
  parts: AsyncIterable<readonly Step[]>,
  waitMs: number,
): Promise<{ logEmptied: Promise<void> }> {
  const setUp = `${CONNECTION_SET_UP} pragma wal_autocheckpoint = 0;`;
  const thread = sqliteThread({ path, timeout: CHECKPOINT_WAIT_MS, setUp });
  const run = (text: string) => thread.run([{ text, values: [[]] }]);
  try {
    await whenFree(() => run('begin immediate'), waitMs);
    const underWay: Promise<unknown>[] = [];
    let flushing: Promise<void> | undefined;
    for await (const steps of parts) {
      flushing ??= flushLog(path).then(() => (flushing = undefined));
      for (const step of steps) {
        for (const batch of batchesOf(step)) {
          const written = thread.write(batch);
          // A failure is thrown where the batch is awaited, below.
          written.catch(() => undefined);
          if (underWay.push(written) > BATCHES_UNDER_WAY) await underWay.shift();
          if (batch.runs.length > 1) await nextTurn();
        }
      }
    }
    for (const written of underWay) await written;
    const isHuge = (await stat(`${path}-wal`)).size > HUGE_LOG_BYTES;
    const committed = run('commit');
    // Asked for at once, so that no other write gets to it first. `passive` lets others write while it copies,
    // and the second one copies what they wrote, which leaves little for `truncate` to do while they wait.
    const checkpoints = Promise.allSettled(
      ['passive', 'passive', 'truncate'].map((mode) => run(`pragma wal_checkpoint(${mode})`)),
    );
    await committed;
    const logEmptied = checkpoints.then(thread.close);
    if (isHuge) await logEmptied;
    return { logEmptied };
  } catch (error) {
    // Closing rolls back what is not committed.
    await thread.close();
    throw error;
  }
}
