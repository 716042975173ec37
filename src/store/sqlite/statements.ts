import { and, type SQL, sql } from 'drizzle-orm';
import { SQLiteSyncDialect } from 'drizzle-orm/sqlite-core';
import { oncePer } from '../../catalog/once.ts';
import type { Dialect, Row, Step } from '../sql/database.ts';
import { fieldsOf, selectorsOf, type Table, upsert } from '../sql/tables.ts';

export const dialect: Dialect = {
  indexed: (column, value = column) => value,
  // A list goes in as one JSON parameter, since SQLite caps the number of parameters.
  isAmong: (column, list) => sql`${column} in (select value from json_each(${list}))`,
  elements: (column) => sql`json_each(${column})`,
};

const compiler = new SQLiteSyncDialect();
export const compile = (query: SQL) => compiler.sqlToQuery(query);

/** Puts the rows that `tuples` spell, such as `(?, ?), (?, ?)`. */
export const puttingMany = (table: Table, tuples: string): string =>
  compile(upsert(dialect, table, sql.raw(`values ${tuples}`))).sql;

const putting = oncePer((table: Table) => puttingMany(table, `(${fieldsOf(table).map(() => '?')})`));

const removing = oncePer(
  (table: Table) =>
    compile(sql`delete from ${table} where ${and(...selectorsOf(table).map(([, column]) => sql`${column} = ?`))}`).sql,
);

/** Drizzle writes the SQL, but binds no rows: its own binding would take a quarter of a first pass's writing time. */
export function statementOf(step: Step): { text: string; rows: Iterable<Row> } {
  if (!('run' in step)) return { text: 'put' in step ? putting(step.put) : removing(step.remove), rows: step.rows };
  const { sql: text, params } = compile(step.run);
  return { text, rows: [params] };
}
