import { readLocaleFile } from '../../catalog/formats/read.ts';
import type { Edit } from '../../catalog/formats/types.ts';
import type { Fetched } from '../read-files.ts';
import { type Base, lineId } from './types.ts';
import { differingKeys, valuesOf } from './values.ts';

/** A file that a person changed on the proposal, merged with the base. */
export interface PersonsVersion {
  bytes: Uint8Array | undefined;
  /** By locale, the edits that bring its values back to the base's. */
  edits: Map<string, Edit[]>;
  /** By `lineId`, the new values that they marked as needing work. Writing one of those again leaves its mark. */
  marked: Map<string, string>;
  /** It differs from the base's in something other than values. */
  hasRemarks: boolean;
}

const CONFLICT = /^<{7} [^\n]*\n[\s\S]*?^={7}\r?\n([\s\S]*?)^>{7} [^\n]*\n/gm;

/** Takes the base's side of each conflict. The branch's values are spliced in again afterwards. */
const withBaseSides = (bytes: Uint8Array) =>
  Buffer.from(Buffer.from(bytes).toString('latin1').replace(CONFLICT, '$1'), 'latin1');

/** Undefined if the merge broke the file. */
export function personsVersion(
  { fileRefs, shapeOf, limits }: Base,
  path: string,
  {
    atBase,
    atMerge,
    inConflict,
    rescued,
  }: { atBase: Fetched; atMerge: Fetched; inConflict: boolean; rescued?: Uint8Array },
): PersonsVersion | undefined {
  const [merged] = fileRefs.at(path).map((fileRef) => atMerge.file(fileRef)?.bytes);
  const bytes = rescued ?? (merged && inConflict ? withBaseSides(merged) : merged);
  const edits = new Map<string, Edit[]>();
  const marked = new Map<string, string>();
  let hasEntries = false;
  for (const fileRef of fileRefs.at(path)) {
    const [shape, file] = [shapeOf(fileRef), atMerge.file(fileRef)];
    const read = file && bytes ? readLocaleFile({ ...file, bytes }, { shape, limits }) : atMerge.read(fileRef, shape);
    const original = atBase.read(fileRef, shape);
    const git = valuesOf(original, 'on its base');
    if (!read.ok || !original.ok || read.findings.length > original.findings.length) return undefined;
    const places = new Map(original.entries.map(({ key, segments, stale }) => [key, { segments, stale }]));
    const keys = differingKeys(valuesOf(read, 'on the proposal'), git);
    const back = keys.map((key) => ({ key, value: git.get(key) ?? null, ...places.get(key) }));
    if (back.length > 0) edits.set(fileRef.locale, back);
    for (const { key, value, stale } of read.entries) {
      if (stale && value !== git.get(key)) marked.set(lineId({ locale: fileRef.locale, key }), value);
    }
    hasEntries ||= read.entries.length > 0;
  }
  return { bytes, edits, marked, hasRemarks: edits.size === 0 && hasEntries && !inConflict };
}
