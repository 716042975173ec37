import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Row, Step } from '../sql/database.ts';
import { CONNECTION_SET_UP } from './connect.ts';
import { whenFree } from './locks.ts';
import { statementOf } from './statements.ts';
import { type Batch, sqliteThread } from './thread.ts';

const BATCH_ROWS = 2000;
/** How far the caller may get ahead of the thread. */
const BATCHES_UNDER_WAY = 40;
/** How long the log's emptying waits for readers, such as a backup. */
const CHECKPOINT_WAIT_MS = 200;

/** Most columns are the same in all rows. Sending those once halves the cost of crossing to the thread. */
function batchOf(text: string, rows: readonly Row[]): Batch {
  const [first = []] = rows;
  const varying = [...first.keys()].filter((column) => rows.some((row) => row[column] !== first[column]));
  return {
    text,
    count: rows.length,
    first,
    varying: varying.map((column) => [column, rows.map((row) => row[column])]),
  };
}

function* batchesOf(step: Step): Iterable<Batch> {
  const { text, rows } = statementOf(step);
  const batch: Row[] = [];
  for (const row of rows) if (batch.push(row) === BATCH_ROWS) yield batchOf(text, batch.splice(0));
  if (batch.length > 0) yield batchOf(text, batch);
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
    for await (const steps of parts) {
      for (const step of steps) {
        for (const batch of batchesOf(step)) {
          const written = thread.write(batch);
          // A failure is thrown where the batch is awaited, below.
          written.catch(() => undefined);
          if (underWay.push(written) > BATCHES_UNDER_WAY) await underWay.shift();
          if (batch.count === BATCH_ROWS) await nextTurn();
        }
      }
    }
    for (const written of underWay) await written;
    const committed = run('commit');
    // Asked for at once, so that no other write gets to it first. `passive` lets others write while it copies.
    const checkpoints = Promise.allSettled(
      ['passive', 'truncate'].map((mode) => run(`pragma wal_checkpoint(${mode})`)),
    );
    await committed;
    return { logEmptied: checkpoints.then(thread.close) };
  } catch (error) {
    // Closing rolls back what is not committed.
    await thread.close();
    throw error;
  }
}
