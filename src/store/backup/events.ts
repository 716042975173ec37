import { existsSync } from 'node:fs';
import Database from 'better-sqlite3';
import { EVENT_TABLE_NAMES, type EventTable } from '../events/types.ts';
import type { Row } from '../sql/database.ts';
import { BUSY_TIMEOUT_MS, hasTable } from '../sqlite/connect.ts';
import { createPrivate, using } from '../sqlite/copies.ts';
import { EVENT_TABLES } from '../sqlite/events.ts';

/** Copies the events of one SQLite file into another that has none. Writers go on meanwhile. */
export async function copyEvents(from: string, to: string): Promise<void> {
  if (!existsSync(from)) return;
  await using(new Database(to, { timeout: BUSY_TIMEOUT_MS }), (client) => {
    client.exec(EVENT_TABLES);
    client.prepare('attach ? as source').run(from);
    if (!client.prepare("select 1 from source.sqlite_master where name = 'event_counts'").get()) return;
    const copies = EVENT_TABLE_NAMES.map((name) => `insert into main.${name} select * from source.${name};`);
    client.exec(`begin; ${copies.join('')} commit`);
  });
}

/** Moves a backup's events into the new file `to`. False when it has none. */
export async function splitEvents(copy: string, to: string): Promise<boolean> {
  if (!(await using(new Database(copy), (client) => hasTable(client, 'events')))) return false;
  createPrivate(to);
  await copyEvents(copy, to);
  const drops = EVENT_TABLE_NAMES.map((name) => `drop table ${name};`);
  await using(new Database(copy), (client) => client.exec(`${drops.join('')} vacuum`));
  return true;
}

export function putEventRows(client: Database.Database, table: EventTable, rows: readonly Row[]): void {
  client.exec(EVENT_TABLES);
  const insert = client.prepare(`insert into ${table} values (${rows[0]?.map(() => '?').join()})`);
  client.transaction(() => {
    for (const row of rows) insert.run(row);
  })();
}

export const eventRowsIn = (client: Database.Database, table: EventTable): Iterable<Row> =>
  hasTable(client, table) ? client.prepare<[], Row>(`select * from ${table}`).raw().iterate() : [];
