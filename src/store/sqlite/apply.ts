import { and, eq, getTableColumns, sql } from 'drizzle-orm';
import type { BetterSQLite3Database } from 'drizzle-orm/better-sqlite3';
import { getTableConfig, type SQLiteColumn, type SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Changes, Puts, Removals } from '../store.ts';
import { toRow } from './key-rows.ts';
import * as schema from './schema.ts';

type Statement = { run(values: Record<string, unknown>): unknown };
type Write = (record: object, projectId: string) => void;

/** Parents come before what refers to them. */
const PUT_ORDER = [
  'credentials',
  'profiles',
  'keys',
  'history',
  'conflicts',
  'feeds',
  'files',
  'sources',
  'drafts',
  'entries',
  'marks',
  'drafting',
  'proposals',
  'bundles',
  'releases',
  'passes',
] as const satisfies (keyof Puts)[];

const REMOVE_ORDER = [
  'credentials',
  'keys',
  'feeds',
  'files',
  'sources',
  'drafts',
  'marks',
  'profiles',
] as const satisfies (keyof Removals)[];

function primaryKeyOf(table: SQLiteTable): SQLiteColumn[] {
  const { primaryKeys, columns } = getTableConfig(table);
  return primaryKeys[0]?.columns ?? columns.filter((column) => column.primary);
}

const placeholders = (names: string[]) => Object.fromEntries(names.map((name) => [name, sql.placeholder(name)]));

function upsert(db: BetterSQLite3Database, table: SQLiteTable): Statement {
  const columns = Object.entries(getTableColumns(table));
  const target = primaryKeyOf(table);
  const isKey = (column: SQLiteColumn) => target.some(({ name }) => name === column.name);
  const set = Object.fromEntries(
    columns
      .filter(([, column]) => !isKey(column))
      .map(([name, column]) => [name, sql`excluded.${sql.identifier(column.name)}`]),
  );
  return db
    .insert(table)
    .values(placeholders(columns.map(([name]) => name)))
    .onConflictDoUpdate({ target, set })
    .prepare();
}

function append(db: BetterSQLite3Database, table: SQLiteTable): Statement {
  const names = Object.keys(getTableColumns(table)).filter((name) => name !== 'id');
  return db.insert(table).values(placeholders(names)).prepare();
}

function remove(db: BetterSQLite3Database, table: SQLiteTable): Statement {
  const target = primaryKeyOf(table).map(({ name }) => name);
  const matches = Object.entries(getTableColumns(table))
    .filter(([name, column]) => name === 'projectId' || target.includes(column.name))
    .map(([name, column]) => eq(column, sql.placeholder(name)));
  return db
    .delete(table)
    .where(and(...matches))
    .prepare();
}

function writer(table: SQLiteTable, statement: Statement): Write {
  if ('projectId' in getTableColumns(table)) return (record, projectId) => statement.run({ ...record, projectId });
  return (record) => statement.run(record as Record<string, unknown>);
}

/** Prepares the one write path: every change to a project is applied in one transaction. */
export function prepareApply(db: BetterSQLite3Database): (projectId: string, changes: Changes) => void {
  const tables = { ...schema };
  const puts = PUT_ORDER.map((name) => {
    const table = tables[name];
    return { name, write: writer(table, name === 'history' ? append(db, table) : upsert(db, table)) };
  });
  const removals = REMOVE_ORDER.map((name) => ({ name, write: writer(tables[name], remove(db, tables[name])) }));
  const { usage, projects } = schema;
  const revise = db
    .update(projects)
    .set({ revision: sql`${projects.revision} + 1` })
    .where(eq(projects.id, sql.placeholder('projectId')))
    .prepare();

  return (projectId, changes) =>
    db.transaction(
      () => {
        for (const { name, write } of removals) {
          for (const record of changes.remove?.[name] ?? []) write(record, projectId);
        }
        for (const { name, write } of puts) {
          if (name === 'keys') for (const key of changes.put?.keys ?? []) write(toRow(key), projectId);
          else for (const record of changes.put?.[name] ?? []) write(record, projectId);
        }
        for (const spent of changes.usage ?? []) {
          db.insert(usage)
            .values({ ...spent, projectId })
            .onConflictDoUpdate({ target: primaryKeyOf(usage), set: { count: sql`${usage.count} + ${spent.count}` } })
            .run();
        }
        revise.run({ projectId });
      },
      { behavior: 'immediate' },
    );
}
