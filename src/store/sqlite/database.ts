import type Sqlite from 'better-sqlite3';
import { fillPlaceholders } from 'drizzle-orm';
import type { Database, Row, Step } from '../sql/database.ts';
import { turns } from '../turns.ts';
import { BUSY_TIMEOUT_MS } from './connect.ts';
import { whenFree } from './locks.ts';
import { writeOnThread } from './long-write.ts';
import { compile, dialect, statementOf } from './statements.ts';

/** Longer than any pass is expected to hold the database. */
const LONGEST_WAIT_MS = 10 * 60 * 1000;

/** SQLite has one writer at a time. A write waits for the others without blocking its thread, so reads go on. */
export function databaseOn(client: Sqlite.Database): Database & { close(): Promise<void> } {
  const inTurn = turns();
  const prepared = new Map<string, Sqlite.Statement>();
  let logEmptied: Promise<void> | undefined;

  const transaction = client.transaction((steps: readonly Step[]) => {
    for (const { text, rows } of steps.map(statementOf)) {
      const statement = prepared.get(text) ?? client.prepare(text);
      prepared.set(text, statement);
      for (const row of rows) statement.run(...row);
    }
  });

  function unlessBusy<Result>(write: () => Result): Result {
    client.exec('pragma busy_timeout = 0');
    try {
      return write();
    } finally {
      client.exec(`pragma busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
  }

  const writing = <Result>(write: () => Result) => inTurn('', () => whenFree(() => unlessBusy(write), LONGEST_WAIT_MS));

  return {
    ...dialect,
    prepare(query) {
      const { sql: text, params } = compile(query);
      const statement = client.prepare<unknown[], Row>(text).raw();
      return async (values) => {
        const bound = fillPlaceholders(params, values).map((each) =>
          Array.isArray(each) ? JSON.stringify(each) : each,
        );
        return statement.readonly ? statement.all(bound) : writing(() => statement.all(bound));
      };
    },
    write: (steps) => writing(() => transaction.immediate(steps)),
    writeParts: (parts) =>
      inTurn('', async () => {
        await logEmptied;
        ({ logEmptied } = await writeOnThread(client.name, parts, LONGEST_WAIT_MS));
      }),
    close: () =>
      inTurn('', async () => {
        await logEmptied;
        client.close();
      }),
  };
}
