import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../errors.ts';
import type { ReadResult } from '../formats/types.ts';
import type { Unit } from '../messages/types.ts';
import { oncePer } from '../once.ts';
import type { CountedPair } from './coverage.ts';
import type { SourceCatalog } from './files.ts';
import type { BaseFiles, ProjectFiles } from './types.ts';

/** Undefined for a file that may not be read; an absent one is null. */
export function bytesOf(project: ProjectFiles, path: string): Uint8Array | null | undefined {
  try {
    return project.readFile(path) ?? null;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function hasSameBytes(before: ProjectFiles, after: ProjectFiles, path: string): boolean {
  const [was, is] = [bytesOf(before, path), bytesOf(after, path)];
  return was && is ? Buffer.compare(was, is) === 0 : was === null && is === null;
}

/** The two sides of a change, which parse a file that it leaves alone only once, until they `forget` it. */
export function sidesOf(before: BaseFiles, after: ProjectFiles) {
  const compared = new Map<string, boolean>();
  const isSameFile = (path: string) => {
    const isSame = before.unchanged?.has(path) || (compared.get(path) ?? hasSameBytes(before, after, path));
    compared.set(path, isSame);
    return isSame;
  };
  const parsed = new Map<string, ReadResult | undefined>();
  const recall: ProjectFiles['recall'] = (place, shape, parse) => {
    if (!isSameFile(place.path)) return parse();
    const id = JSON.stringify([place, shape]);
    if (!parsed.has(id)) parsed.set(id, parse());
    return parsed.get(id);
  };
  return { old: { ...before, recall }, now: { ...after, recall }, isSameFile, forget: () => parsed.clear() };
}

const placeless = (unit: Unit) => ({ ...unit, entries: unit.entries.map((entry) => ({ ...entry, line: 0 })) });

/** The ids of the units that two versions of a source file have in common, lines apart. */
const commonUnits = oncePer((after: SourceCatalog) =>
  oncePer((before: SourceCatalog) => {
    const isCommon = (unit: Unit, was = before.index.unitOf(unit.id)) =>
      was === unit || (was?.text === unit.text && isDeepStrictEqual(placeless(was), placeless(unit)));
    return new Set(after.index.units.filter((unit) => isCommon(unit)).map(({ id }) => id));
  }),
);

/**
 * One side of a pair whose target is the same on the `other` side, without the units that are the same too. Their
 * findings would only cancel out.
 */
function narrowed(pair: CountedPair, other: CountedPair, common: ReadonlySet<string>): CountedPair {
  const { source, gaps } = pair;
  const alsoMissing = new Set(other.gaps.missing.map(({ id }) => id));
  return {
    ...pair,
    source: { ...source, index: { ...source.index, units: source.index.units.filter(({ id }) => !common.has(id)) } },
    gaps: { ...gaps, missing: gaps.missing.filter(({ id }) => !common.has(id) || !alsoMissing.has(id)) },
  };
}

const readingOf = ({ source: { state, shape, fileGroup }, isInherited }: CountedPair) =>
  JSON.stringify([state, shape, fileGroup.prefix, fileGroup.library, !isInherited]);
const isReadAlike = (was: CountedPair, is: CountedPair) => readingOf(was) === readingOf(is);

/** One locale's pairs before and after a change, cut down to what can give different findings. */
export function differingParts(
  before: readonly CountedPair[],
  after: readonly CountedPair[],
  isSameFile: (path: string) => boolean,
): [before: CountedPair[], after: CountedPair[]] {
  const narrow = new Map<CountedPair, CountedPair>();
  const earlier = new Map(before.map((pair) => [pair.target.path, pair]));
  for (const is of after) {
    const was = earlier.get(is.target.path);
    if (!was || !isSameFile(is.target.path) || !isReadAlike(was, is)) continue;
    const common = commonUnits(is.source)(was.source);
    narrow.set(was, narrowed(was, is, common)).set(is, narrowed(is, was, common));
  }
  const cut = (pairs: readonly CountedPair[]) => pairs.map((pair) => narrow.get(pair) ?? pair);
  return [cut(before), cut(after)];
}
