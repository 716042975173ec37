import type { Database } from 'better-sqlite3';
import { and, eq, getTableColumns, sql } from 'drizzle-orm';
import type { BetterSQLite3Database } from 'drizzle-orm/better-sqlite3';
import { getTableConfig, type SQLiteColumn, type SQLiteTable } from 'drizzle-orm/sqlite-core';
import type { Changes, Puts, Removals } from '../store.ts';
import { toRow } from './key-rows.ts';
import * as schema from './schema.ts';

type Db = BetterSQLite3Database & { $client: Database };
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
  'notes',
  'uploads',
] as const satisfies (keyof Puts)[];

const REMOVE_ORDER = [
  'credentials',
  'keys',
  'feeds',
  'files',
  'sources',
  'drafts',
  'marks',
  'notes',
  'uploads',
  'profiles',
] as const satisfies (keyof Removals)[];

function primaryKeyOf(table: SQLiteTable): SQLiteColumn[] {
  const { primaryKeys, columns } = getTableConfig(table);
  return primaryKeys[0]?.columns ?? columns.filter((column) => column.primary);
}

/**
 * Prepares a statement whose placeholders are the given fields, in order. Drizzle writes the SQL, but the values are
 * bound here: its own binding would take a quarter of a first pass's writing time.
 */
function writer(db: Db, query: { toSQL(): { sql: string } }, fields: [string, SQLiteColumn][]): Write {
  const statement = db.$client.prepare(query.toSQL().sql);
  return (record, projectId) => {
    const values = fields.map(([name, column]) => {
      const value = name === 'projectId' ? projectId : (record as Record<string, unknown>)[name];
      return value === null ? null : column.mapToDriverValue(value);
    });
    statement.run(...values);
  };
}

/** History is appended, and gets its id from SQLite. Anything else replaces the row with its primary key. */
function put(db: Db, table: SQLiteTable): Write {
  const isLog = table === schema.history;
  const fields = Object.entries(getTableColumns(table)).filter(([name]) => !(isLog && name === 'id'));
  const insert = db.insert(table).values(Object.fromEntries(fields.map(([name]) => [name, sql.placeholder(name)])));
  const target = primaryKeyOf(table);
  const set = fields
    .filter(([, column]) => !target.some(({ name }) => name === column.name))
    .map(([name, column]) => [name, sql`excluded.${sql.identifier(column.name)}`]);
  return writer(db, isLog ? insert : insert.onConflictDoUpdate({ target, set: Object.fromEntries(set) }), fields);
}

function remove(db: Db, table: SQLiteTable): Write {
  const target = primaryKeyOf(table).map(({ name }) => name);
  const fields = Object.entries(getTableColumns(table)).filter(
    ([name, column]) => name === 'projectId' || target.includes(column.name),
  );
  const matches = fields.map(([name, column]) => eq(column, sql.placeholder(name)));
  return writer(db, db.delete(table).where(and(...matches)), fields);
}

/** Prepares the one write path: every change to a project is applied in one transaction. */
export function prepareApply(db: Db): (projectId: string, changes: Changes) => void {
  const tables = { ...schema };
  const puts = PUT_ORDER.map((name) => ({ name, write: put(db, tables[name]) }));
  const removals = REMOVE_ORDER.map((name) => ({ name, write: remove(db, tables[name]) }));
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
