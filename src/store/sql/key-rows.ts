import type { Key } from '../records.ts';
import type { Row } from './database.ts';
import type { keys } from './schema/index.ts';

/** In the order of the table's columns. Spelled out, since a first pass writes a quarter of a million. */
export function toRow(key: Key): Row {
  const edited = key.value !== key.base || key.hotfixes !== null;
  return [
    key.profileId,
    key.key,
    key.chunk,
    key.value,
    edited ? 1 : 0,
    edited ? key.base : null,
    key.file,
    key.place,
    key.description,
    key.staleFrom,
    key.baseStaleFrom,
    key.hotfixes && JSON.stringify(key.hotfixes),
    key.withheld,
    key.updatedAt,
    key.updatedBy,
  ];
}

export function fromRow(row: typeof keys.$inferSelect): Key {
  return {
    profileId: row.profileId,
    key: row.key,
    chunk: row.chunk,
    value: row.value,
    base: row.edited ? row.base : row.value,
    file: row.file,
    place: row.place,
    description: row.description,
    staleFrom: row.staleFrom,
    baseStaleFrom: row.baseStaleFrom,
    hotfixes: row.hotfixes === null ? null : JSON.parse(row.hotfixes),
    withheld: row.withheld,
    updatedAt: row.updatedAt,
    updatedBy: row.updatedBy,
  };
}
