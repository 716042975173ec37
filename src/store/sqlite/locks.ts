import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { type Lock, turns } from '../turns.ts';

const RETRY_MS = 15;

export const isBusy = (error: unknown): boolean =>
  error instanceof Database.SqliteError && error.code.startsWith('SQLITE_BUSY');

/** An exclusive transaction on an empty database is a file lock that works everywhere, and that a crash frees. */
async function holding<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const file = new Database(path, { timeout: 0 });
  try {
    for (;;) {
      try {
        file.exec('pragma journal_mode = memory; begin exclusive');
        break;
      } catch (error) {
        if (!isBusy(error)) throw error;
        await sleep(RETRY_MS);
      }
    }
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
