import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';

const RETRY_MS = 15;

export type Lock = <Result>(name: string, work: () => Promise<Result>) => Promise<Result>;

/** An exclusive transaction on an empty database is a file lock that works everywhere, and that a crash frees. */
async function holding<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const file = new Database(path, { timeout: 0 });
  try {
    for (;;) {
      try {
        file.exec('pragma journal_mode = memory; begin exclusive');
        break;
      } catch (error) {
        if (!(error instanceof Database.SqliteError && error.code.startsWith('SQLITE_BUSY'))) throw error;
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
  const queues = new Map<string, Promise<unknown>>();
  return (name, work) => {
    const result = (queues.get(name) ?? Promise.resolve()).then(() => holding(join(folder, name), work));
    const turn = result
      .catch(() => undefined)
      .then(() => {
        if (queues.get(name) === turn) queues.delete(name);
      });
    queues.set(name, turn);
    return result;
  };
}
