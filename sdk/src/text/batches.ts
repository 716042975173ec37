import { MOST_CHARACTERS, MOST_TEXTS } from './rules.ts';

/** JSON can take six bytes for a character, and a request holds a megabyte. */
const CHARACTERS_AT_ONCE = 160_000;

/** The texts in groups that each fit one request, without repeats and without those that none can hold. */
export function batchesOf(texts: Iterable<string>): string[][] {
  const batches: string[][] = [];
  let size = Number.POSITIVE_INFINITY;
  for (const text of new Set(texts)) {
    if (text.length > MOST_CHARACTERS || /[\0\p{Cs}]/u.test(text)) continue;
    size += text.length;
    if (size > CHARACTERS_AT_ONCE || batches.at(-1)?.length === MOST_TEXTS) {
      batches.push([]);
      size = text.length;
    }
    batches.at(-1)?.push(text);
  }
  return batches;
}
