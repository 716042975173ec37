import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { messageOf, UserError } from '../../catalog/errors.ts';
import { HAS_DATA, type StoreState } from '../sql/tables.ts';
import { BUSY_TIMEOUT_MS, connect, hasTable, refuseNewer } from './connect.ts';
import { isBusy } from './locks.ts';

/** The files that SQLite keeps beside a database. */
const SIDE_FILES = ['-wal', '-shm', '-journal'];

export const createPrivate = (path: string): void => writeFileSync(path, '', { mode: 0o600, flag: 'wx' });

/** Waits until a file, or a folder's list of names, is on the disk. */
export function flush(path: string): void {
  const file = openSync(path, 'r');
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

export async function using<Result>(client: Database.Database, work: (client: Database.Database) => Result) {
  try {
    return await work(client);
  } finally {
    client.close();
  }
}

/** Copies the store at `path`, as it is at one moment, into the new file `target`. Writers go on meanwhile. */
export async function snapshot(path: string, target: string): Promise<void> {
  try {
    await using(new Database(path, { fileMustExist: true, timeout: BUSY_TIMEOUT_MS }), (client) => {
      if (!hasTable(client, '__drizzle_migrations') || !hasTable(client, 'profiles')) {
        throw new Error('it is no LocaleOps database');
      }
      refuseNewer(client);
      createPrivate(target);
      client.prepare('vacuum into ?').run(target);
    });
  } catch (error) {
    throw new UserError('failed', `Cannot copy ${path}: ${messageOf(error)}.`);
  }
}

/** Runs `work` on a copy, migrated to this version, and leaves it as one file. */
export function withCopy<Result>(path: string, work: (client: Database.Database) => Result) {
  return using(connect(path), async (client) => {
    client.pragma('journal_mode = memory');
    client.pragma('synchronous = off');
    return work(client);
  });
}

/** A database in WAL mode cannot be locked for one connection while another has it open. */
export async function stateOf(path: string): Promise<StoreState> {
  if (!existsSync(path)) return 'empty';
  try {
    return await using(new Database(path, { timeout: 0 }), (client) => {
      client.exec('pragma locking_mode = exclusive; begin exclusive; commit');
      return client.prepare(HAS_DATA).pluck().get() ? 'has data' : 'empty';
    });
  } catch (error) {
    // What is damaged, or of another version, may still be worth something.
    return isBusy(error) ? 'in use' : 'has data';
  }
}

/** Puts the database `from`, or nothing, in the place of `path`, which is moved to `aside` if that is given. */
export function replace(path: string, from: string | undefined, aside?: string): void {
  if (from) flush(from);
  for (const suffix of ['', ...SIDE_FILES]) {
    if (aside && existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
    else rmSync(path + suffix, { force: true });
  }
  if (from) renameSync(from, path);
}
