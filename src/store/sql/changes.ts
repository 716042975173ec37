import { sql } from 'drizzle-orm';
import type { Key, Usage } from '../records.ts';
import type { Changes, Puts, Removals } from '../store.ts';
import type { Dialect, Row, Step } from './database.ts';
import { toRow } from './key-rows.ts';
import * as schema from './schema/index.ts';
import { type Field, fieldsOf, listOf, selectorsOf, type Table, upsert } from './tables.ts';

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

const tables = { ...schema };

/** One at a time, so that a first pass does not hold its keys twice. `projectId` overrules the records' own. */
function* rowsOf(fields: readonly Field[], records: Iterable<object>, projectId?: string): Iterable<Row> {
  for (const record of records) {
    yield fields.map(([name, column]) => {
      const value = (name === 'projectId' && projectId) || (record as Record<string, unknown>)[name];
      return value === null ? null : column.mapToDriverValue(value);
    });
  }
}

function* keyRecords(keys: readonly Key[]): Iterable<object> {
  for (const key of keys) yield toRow(key);
}

export const put = (table: Table, records: Iterable<object>, projectId?: string): Step => ({
  put: table,
  rows: rowsOf(fieldsOf(table), records, projectId),
});

function spend(dialect: Dialect, projectId: string, spent: Usage): Step {
  const { usage } = tables;
  const values = [...rowsOf(fieldsOf(usage), [spent], projectId)].flat().map((value) => sql`${value}`);
  return { run: upsert(dialect, usage, sql`values (${listOf(values)})`, sql`count = ${usage.count} + excluded.count`) };
}

/** The one write path. Raising the revision comes first, since that makes other writers of the project wait. */
export function stepsOf(dialect: Dialect, projectId: string, changes: Changes): Step[] {
  const steps: Step[] = [{ run: sql`update ${tables.projects} set revision = revision + 1 where id = ${projectId}` }];
  for (const name of REMOVE_ORDER) {
    const records = changes.remove?.[name];
    if (records) steps.push({ remove: tables[name], rows: rowsOf(selectorsOf(tables[name]), records, projectId) });
  }
  for (const name of PUT_ORDER) {
    const records = name === 'keys' ? changes.put?.keys && keyRecords(changes.put.keys) : changes.put?.[name];
    if (records) steps.push(put(tables[name], records, projectId));
  }
  return [...steps, ...(changes.usage ?? []).map((spent) => spend(dialect, projectId, spent))];
}
