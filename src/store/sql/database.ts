import type { Column, SQL, SQLWrapper } from 'drizzle-orm';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';

/** By placeholder. */
export type Values = Readonly<Record<string, unknown>>;

/** Text, numbers, bytes and nulls, as both databases store them. */
export type Row = unknown[];

export type Step =
  /** Each row has the table's `fields`, and replaces the one with its `identity`. */
  | { put: SQLiteTable; rows: Iterable<Row> }
  /** Each row has the table's `selectors`. */
  | { remove: SQLiteTable; rows: Iterable<Row> }
  | { run: SQL };

/** Where the databases' SQL differs. */
export interface Dialect {
  /** The column, or a value to compare with it, in the form that indexes hold. */
  indexed(column: Column, value?: SQLWrapper): SQLWrapper;
  /** `list` is a placeholder for an array of any length. */
  isAmong(column: Column, list: SQLWrapper): SQL;
  /** A table whose column `value` holds the elements of a JSON array. */
  elements(column: Column): SQL;
}

/** What the one store needs of SQLite and of PostgreSQL. */
export interface Database extends Dialect {
  prepare(query: SQL): (values: Values) => Promise<Row[]>;
  /** One durable transaction. Those of one `projectId` run one after another. */
  write(steps: readonly Step[], projectId?: string): Promise<void>;
  /** The same, for steps that come over time. If `parts` throws, nothing is written. */
  writeParts(parts: AsyncIterable<readonly Step[]>, projectId: string): Promise<void>;
}
