import { existsSync } from 'node:fs';
import type { Location } from './open.ts';

const select = (name: string) => `select cast(value as text) from server_notes where name = ${name}`;

async function inSqlite(folder: string, name: string): Promise<unknown> {
  const { databaseIn } = await import('./sqlite/connect.ts');
  if (!existsSync(databaseIn(folder))) return undefined;
  const { default: Database } = await import('better-sqlite3');
  // A connection opened as read-only would leave the log's files behind.
  const db = new Database(databaseIn(folder), { fileMustExist: true });
  try {
    db.pragma('query_only = on');
    return db.prepare(select('?')).pluck().get(name);
  } finally {
    db.close();
  }
}

async function inPostgres(url: string, name: string): Promise<unknown> {
  const { explaining, query, withConnection } = await import('./postgres/connection.ts');
  return explaining('read', url, () =>
    withConnection(url, async (client) => {
      if (!(await query(client, "select to_regclass('server_notes')"))[0]?.[0]) return undefined;
      return (await query(client, select('$1'), [name]))[0]?.[0];
    }),
  );
}

/** Reads the server's lasting notes without opening its store, which would create or migrate it. */
export const peekNotes = (location: Location) => ({
  async get(name: string): Promise<unknown> {
    const text = await ('url' in location ? inPostgres(location.url, name) : inSqlite(location.folder, name));
    return typeof text === 'string' ? JSON.parse(text) : undefined;
  },
});
