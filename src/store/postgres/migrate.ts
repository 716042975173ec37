import { fileURLToPath } from 'node:url';
import { drizzle } from 'drizzle-orm/node-postgres';
import { migrate } from 'drizzle-orm/node-postgres/migrator';
import type pg from 'pg';
import { checkVersion } from '../sql/version.ts';
import { lockKey, query } from './connection.ts';

const migrationsFolder = fileURLToPath(new URL('./pg-migrations', import.meta.url));

/** Throws for a database that a newer version wrote. */
export async function versionOf(client: pg.Client): Promise<'none' | 'older' | 'current'> {
  const [found] = await query(client, "select to_regclass('localeops.__drizzle_migrations')");
  const [applied] = found?.[0] ? await query(client, 'select max(created_at) from __drizzle_migrations') : [];
  return applied?.[0] ? checkVersion(applied[0], migrationsFolder) : 'none';
}

/** Replicas that start together take turns. The lock lasts as long as the connection that migrates. */
export async function ensureSchema(client: pg.Client): Promise<void> {
  const encoding = (await query(client, 'show server_encoding'))[0]?.[0];
  if (encoding !== 'UTF8') throw new Error(`its encoding is ${encoding}. Create one with the encoding UTF8`);
  await query(client, 'select pg_advisory_lock($1)', [lockKey('migrate')]);
  if ((await versionOf(client)) === 'current') return;
  await migrate(drizzle(client), { migrationsFolder, migrationsSchema: 'localeops' });
}
