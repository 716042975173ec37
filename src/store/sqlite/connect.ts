import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Database from 'better-sqlite3';
import { drizzle } from 'drizzle-orm/better-sqlite3';
import { migrate } from 'drizzle-orm/better-sqlite3/migrator';
import { UserError } from '../../catalog/errors.ts';
import { checkVersion } from '../sql/version.ts';
import type { Lock } from '../turns.ts';
import { fileLocks } from './locks.ts';

const migrationsFolder = fileURLToPath(new URL('./migrations', import.meta.url));

/** How long a connection blocks its thread for a lock that another holds. */
export const BUSY_TIMEOUT_MS = 60_000;

const MAX_IDLE_WAL_BYTES = 32 * 1024 * 1024;

/** For each connection that writes. WAL's usual `synchronous = normal` can lose an acknowledged write in a power cut. */
export const CONNECTION_SET_UP = `
  pragma synchronous = full;
  pragma foreign_keys = on;
  pragma temp_store = memory;
  pragma journal_size_limit = ${MAX_IDLE_WAL_BYTES};`;

export const databaseIn = (folder: string): string => join(folder, 'localeops.db');

export function existingDatabaseIn(folder: string): string {
  if (existsSync(databaseIn(folder))) return databaseIn(folder);
  throw new UserError('not_found', `There is no store in ${folder}. Give the server's data folder with --data.`);
}

/** Runs `work` while nothing else can open the folder's database. */
export async function whileNoneOpens<Result>(folder: string, work: (lock: Lock) => Promise<Result>): Promise<Result> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const lock = fileLocks(join(folder, 'locks'));
  return lock('migrate', () => work(lock));
}

export const hasTable = (client: Database.Database, name: string): boolean =>
  client.prepare('select 1 from sqlite_master where name = ?').get(name) !== undefined;

export function refuseNewer(client: Database.Database): void {
  if (!hasTable(client, '__drizzle_migrations')) return;
  checkVersion(client.prepare('select max(created_at) from __drizzle_migrations').pluck().get(), migrationsFolder);
}

/** Opens a database, creating or migrating it as needed. */
export function connect(path: string): Database.Database {
  const client = new Database(path, { timeout: BUSY_TIMEOUT_MS });
  try {
    // It applies only to a new database.
    client.pragma('page_size = 16384');
    refuseNewer(client);
    client.pragma('journal_mode = wal');
    client.exec(CONNECTION_SET_UP);
    migrate(drizzle(client), { migrationsFolder });
    return client;
  } catch (error) {
    client.close();
    throw error;
  }
}
