import type { Env } from '../catalog/limits.ts';
import type { Store } from './store.ts';

/** Where a store is: the PostgreSQL database at `url`, or the SQLite database in `folder`. */
export type Location = { url: string } | { folder: string };

export function locationOf(env: Env, folder: string): Location {
  const url = env.DATABASE_URL?.trim();
  return url ? { url } : { folder };
}

/** A server's store: PostgreSQL with `DATABASE_URL`, else SQLite in `folder`. Only the driver in use is loaded. */
export async function openStore(env: Env, folder: string): Promise<Store> {
  const location = locationOf(env, folder);
  return 'url' in location
    ? (await import('./postgres/open.ts')).openPostgresStore(location.url)
    : (await import('./sqlite/open.ts')).openSqliteStore(folder);
}
