import { libraryOf, mergesFiles } from '../../libraries/index.ts';
import { naming } from '../layout.ts';
import { patternFolder } from '../pattern.ts';
import type { FileSet } from '../types.ts';
import { distinctiveFolders, localeHome } from './folders.ts';

/** A file set with its source keys, by what `{chunk}` stands for in each file's path. */
export interface KeyedSet {
  set: FileSet;
  keys: ReadonlyMap<string, readonly string[]>;
}

const hasChunks = (set: FileSet) => set.path.includes('{chunk}');
const homeOf = (set: FileSet) => localeHome(set.path) ?? patternFolder(set.path);

function* namesFor(set: FileSet): Generator<string, never> {
  // Android's values-{locale}/strings.xml is the same in every module, so it names none.
  const own = set.path
    .slice(homeOf(set).length)
    .replace(/values-\{locale\}\/(?:strings(?=\.))?/, '')
    .replace(/\{\w+\}(?:\.lproj|\/LC_MESSAGES)?|\.\w+$/g, '');
  const folders = distinctiveFolders(homeOf(set));
  const nearby = homeOf(set).split('/').reverse();
  const names = [
    set.path.includes('_locales/') ? '' : own,
    folders[0] ?? '',
    libraryOf(set).files?.setName ?? '',
    ...folders,
    ...nearby.slice(2),
    ...nearby,
  ]
    .map((name) => name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, ''))
    .filter((name) => name !== '' && !/^(?:index|translations?)$/.test(name));
  yield* names;
  for (let number = 2; ; number++) yield `${names[0] ?? 'set'}-${number}`;
}

function named(set: FileSet, name: string): FileSet {
  if (!hasChunks(set)) return { ...set, chunk: name, prefix: `${name}.` };
  return { ...set, chunk: `${name}/{chunk}`, ...(mergesFiles(set) && { prefix: `${name}/{chunk}.` }) };
}

/** Files that the library merges share one prefix, so that a key may be in any of them. */
function mergedNamings(set: FileSet, first: FileSet | undefined): FileSet[] {
  const name: string = namesFor(set).next().value;
  const shared = first?.prefix?.includes('{chunk}') ? [] : [first?.prefix, ...(first ? [] : [`${name}.`])];
  const chunk = hasChunks(set) ? `${name}/{chunk}` : name;
  const together = shared.flatMap((prefix) => [
    { ...set, prefix, ...(prefix && !hasChunks(set) && { chunk }) },
    { ...set, prefix, chunk },
  ]);
  return hasChunks(set) ? [...together, { ...set, prefix: '{chunk}.' }] : together;
}

/** Leaves the first set's keys as they are, and gives the others a chunk and a prefix where they could meet. */
export function keepApart(sets: readonly KeyedSet[]): FileSet[] {
  const chunks = new Set<string>();
  const taken = new Set<string>();
  const firstMerged = new Map<string, FileSet>();
  let namespacesHome: string | undefined;

  return sets.map(({ set, keys }) => {
    const claims = (candidate: FileSet) =>
      [...keys].map(([captured, names]) => {
        const { chunk, prefix } = naming(candidate, captured);
        return { chunk, keys: names.map((name) => prefix + name) };
      });
    const isFree = (candidate: FileSet) =>
      claims(candidate).every((claim) => !chunks.has(claim.chunk) && !claim.keys.some((key) => taken.has(key)));
    const givesKeysOnce = (candidate: FileSet) => {
      const all = claims(candidate).flatMap((claim) => claim.keys);
      return new Set(all).size === all.length;
    };

    const names = namesFor(set);
    let chosen = set;
    if (mergesFiles(set)) {
      const options = mergedNamings(set, firstMerged.get(homeOf(set)));
      // Beside another set, the first of them is named even if no key meets yet, as the rest will share its prefix.
      const isAlone = chunks.size === 0 || firstMerged.has(homeOf(set));
      chosen =
        options.find((option) => (isAlone || option.prefix) && isFree(option) && givesKeysOnce(option)) ??
        named(set, names.next().value);
    } else if (hasChunks(set)) {
      // A second folder of namespaces is always named, since it may later gain a namespace that the first has.
      namespacesHome ??= homeOf(set);
      if (homeOf(set) !== namespacesHome) chosen = named(set, names.next().value);
    }
    while (!isFree(chosen)) chosen = named(set, names.next().value);
    if (mergesFiles(set) && !firstMerged.has(homeOf(set))) firstMerged.set(homeOf(set), chosen);
    for (const claim of claims(chosen)) {
      chunks.add(claim.chunk);
      for (const key of claim.keys) taken.add(key);
    }
    return chosen;
  });
}
