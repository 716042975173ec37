import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { type Lock, turns } from '../turns.ts';

const RETRY_MS = 15;

/** By its code, since an error from another thread has lost its class. */
export const isBusy = (error: unknown): boolean =>
  error instanceof Error && 'code' in error && String(error.code).startsWith('SQLITE_BUSY');

/** Tries again while another connection has the database, and leaves the thread free meanwhile. */
export async function whenFree<Result>(attempt: () => Result | Promise<Result>, waitMs = Infinity): Promise<Result> {
  for (const deadline = performance.now() + waitMs; ; await sleep(RETRY_MS)) {
    try {
      return await attempt();
    } catch (error) {
      if (!isBusy(error) || performance.now() > deadline) throw error;
    }
  }
}

/** An exclusive transaction on an empty database is a file lock that works everywhere, and that a crash frees. */
async function holding<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const file = new Database(path, { timeout: 0 });
  try {
    await whenFree(() => file.exec('pragma journal_mode = memory; begin exclusive'));
    return await work();
  } finally {
    file.close();
  }
}

/** Named locks, shared with every process that uses the folder. Callers in this one take turns in order. */
export function fileLocks(folder: string): Lock {
  mkdirSync(folder, { recursive: true });
  const inTurn = turns();
  return (name, work) => inTurn(name, () => holding(join(folder, name), work));
}
