import { isDeepStrictEqual } from 'node:util';
import { fileId } from '../config/file-place.ts';
import { UserError } from '../errors.ts';
import type { ReadResult } from '../formats/types.ts';
import type { Unit } from '../messages/types.ts';
import { oncePer } from '../once.ts';
import type { CountedPair } from './coverage.ts';
import { editedKeys, type SourceCatalog } from './files.ts';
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

/** The two sides of a change, which parse each version of a file only once, until they `forget` it. */
export function sidesOf(before: BaseFiles, after: ProjectFiles) {
  const compared = new Map<string, boolean>();
  const isSameFile = (path: string) => {
    const isSame = before.unchanged?.has(path) || (compared.get(path) ?? hasSameBytes(before, after, path));
    compared.set(path, isSame);
    return isSame;
  };
  const parsed = new Map<string, ReadResult | undefined>();
  const recallOn =
    (side: string): ProjectFiles['recall'] =>
    (place, shape, parse) => {
      const id = JSON.stringify([isSameFile(place.path) || side, place, shape]);
      if (!parsed.has(id)) parsed.set(id, parse());
      return parsed.get(id);
    };
  const [old, now] = [
    { ...before, recall: recallOn('old') },
    { ...after, recall: recallOn('now') },
  ];
  return { old, now, isSameFile, forget: () => parsed.clear() };
}

export type Sides = ReturnType<typeof sidesOf>;

const placeless = (unit: Unit) => ({ ...unit, entries: unit.entries.map((entry) => ({ ...entry, line: 0 })) });

/** The ids of the units that two versions of a source file have in common, lines apart. */
const commonUnits = oncePer((after: SourceCatalog) =>
  oncePer((before: SourceCatalog) => {
    const isCommon = (unit: Unit, was = before.index.unitOf(unit.id)) =>
      was === unit || (was?.text === unit.text && isDeepStrictEqual(placeless(was), placeless(unit)));
    return new Set(after.index.units.filter((unit) => isCommon(unit)).map(({ id }) => id));
  }),
);

const without = (source: SourceCatalog, isSame: (unit: Unit) => boolean): SourceCatalog => ({
  ...source,
  index: { ...source.index, units: source.index.units.filter((unit) => !isSame(unit)) },
});

/** Replaces each item and its namesake on the other side with what `narrow` makes of the two, if anything. */
function narrowEach<Item>(
  before: readonly Item[],
  after: readonly Item[],
  nameOf: (item: Item) => string,
  narrow: (was: Item, is: Item) => [was: Item, is: Item] | undefined,
): [before: Item[], after: Item[]] {
  const earlier = new Map(before.map((item) => [nameOf(item), item]));
  const narrowed = new Map<Item, Item>();
  for (const is of after) {
    const was = earlier.get(nameOf(is));
    const both = was && narrow(was, is);
    if (both) narrowed.set(was, both[0]).set(is, both[1]);
  }
  const replaced = (items: readonly Item[]) => items.map((item) => narrowed.get(item) ?? item);
  return [replaced(before), replaced(after)];
}

/** The sources before and after a change, less the units that are the same. Their findings would only cancel out. */
export const differingSources = (before: readonly SourceCatalog[], after: readonly SourceCatalog[]) =>
  narrowEach(before, after, fileId, (was, is) => {
    const isSame = ({ id }: Unit) => commonUnits(is)(was).has(id);
    return [without(was, isSame), without(is, isSame)];
  });

/** The same for one locale's pairs: a unit is left out if its source and its translation are both the same. */
export const differingPairs = (before: readonly CountedPair[], after: readonly CountedPair[]) =>
  narrowEach(
    before,
    after,
    ({ source, target, isInherited }) =>
      JSON.stringify([source.path, source.state, target.path, target.state, !isInherited]),
    (was, is) => {
      const common = commonUnits(is.source)(was.source);
      const edited = new Set(
        editedKeys(was.target, is.target).flatMap((key) => [was, is].map(({ source }) => source.index.unitOf(key)?.id)),
      );
      const isSame = ({ id }: Unit) => common.has(id) && !edited.has(id);
      const narrow = (pair: CountedPair, other: CountedPair) => {
        const alsoMissing = new Set(other.gaps.missing.map(({ id }) => id));
        const missing = pair.gaps.missing.filter((unit) => !isSame(unit) || !alsoMissing.has(unit.id));
        return { ...pair, source: without(pair.source, isSame), gaps: { ...pair.gaps, missing } };
      };
      return [narrow(was, is), narrow(is, was)];
    },
  );
