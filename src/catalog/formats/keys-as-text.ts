import { libraryNamed } from '../libraries/index.ts';
import type { Entry, FilePlace, ReadResult } from './types.ts';

const PLURAL_ENDING = /(?:_ordinal)?_(?:zero|one|two|few|many|other|plural)$/;

/** The text that a key stands for: its last part, without a plural form's ending. */
export function textOfKey({ segments }: Pick<Entry, 'segments'>): string {
  const name = segments.at(-1);
  return typeof name === 'string' ? name.replace(PLURAL_ENDING, '') : '';
}

export const withKeysAsText = (entries: readonly Entry[]): Entry[] =>
  entries.map((entry) => (entry.value === '' ? { ...entry, value: textOfKey(entry) } : entry));

/**
 * Whether the keys of a `source: keys` file group have to be gathered from its translations. They need not be when the
 * source file lists them, as an extractor's does. One that only rewords a few keys is no such list.
 */
export function needsGathering(place: FilePlace, own: ReadResult | undefined): boolean {
  if (!place.keysAreText || own?.ok === false) return false;
  if (own?.originals) return true;
  const isList = own?.entries.some((entry) => entry.value === textOfKey(entry));
  return !isList || libraryNamed(place.library)?.files?.keysAreSource === true;
}

/** The source file's strings, followed by every key that only its translations have. */
export function gatherKeys(own: ReadResult | undefined, targets: readonly (ReadResult | undefined)[]): ReadResult {
  const files = [own, ...targets].filter((file) => file?.ok === true);
  const entries = new Map((own?.ok ? own.entries : []).map((entry) => [entry.key, entry]));
  const fromKey = ({ key, segments }: Entry) => ({ key, segments, value: textOfKey({ segments }), line: 1 });
  for (const entry of files.flatMap((file) => file.originals?.() ?? file.entries.map(fromKey))) {
    if (!entries.has(entry.key)) entries.set(entry.key, entry);
  }
  const shape = files.find((file) => file.entries.length > 0)?.shape ?? { layout: 'tree', rooted: false };
  return { ok: true, entries: [...entries.values()], shape, findings: own?.ok ? own.findings : [] };
}
