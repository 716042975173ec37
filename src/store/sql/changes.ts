import { sql } from 'drizzle-orm';
import type { HistoryItem, Key, Usage } from '../records.ts';
import type { Changes, Puts, Removals } from '../store.ts';
import type { Dialect, Row, Step } from './database.ts';
import { toRow } from './key-rows.ts';
import * as schema from './schema/index.ts';
import { columnsOf, type Field, fieldsOf, isPlain, listOf, selectorsOf, TABLES, type Table, upsert } from './tables.ts';

const tables = { ...schema };

/** In the order of `TABLES`, so that parents are written first and removed last. */
const NAMES = TABLES.flatMap((table) => Object.entries(tables).find(([, each]) => each === table)?.[0] ?? []);

/** One at a time, so that a first pass does not hold its keys twice. `projectId` overrules the records' own. */
function* rowsOf(fields: readonly Field[], records: Iterable<object>, projectId?: string): Iterable<Row> {
  const names = fields.map(([name]) => name);
  const own = projectId ? names.indexOf('projectId') : -1;
  const converted = [...columnsOf(fields).entries()].filter(([, column]) => !isPlain(column));
  for (const record of records) {
    const row = names.map((name) => (record as Record<string, unknown>)[name]);
    if (own >= 0) row[own] = projectId;
    for (const [at, column] of converted) if (row[at] !== null) row[at] = column.mapToDriverValue(row[at]);
    yield row;
  }
}

function* keyRows(keys: readonly Key[]): Iterable<Row> {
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

function logCreation({ profileId, commit }: Pick<HistoryItem, 'profileId' | 'commit'>): Step {
  return {
    run: sql`insert into ${tables.history} (profile_id, key, action, value, author, commit_id, at)
      select profile_id, key, 'created', value, updated_by, cast(${commit} as text), updated_at from ${tables.keys}
      where profile_id = ${profileId} order by rowid`,
  };
}

/** The one write path. Raising the revision comes first, since that makes other writers of the project wait. */
export function stepsOf(dialect: Dialect, projectId: string, changes: Changes): Step[] {
  const steps: Step[] = [{ run: sql`update ${tables.projects} set revision = revision + 1 where id = ${projectId}` }];
  for (const name of NAMES.toReversed() as (keyof Removals)[]) {
    const records = changes.remove?.[name];
    if (records) steps.push({ remove: tables[name], rows: rowsOf(selectorsOf(tables[name]), records, projectId) });
  }
  for (const name of NAMES as (keyof Puts)[]) {
    const records = changes.put?.[name];
    if (name === 'keys' && changes.put?.keys) steps.push({ put: tables.keys, rows: keyRows(changes.put.keys) });
    else if (records) steps.push(put(tables[name], records, projectId));
  }
  const { creations = [], usage = [] } = changes;
  return [...steps, ...creations.map(logCreation), ...usage.map((spent) => spend(dialect, projectId, spent))];
}

export async function* stepsOfParts(dialect: Dialect, projectId: string, parts: AsyncIterable<Changes>) {
  for await (const part of parts) yield stepsOf(dialect, projectId, part);
}
