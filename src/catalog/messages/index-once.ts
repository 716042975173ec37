import { isDeepStrictEqual } from 'node:util';
import type { Entry } from '../formats/types.ts';
import type { Conventions, SourceIndex, SyntaxName } from './types.ts';
import { indexSource, withLearned } from './units.ts';

interface Indexed {
  entries: readonly Entry[];
  writing: unknown;
  index: SourceIndex;
  taught?: { learned: readonly string[]; index: SourceIndex };
}

/** By a file's first entry. */
const lastIndexed = new WeakMap<Entry, Indexed>();

const areSame = <Item>(one: readonly Item[], other: readonly Item[]) =>
  one.length === other.length && one.every((item, at) => item === other[at]);

/** As `indexSource`. Two versions of a project that share a file's entries also share its units, and what is known of them. */
export function indexOnce(entries: readonly Entry[], syntax: SyntaxName, conventions: Conventions = {}): SourceIndex {
  const { learned = [], ...rest } = conventions;
  const [first] = entries;
  const writing = [syntax, rest];
  let known = first && lastIndexed.get(first);
  if (!known || !areSame(known.entries, entries) || !isDeepStrictEqual(known.writing, writing)) {
    known = { entries, writing, index: indexSource(entries, syntax, rest) };
    if (first) lastIndexed.set(first, known);
  }
  if (learned.length === 0) return known.index;
  if (!known.taught || !areSame(known.taught.learned, learned)) {
    known.taught = { learned, index: withLearned(known.index, learned) };
  }
  return known.taught.index;
}
