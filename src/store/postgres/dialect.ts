import { type Column, type SQL, sql } from 'drizzle-orm';
import { PgDialect } from 'drizzle-orm/pg-core';
import type { Dialect } from '../sql/database.ts';

const LONG = new Set(['key', 'unit', 'path', 'name', 'environment', 'branch']);

/** An index entry holds 2,704 bytes. Indexes get these columns through `indexed`, which hashes what is long. */
export const isLong = ({ name }: Pick<Column, 'name'>): boolean => LONG.has(name);

/** Flags are 0 or 1, and JSON is text, as in SQLite: `jsonb` would reorder a config's keys. */
export function typeOf(column: Column): 'bigint' | 'bytea' | 'text' {
  const type = column.getSQLType();
  return type === 'integer' ? 'bigint' : type === 'blob' ? 'bytea' : 'text';
}

export const dialect: Dialect = {
  indexed: (column, value = column) => (isLong(column) ? sql`indexed(${value})` : value),
  isAmong: (column, list) =>
    isLong(column)
      ? sql`indexed(${column}) = any(array(select indexed(item) from unnest(${list}::text[]) item))`
      : sql`${column} = any(${list})`,
  elements: (column) => sql`json_array_elements(${column}::json)`,
};

const compiler = new PgDialect();
export const compile = (query: SQL) => compiler.sqlToQuery(query);
