import type Sqlite from 'better-sqlite3';
import { and, fillPlaceholders, type SQL, sql } from 'drizzle-orm';
import { SQLiteSyncDialect } from 'drizzle-orm/sqlite-core';
import type { Database, Dialect, Row, Step } from '../sql/database.ts';
import { fieldsOf, listOf, selectorsOf, type Table, upsert } from '../sql/tables.ts';

const dialect: Dialect = {
  indexed: (column, value = column) => value,
  // A list goes in as one JSON parameter, since SQLite caps the number of parameters.
  isAmong: (column, list) => sql`${column} in (select value from json_each(${list}))`,
  elements: (column) => sql`json_each(${column})`,
};

const compiler = new SQLiteSyncDialect();
export const compile = (query: SQL) => compiler.sqlToQuery(query);

const putting = (table: Table) => upsert(dialect, table, sql`values (${listOf(fieldsOf(table).map(() => sql`?`))})`);

const removing = (table: Table) =>
  sql`delete from ${table} where ${and(...selectorsOf(table).map(([, column]) => sql`${column} = ?`))}`;

/** Drizzle writes the SQL, but rows are bound here: its own binding would take a quarter of a first pass's writing time. */
export function databaseOn(client: Sqlite.Database): Database {
  const statements = new Map<string, Sqlite.Statement>();
  function statementFor(text: string): Sqlite.Statement {
    const statement = statements.get(text) ?? client.prepare(text);
    statements.set(text, statement);
    return statement;
  }
  function byTable(build: (table: Table) => SQL): (table: Table) => Sqlite.Statement {
    const known = new Map<Table, Sqlite.Statement>();
    return (table) => {
      const statement = known.get(table) ?? client.prepare(compile(build(table)).sql);
      known.set(table, statement);
      return statement;
    };
  }
  const [put, remove] = [byTable(putting), byTable(removing)];

  const transaction = client.transaction((steps: readonly Step[]) => {
    for (const step of steps) {
      if ('run' in step) {
        const { sql: text, params } = compile(step.run);
        statementFor(text).run(params);
        continue;
      }
      const statement = 'put' in step ? put(step.put) : remove(step.remove);
      for (const row of step.rows) statement.run(...row);
    }
  });

  return {
    ...dialect,
    prepare(query) {
      const { sql: text, params } = compile(query);
      const statement = client.prepare<unknown[], Row>(text).raw();
      return async (values) =>
        statement.all(
          fillPlaceholders(params, values).map((value) => (Array.isArray(value) ? JSON.stringify(value) : value)),
        );
    },
    write: async (steps) => transaction.immediate(steps),
  };
}
