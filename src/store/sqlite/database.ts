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

function cached<Of>(prepare: (of: Of) => Sqlite.Statement): (of: Of) => Sqlite.Statement {
  const known = new Map<Of, Sqlite.Statement>();
  return (of) => {
    const statement = known.get(of) ?? prepare(of);
    known.set(of, statement);
    return statement;
  };
}

/** Drizzle writes the SQL, but rows are bound here: its own binding would take a quarter of a first pass's writing time. */
export function databaseOn(client: Sqlite.Database): Database {
  const statementFor = cached((text: string) => client.prepare(text));
  const put = cached((table: Table) => client.prepare(compile(putting(table)).sql));
  const remove = cached((table: Table) => client.prepare(compile(removing(table)).sql));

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
