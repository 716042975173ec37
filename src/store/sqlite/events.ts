import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type SQL, sql } from 'drizzle-orm';
import { stamps } from '../events/clock.ts';
import type { EventDatabase } from '../events/types.ts';
import { BUSY_TIMEOUT_MS } from './connect.ts';
import { compile } from './statements.ts';
import { type Statement, sqliteThread } from './thread.ts';

export const eventsIn = (folder: string): string => join(folder, 'events.db');

/** A second index, by user, would make inserts several times slower. */
export const EVENT_TABLES = `
  create table if not exists events (
    project_id text not null, environment text not null, at integer not null, name text not null,
    user_id text, variant text, locale text not null, numbers text, properties text, attributes text
  );
  create table if not exists event_counts (
    project_id text not null, month text not null, kind text not null, name text not null, count integer not null,
    primary key (project_id, month, kind, name)
  );`;

/** A power cut may lose the last moments' events, but never damages the file. */
const SET_UP = `
  pragma page_size = 16384;
  pragma journal_mode = wal;
  pragma synchronous = normal;
  pragma secure_delete = on;
  pragma journal_size_limit = ${32 * 1024 * 1024};
  pragma cache_size = -65536;
  ${EVENT_TABLES}
  create index if not exists events_by_name on events (project_id, environment, name, at);`;

const INSERT = 'insert into events values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)';
const ROWS_PER_DELETE = 20_000;

function statementOf(query: SQL): Statement {
  const { sql: text, params } = compile(query);
  return { text, values: [params] };
}

/** Events in a file of their own, with one thread that writes and one that scans. */
export function sqliteEvents(folder: string): EventDatabase {
  const options = { path: eventsIn(folder), timeout: BUSY_TIMEOUT_MS };
  const [writer, scanner] = [
    sqliteThread({ ...options, setUp: SET_UP }),
    sqliteThread({ ...options, setUp: 'pragma cache_size = -65536' }),
  ];
  const onWriter = (query: SQL) => writer.run([statementOf(query)]);

  return {
    exists: async () => existsSync(options.path),
    async append(batches, also) {
      const inserts = batches.map(({ projectId, environment, rows }) => {
        const first = stamps(rows.length);
        return {
          text: INSERT,
          shared: [projectId, environment],
          values: rows.map((row, index) => [first + index, ...row]),
        };
      });
      await writer.run([...inserts, ...also.map(statementOf)], true);
    },
    lookUp: async (query) => (await onWriter(query)).rows,
    async scan(query) {
      // The writer makes the tables.
      await writer.run([]);
      return (await scanner.run([statementOf(query)])).rows;
    },
    async erase(statement) {
      const { changes } = await onWriter(statement);
      // Otherwise the rows would linger in the log.
      if (changes > 0) await onWriter(sql`pragma wal_checkpoint(truncate)`);
      return changes;
    },
    async dropBefore(at) {
      // Rows are in the order of their arrival. Appends get their turn between the deletes.
      const oldest = sql`delete from events where at < ${at} and rowid < (select min(rowid) from events) + ${ROWS_PER_DELETE}`;
      while ((await onWriter(oldest)).changes > 0);
    },
    field: (column, name) => sql`(${sql.raw(column)} ->> ${`$."${name}"`})`,
    async close() {
      await scanner.close();
      await writer.close();
    },
  };
}
