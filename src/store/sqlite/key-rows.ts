import type { Key } from '../records.ts';
import type { keys } from './schema.ts';

type Row = typeof keys.$inferSelect;

export function toRow(key: Key): Row {
  const edited = key.value !== key.base || key.hotfixes !== null;
  return {
    ...key,
    edited: edited ? 1 : 0,
    base: edited ? key.base : null,
    hotfixes: key.hotfixes && JSON.stringify(key.hotfixes),
  };
}

export function fromRow(row: Row): Key {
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
