import { type Column, getTableColumns, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { getTableConfig, type SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Dialect } from './database.ts';
import * as t from './schema/index.ts';

export type Table = SQLiteTable;
export type Field = [name: string, column: Column];

/** Parents come before what refers to them. */
export const TABLES: readonly Table[] = [...new Set([t.projects, t.profiles, t.drafts, ...Object.values(t)])];

/** The columns that are read and written. History's id is only another name for `rowid`. */
export const fieldsOf = (table: Table): Field[] =>
  Object.entries(getTableColumns(table)).filter(([, column]) => column !== t.history.id);

export const columnsOf = (fields: readonly Field[]): Column[] => fields.map(([, column]) => column);

/** Whether a column holds its values as they are. Most do, and need not be asked to convert each one. */
export const isPlain = ({ dataType }: Column): boolean => dataType === 'string' || dataType === 'number';

/** The primary key. History has none, since it is only appended to. */
export function identityOf(table: Table): Column[] {
  const all = columnsOf(fieldsOf(table));
  const names = getTableConfig(table).primaryKeys[0]?.columns.map(({ name }) => name);
  return names ? names.flatMap((name) => all.filter((each) => each.name === name)) : all.filter((each) => each.primary);
}

/** What a removal names: the primary key, and the project where the table has one. */
export function selectorsOf(table: Table): Field[] {
  const identity = identityOf(table);
  return fieldsOf(table).filter(([name, column]) => name === 'projectId' || identity.includes(column));
}

export const listOf = (items: readonly SQLWrapper[]): SQL => sql.join([...items], sql`, `);

export const bare = ({ name }: Column): SQLWrapper => sql.identifier(name);

export const everyRow = (table: Table): SQL =>
  sql`select ${listOf(columnsOf(fieldsOf(table)))} from ${table} order by rowid`;

/** Inserts what `source` gives. Where such a row exists, `set` changes it, and by default replaces it. */
export function upsert({ indexed }: Dialect, table: Table, source: SQL, set?: SQL): SQL {
  const [all, identity] = [columnsOf(fieldsOf(table)), identityOf(table)];
  const insert = sql`insert into ${table} (${listOf(all.map(bare))}) ${source}`;
  if (identity.length === 0) return insert;
  const target = listOf(identity.map((column) => indexed(column, bare(column))));
  const rest = all.filter((column) => !identity.includes(column)).map(bare);
  const replace = listOf(rest.map((name) => sql`${name} = excluded.${name}`));
  return sql`${insert} on conflict (${target}) do update set ${set ?? replace}`;
}

export type StoreState = 'empty' | 'has data' | 'in use';

/** Everything else belongs to a project. */
export const HAS_DATA = `select exists (select 1 from projects) or exists (select 1 from repository_links)
  or exists (select 1 from server_notes)`;
