// Only drizzle-kit reads this file, to write PostgreSQL's migrations from the one schema.
import { type Column, getTableName, is, SQL, sql } from 'drizzle-orm';
import { bigint, customType, index, type PgColumn, type PgTable, pgSchema, uniqueIndex } from 'drizzle-orm/pg-core';
import { getTableConfig } from 'drizzle-orm/sqlite-core';
import * as t from '../sql/schema/index.ts';
import { columnsOf, fieldsOf, identityOf, type Table } from '../sql/tables.ts';
import { isLong, typeOf } from './dialect.ts';

const mirrors = new Map<string, Record<string, PgColumn>>();

function referenced(column: Column): PgColumn {
  const found = mirrors.get(getTableName(column.table))?.[column.name];
  if (!found) throw new Error(`Export the table ${getTableName(column.table)} before those that refer to it.`);
  return found;
}

function columnFor(table: Table, column: Column, isPrimary: boolean) {
  // "C" sorts by bytes, whatever the database's locale. drizzle-kit quotes any type that it does not know.
  const type = typeOf(column) === 'text' ? 'text collate "C"' : typeOf(column);
  const built = customType({ dataType: () => type })(column.name);
  if (column.notNull) built.notNull();
  if (column.default !== undefined) built.default(column.default);
  if (column.isUnique) built.unique();
  if (isPrimary) built.primaryKey();
  for (const { reference, onDelete } of getTableConfig(table).foreignKeys) {
    const [[from], [to]] = [reference().columns, reference().foreignColumns];
    if (to && from?.name === column.name) built.references(() => referenced(to), { onDelete });
  }
  return built;
}

const indexed = ({ name }: Column) =>
  isLong({ name }) ? sql`indexed(${sql.identifier(name)})` : sql`${sql.identifier(name)}`;

function indexOn(name: string, isUnique: boolean, columns: readonly (Column | SQL)[], where?: SQL) {
  const [first, ...rest] = columns.map((column) => (is(column, SQL) ? column : indexed(column)));
  if (!first) return [];
  const built = (isUnique ? uniqueIndex(name) : index(name)).on(first, ...rest);
  return [where ? built.where(where) : built];
}

/** Each table gets SQLite's `rowid`. It is the primary key where the table's own could be too long to be one. */
function mirror(table: Table): PgTable {
  const { name, indexes } = getTableConfig(table);
  const identity = identityOf(table);
  const primary = identity.length === 1 && !identity.some(isLong) ? identity[0] : undefined;
  const rowid = bigint('rowid', { mode: 'number' }).generatedAlwaysAsIdentity();
  const columns = columnsOf(fieldsOf(table)).map((column) => [
    column.name,
    columnFor(table, column, column === primary),
  ]);
  const mirrored = pgSchema('localeops').table(
    name,
    { ...Object.fromEntries(columns), rowid: primary ? rowid : rowid.primaryKey() },
    () => [
      ...(primary ? [] : indexOn(`${name}_identity`, true, identity)),
      ...indexes.flatMap(({ config }) => indexOn(config.name, config.unique, config.columns, config.where)),
    ],
  );
  mirrors.set(name, { ...mirrored });
  return mirrored;
}

export const projects = mirror(t.projects);
export const profiles = mirror(t.profiles);
export const drafts = mirror(t.drafts);
export const links = mirror(t.links);
export const credentials = mirror(t.credentials);
export const keys = mirror(t.keys);
export const history = mirror(t.history);
export const conflicts = mirror(t.conflicts);
export const feeds = mirror(t.feeds);
export const files = mirror(t.files);
export const sources = mirror(t.sources);
export const entries = mirror(t.entries);
export const marks = mirror(t.marks);
export const drafting = mirror(t.drafting);
export const proposals = mirror(t.proposals);
export const releases = mirror(t.releases);
export const bundles = mirror(t.bundles);
export const passes = mirror(t.passes);
export const notes = mirror(t.notes);
export const serverNotes = mirror(t.serverNotes);
export const uploads = mirror(t.uploads);
export const usage = mirror(t.usage);
export const texts = mirror(t.texts);
