import { libraryOf } from '../../libraries/index.ts';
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
  const own = set.path.slice(homeOf(set).length).replace(/\{\w+\}|\.\w+$/g, '');
  const folders = distinctiveFolders(homeOf(set));
  const nearby = homeOf(set).split('/').reverse();
  const names = [
    set.syntax === 'chrome' ? '' : own,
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

const named = (set: FileSet, name: string): FileSet =>
  hasChunks(set) ? { ...set, chunk: `${name}/{chunk}` } : { ...set, chunk: name, prefix: `${name}.` };

/** Leaves the first set's keys as they are, and gives the others a chunk and a prefix where they could meet. */
export function keepApart(sets: readonly KeyedSet[]): FileSet[] {
  const chunks = new Set<string>();
  const taken = new Set<string>();
  let namespacesHome: string | undefined;

  return sets.map(({ set, keys }) => {
    const claims = (candidate: FileSet) =>
      [...keys].map(([captured, names]) => {
        const { chunk, prefix } = naming(candidate, captured);
        return { chunk, keys: names.map((name) => prefix + name) };
      });
    const isFree = (candidate: FileSet) =>
      claims(candidate).every((claim) => !chunks.has(claim.chunk) && !claim.keys.some((key) => taken.has(key)));

    // A second folder of namespaces is always named, since it may later gain a namespace that the first has.
    if (hasChunks(set)) namespacesHome ??= homeOf(set);
    const names = namesFor(set);
    let chosen = hasChunks(set) && homeOf(set) !== namespacesHome ? named(set, names.next().value) : set;
    while (!isFree(chosen)) chosen = named(set, names.next().value);
    for (const claim of claims(chosen)) {
      chunks.add(claim.chunk);
      for (const key of claim.keys) taken.add(key);
    }
    return chosen;
  });
}
