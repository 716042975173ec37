import pg from 'pg';
import { EVENT_TABLE_NAMES, type EventTable } from '../events/types.ts';
import type { Row } from '../sql/database.ts';
import { sources } from '../sql/schema/index.ts';
import { columnsOf, everyRow, fieldsOf, HAS_DATA, listOf, type StoreState, TABLES, type Table } from '../sql/tables.ts';
import { explaining, IN_USE, query, withConnection } from './connection.ts';
import { compile, typeOf } from './dialect.ts';
import { hasTable, replaceEvents } from './events.ts';
import { ensureSchema, versionOf } from './migrate.ts';
import { runStep } from './steps.ts';

const LOCK_NOT_AVAILABLE = '55P03';

const holdsFiles = (table: Table) =>
  table === sources || columnsOf(fieldsOf(table)).some((column) => typeOf(column) === 'bytea');

/** Gives every row to `take`, parents first, as the database was at one moment. Writers go on meanwhile. */
export function readAll(
  url: string,
  take: (table: Table, rows: Row[]) => Promise<void>,
  takeEvents: (table: EventTable, rows: Row[]) => void,
): Promise<void> {
  return explaining('back up', url, () =>
    withConnection(url, async (client) => {
      await query(client, 'begin isolation level repeatable read read only');
      const version = await versionOf(client);
      if (version === 'none') throw new Error('it holds no LocaleOps store. For a SQLite store, unset DATABASE_URL');
      if (version === 'older') throw new Error('an older version of LocaleOps runs it. Back it up with that version');
      async function read(select: string, count: number, each: (rows: Row[]) => unknown) {
        await query(client, `declare batch no scroll cursor for ${select}`);
        const next = () => query(client, `fetch ${count} from batch`);
        for (let rows = await next(); rows.length > 0; rows = await next()) await each(rows);
        await query(client, 'close batch');
      }
      for (const table of TABLES) {
        await read(compile(everyRow(table)).sql, holdsFiles(table) ? 20 : 1000, (rows) => take(table, rows));
      }
      for (const table of (await hasTable(client, 'events')) ? EVENT_TABLE_NAMES : []) {
        const order = table === 'events' ? 'order by at' : '';
        await read(`select * from ${table} ${order}`, 5000, (rows) => takeEvents(table, rows));
      }
    }),
  );
}

/** It waits a moment, since the connections of a server that has just stopped take one to end. */
async function lockOthersOut(client: pg.Client): Promise<boolean> {
  try {
    await client.query(`set local lock_timeout = '2s'; select pg_advisory_lock(${IN_USE})`);
    return true;
  } catch (error) {
    if (error instanceof pg.DatabaseError && error.code === LOCK_NOT_AVAILABLE) return false;
    throw error;
  }
}

/** Replaces every row in one transaction, unless `admit` throws. A server that starts meanwhile waits. */
export function replaceAll(
  url: string,
  rowsOf: (table: Table) => Iterable<Row>,
  eventRowsOf: (table: EventTable) => Iterable<Row>,
  admit: (state: StoreState) => void,
): Promise<void> {
  return explaining('restore into', url, () =>
    withConnection(url, async (client) => {
      if (!(await lockOthersOut(client))) return admit('in use');
      await ensureSchema(client);
      admit((await query(client, HAS_DATA))[0]?.[0] ? 'has data' : 'empty');
      const tables = compile(listOf(TABLES)).sql;
      await query(client, 'begin');
      await query(client, `truncate ${tables}`);
      for (const table of TABLES) await runStep(client, { put: table, rows: rowsOf(table) });
      await replaceEvents(client, eventRowsOf);
      await query(client, `analyze ${tables}`);
      await query(client, 'commit');
    }),
  );
}
