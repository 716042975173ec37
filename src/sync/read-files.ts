import { placeIn } from '../catalog/config/file-place.ts';
import { tooLarge } from '../catalog/formats/fault.ts';
import { gatherKeys, needsGathering } from '../catalog/formats/keys-as-text.ts';
import { fileError, readLocaleFile } from '../catalog/formats/read.ts';
import type { FileShape, LocaleFile, ReadResult } from '../catalog/formats/types.ts';
import type { Limits } from '../catalog/limits.ts';
import { isLink, type SnapshotSource, type Tree, type TreeFile } from '../git/snapshot.ts';
import { digest } from '../store/ids.ts';
import type { LocaleFileRef } from './environment.ts';

/** The locale files of one commit, fetched together. */
export interface Fetched {
  /** Undefined when the commit has no such file, or it is not one that can be read. */
  file(fileRef: LocaleFileRef): LocaleFile | undefined;
  /** Why the path cannot be read or written, as when it is a link. */
  obstacleAt(fileRef: LocaleFileRef): string | undefined;
  /** A file that is absent holds nothing. */
  read(fileRef: LocaleFileRef, shape?: FileShape): ReadResult;
}

function obstacle(file: TreeFile, limits: Limits): string | undefined {
  if (file.kind === 'symlink') return 'This is a symbolic link, which is never followed. Commit the file itself.';
  if (file.kind === 'submodule') return 'This is a submodule, which is never entered. Commit the file itself.';
  if (file.size <= limits.fileBytes) return undefined;
  return tooLarge(file.size, limits);
}

/** What stands at a path, or in the way of it: a link or submodule in place of one of its folders. */
export function occupant(tree: Tree, path: string): TreeFile | undefined {
  for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
    const file = tree.get(path.slice(0, end));
    if (file) return end === path.length || isLink(file) ? file : undefined;
  }
  return undefined;
}

/** The translations that a source's keys may be gathered from. */
const keyHolders = ({ path, fileGroup }: LocaleFileRef): LocaleFileRef[] =>
  fileGroup.keysAreText && path === fileGroup.source
    ? Object.entries(fileGroup.targets).map(([locale, target]) => ({ path: target, locale, fileGroup }))
    : [];

/** The tree with a stand-in for each source whose keys are its text, which changes whenever one of its files does. */
export function withKeySources(tree: Tree, fileRefs: Iterable<LocaleFileRef>): Tree {
  const standIns = [...fileRefs].flatMap((fileRef): [string, TreeFile][] => {
    const holders = keyHolders(fileRef);
    if (holders.length === 0) return [];
    const blob = digest(JSON.stringify([fileRef, ...holders].map(({ path }) => tree.get(path)?.blob)));
    return [[fileRef.path, { blob, kind: 'file', size: 0 }]];
  });
  return standIns.length > 0 ? new Map([...tree, ...standIns]) : tree;
}

export async function fetchFiles(
  source: SnapshotSource,
  tree: Tree,
  fileRefs: Iterable<LocaleFileRef>,
  limits: Limits,
): Promise<Fetched> {
  const wanted = [...fileRefs].flatMap((fileRef) => [fileRef, ...keyHolders(fileRef)]);
  const present = [...new Set(wanted.map(({ path }) => path))].flatMap((path) => tree.get(path) ?? []);
  await source.measure?.(present);
  const contents = await source.read(present.filter((file) => !obstacle(file, limits)).map(({ blob }) => blob));

  function file({ path, locale, fileGroup }: LocaleFileRef): LocaleFile | undefined {
    const bytes = contents.get(tree.get(path)?.blob ?? '');
    return bytes && { ...placeIn(fileGroup, path, locale), bytes };
  }

  function obstacleAt({ path }: LocaleFileRef): string | undefined {
    const found = occupant(tree, path);
    return found && obstacle(found, limits);
  }

  function readOne(fileRef: LocaleFileRef, shape?: FileShape): ReadResult {
    const problem = obstacleAt(fileRef);
    if (problem) return { ok: false, finding: fileError(fileRef, problem) };
    const present = file(fileRef);
    if (present) return readLocaleFile(present, { shape, limits });
    return { ok: true, entries: [], findings: [], shape: shape ?? { layout: 'tree', rooted: false } };
  }

  function read(fileRef: LocaleFileRef, shape?: FileShape): ReadResult {
    const own = readOne(fileRef, shape);
    if (!needsGathering(placeIn(fileRef.fileGroup, fileRef.path, fileRef.locale), own)) return own;
    const targets = keyHolders(fileRef).map((holder) => readOne(holder));
    // The keys that only a broken file has would otherwise look removed.
    return targets.find(({ ok }) => !ok) ?? gatherKeys(own, targets);
  }

  return { file, read, obstacleAt };
}

const BYTES_PER_TURN = 2 * 1024 * 1024;

/** Gives each item with its files. They are read a few megabytes at a time, the next turn's while this one's are used. */
export async function* fetchInTurns<Item extends { changed: readonly LocaleFileRef[] }>(
  source: SnapshotSource,
  tree: Tree,
  items: readonly Item[],
  limits: Limits,
): AsyncIterable<[Item, Fetched]> {
  const filesOf = ({ changed }: Item) => changed.flatMap(({ path }) => tree.get(path) ?? []);
  // Whatever has to come over the network comes now, in one request.
  await source.measure?.([...new Set(items.flatMap(filesOf))]);
  const turns: { items: Item[]; files: Set<TreeFile>; bytes: number }[] = [];
  for (const item of items) {
    let turn = turns.at(-1);
    // Locales that share a file stay together, so that it is read once.
    if (!turn || (turn.bytes > BYTES_PER_TURN && !filesOf(item).every((file) => turn?.files.has(file)))) {
      turn = { items: [], files: new Set(), bytes: 0 };
      turns.push(turn);
    }
    turn.items.push(item);
    for (const file of filesOf(item)) {
      if (!turn.files.has(file)) turn.bytes += file.size;
      turn.files.add(file);
    }
  }

  const fetchTurn = (index: number) =>
    fetchFiles(source, tree, turns[index]?.items.flatMap(({ changed }) => changed) ?? [], limits);
  let next: Promise<Fetched> | undefined;
  for (const [index, turn] of turns.entries()) {
    const fetched = await (next ?? fetchTurn(index));
    next = index + 1 < turns.length ? fetchTurn(index + 1) : undefined;
    // A failure is thrown when its turn comes.
    next?.catch(() => undefined);
    for (const item of turn.items) yield [item, fetched];
  }
}
