import type { Key } from '../records.ts';
import type { keys } from './schema/index.ts';

type Row = typeof keys.$inferSelect;

export function toRow(key: Key): Row {
  const edited = key.value !== key.base || key.hotfixes !== null;
  // Spelled out, since spreading a quarter of a million keys is five times slower.
  return {
    profileId: key.profileId,
    key: key.key,
    chunk: key.chunk,
    value: key.value,
    edited: edited ? 1 : 0,
    base: edited ? key.base : null,
    file: key.file,
    place: key.place,
    description: key.description,
    staleFrom: key.staleFrom,
    baseStaleFrom: key.baseStaleFrom,
    hotfixes: key.hotfixes && JSON.stringify(key.hotfixes),
    withheld: key.withheld,
    updatedAt: key.updatedAt,
    updatedBy: key.updatedBy,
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
