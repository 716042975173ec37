import { type SQL, sql } from 'drizzle-orm';
import type pg from 'pg';
import { stamps } from '../events/clock.ts';
import type { EventDatabase, EventTable } from '../events/types.ts';
import { monthOf } from '../month.ts';
import { type Connection, inTransaction, lockKey, query, rethrow } from './connection.ts';
import { compile } from './dialect.ts';

const TABLES = `
  create table if not exists events (
    project_id text collate "C" not null, environment text collate "C" not null, at bigint not null,
    name text collate "C" not null, user_id text collate "C", variant text collate "C",
    locale text collate "C" not null, numbers text, properties text, attributes text
  ) partition by range (at);
  create index if not exists events_by_name on events (project_id, environment, name, at);
  create table if not exists event_counts (
    project_id text not null, month text not null, kind text not null, name text collate "C" not null,
    count bigint not null, primary key (project_id, month, kind, name)
  )`;

const TYPES = ['text', 'text', 'bigint', 'text', 'text', 'text', 'text', 'text', 'text', 'text'];
const INSERT = `insert into events select * from unnest(${TYPES.map((type, index) => `$${index + 1}::${type}[]`).join(', ')})`;

const monthAt = (at: number) => monthOf(Math.floor(at / 1000));
const partitionOf = (month: string) => `events_${month.replace('-', '_')}`;

export const hasTable = async (connection: Connection, name: string): Promise<boolean> =>
  Boolean((await query(connection, 'select to_regclass($1)', [name]))[0]?.[0]);

/** Makes the tables and these months' partitions. Call it in a transaction. */
async function makeRoom(client: pg.ClientBase, months: Iterable<string>): Promise<void> {
  await query(client, 'select pg_advisory_xact_lock($1)', [lockKey('events')]);
  if (!(await hasTable(client, 'events'))) await client.query(TABLES).catch(rethrow);
  for (const month of months) {
    if (await hasTable(client, partitionOf(month))) continue;
    const start = new Date(`${month}-01T00:00:00Z`);
    const [from, to] = [start.getTime() * 1000, start.setUTCMonth(start.getUTCMonth() + 1) * 1000];
    await query(client, `create table ${partitionOf(month)} partition of events for values from (${from}) to (${to})`);
  }
}

/** Each row has all of the table's columns. */
const monthsOf = (rows: readonly unknown[][]) =>
  new Set([...new Set(rows.map((row) => Math.floor(Number(row[2]) / 3.6e9)))].map((hour) => monthAt(hour * 3.6e9)));

const insertEvents = (client: pg.ClientBase, rows: readonly unknown[][]) =>
  query(
    client,
    INSERT,
    TYPES.map((_, column) => rows.map((row) => row[column])),
  );

/** For a restore, in its transaction. */
export async function replaceEvents(client: pg.ClientBase, rowsOf: (table: EventTable) => Iterable<unknown[]>) {
  await query(client, 'drop table if exists events, event_counts');
  const rows: unknown[][] = [];
  const flush = async () => {
    await makeRoom(client, monthsOf(rows));
    await insertEvents(client, rows.splice(0));
  };
  for (const row of rowsOf('events')) if (rows.push(row) === 5000) await flush();
  if (rows.length > 0) await flush();
  for (const row of rowsOf('event_counts')) {
    await makeRoom(client, []);
    await query(client, 'insert into event_counts values ($1, $2, $3, $4, $5)', row);
  }
}

function run(connection: Connection, statement: SQL) {
  const { sql: text, params } = compile(statement);
  return query(connection, text, params);
}

/** Events in a table with a partition for each month, so that old ones are dropped whole. */
export function postgresEvents(pool: pg.Pool): EventDatabase {
  const ready = new Set<string>();

  return {
    exists: async () => ready.size > 0 || hasTable(pool, 'events'),
    async append(batches, also) {
      const rows = batches.flatMap(({ projectId, environment, rows }) => {
        const first = stamps(rows.length);
        return rows.map((row, index) => [projectId, environment, first + index, ...row]);
      });
      const months = [monthOf(Date.now()), ...monthsOf(rows)].filter((month) => !ready.has(month));
      if (months.length > 0) await inTransaction(pool, (client) => makeRoom(client, months));
      for (const month of months) ready.add(month);
      await inTransaction(pool, async (client) => {
        await insertEvents(client, rows);
        for (const statement of also) await run(client, statement);
      });
    },
    lookUp: (statement) => run(pool, statement),
    scan: (statement) =>
      inTransaction(pool, async (client) => {
        // A new experiment's rows are not in the planner's statistics yet, and a nested loop over them would take hours.
        await query(client, "select set_config('enable_nestloop', 'off', true), set_config('work_mem', '64MB', true)");
        return run(client, statement);
      }),
    erase: async (statement) =>
      Number((await run(pool, sql`with gone as (${statement} returning 1) select count(*) from gone`))[0]?.[0]),
    async dropBefore(at) {
      const partitions = await query(
        pool,
        "select relname::text from pg_inherits join pg_class on oid = inhrelid where inhparent = 'events'::regclass",
      );
      for (const name of partitions.map(String)) {
        if (/^events_\d{4}_\d\d$/.test(name) && name < partitionOf(monthAt(at)))
          await query(pool, `drop table if exists ${name}`);
      }
      ready.clear();
      await query(pool, 'delete from events where at < $1', [at]);
    },
    field: (column, name) => sql`(${sql.raw(column)}::json ->> ${name}::text)`,
    close: async () => undefined,
  };
}
