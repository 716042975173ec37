import { extname } from 'node:path';
import { placeIn } from '../../catalog/config/file-place.ts';
import { editLocaleFile } from '../../catalog/formats/edit.ts';
import { readLocaleFile } from '../../catalog/formats/read.ts';
import type { Edit, Entry, LocaleFile } from '../../catalog/formats/types.ts';
import type { Tree } from '../../git/snapshot.ts';
import type { BranchState } from '../../store/records.ts';
import type { LocaleFileRef } from '../environment.ts';
import { fetchFiles } from '../read-files.ts';
import { mergeLines } from './merge-lines.ts';
import { type Base, lineId, type WantedLine } from './types.ts';

type Entries = ReadonlyMap<string, Entry>;
type Versions = Record<'fork' | 'own' | 'base', Uint8Array>;

const SIDES = ['fork', 'own', 'base'] as const;

function entriesOf({ shapeOf, limits }: Base, fileRef: LocaleFileRef, bytes: Uint8Array): Entries | undefined {
  const file = { ...placeIn(fileRef.fileGroup, fileRef.path, fileRef.locale), bytes };
  const read = readLocaleFile(file, { shape: shapeOf(fileRef), limits });
  return read.ok ? new Map(read.entries.map((entry) => [entry.key, entry])) : undefined;
}

/** The edits that turn one file's values and marks into another's. */
const editsBetween = (from: Entries, to: Entries): Edit[] =>
  [...new Set([...from.keys(), ...to.keys()])].flatMap((key) => {
    const { value = null, segments, stale } = to.get(key) ?? {};
    const isSame = value === (from.get(key)?.value ?? null) && stale === from.get(key)?.stale;
    return isSame ? [] : { key, value, segments, stale };
  });

/**
 * The base's file with the branch's values, marks and comments. All three versions are first given the same values, so
 * that what is left to merge by line is only what people wrote around them. Undefined if they wrote nothing of the kind.
 */
function withRemarks(
  base: Base,
  path: string,
  source: LocaleFile | undefined,
  given: Versions,
): Uint8Array | undefined {
  const versions = { ...given };
  const agreed = new Map<LocaleFileRef, Entries>();
  let hasMarks = false;
  for (const fileRef of base.fileRefs.at(path)) {
    const [fork, own, git] = SIDES.map((side) => entriesOf(base, fileRef, given[side]));
    if (!fork || !own || !git) return undefined;
    const entries = new Map(git);
    for (const { key, stale } of editsBetween(fork, own)) {
      const entry = own.get(key);
      if (entry) entries.set(key, entry);
      else entries.delete(key);
      hasMarks ||= stale === true;
    }
    agreed.set(fileRef, entries);
    const place = placeIn(fileRef.fileGroup, path, fileRef.locale);
    for (const [side, present] of [
      ['fork', fork],
      ['own', own],
      ['base', git],
    ] as const) {
      const edits = editsBetween(present, entries);
      const { bytes } = editLocaleFile({ ...place, bytes: versions[side] }, source, edits, { limits: base.limits });
      versions[side] = bytes ?? versions[side];
    }
  }
  const merged = mergeLines(versions);
  const isSound = ([fileRef, entries]: [LocaleFileRef, Entries]) => {
    const read = entriesOf(base, fileRef, merged);
    return read !== undefined && editsBetween(read, entries).length === 0;
  };
  if (Buffer.compare(merged, versions.base) !== 0 && [...agreed].every(isSound)) return merged;
  return hasMarks ? versions.base : undefined;
}

/** Where a file of the branch is on the base: at its own path, or at the one that all its lines go to. */
function destinationOf(base: Base, known: BranchState, wanted: readonly WantedLine[], path: string) {
  if (base.fileRefs.has(path)) return path;
  const ids = new Set(known.lines.filter((line) => line.path === path).map(lineId));
  const [to, ...others] = new Set(wanted.filter((line) => ids.has(lineId(line))).map((line) => line.path));
  return to && others.length === 0 && extname(to) === extname(path) ? to : undefined;
}

/** By path on the base, people's files that Git could not merge or that have moved, with their comments and marks. */
export async function rescueRemarks(
  base: Base,
  known: BranchState,
  wanted: readonly WantedLine[],
  { tree, own, conflicts }: { tree: Tree; own: Tree; conflicts: ReadonlySet<string> },
): Promise<Map<string, Uint8Array>> {
  const { repository, fileRefs, limits } = base;
  const rescued = new Map<string, Uint8Array>();
  for (const [path, { byPerson }] of Object.entries(known.files)) {
    if (!byPerson || (fileRefs.has(path) && !conflicts.has(path))) continue;
    const [fileRef] = fileRefs.at(destinationOf(base, known, wanted, path) ?? '');
    if (!fileRef) continue;
    const sourceRef = fileRefs.sourceOf(fileRef.fileGroup) ?? fileRef;
    const atBase = await fetchFiles(repository, tree, [fileRef, sourceRef], limits);
    const bytesIn = async (other: Tree) =>
      (await fetchFiles(repository, other, [{ ...fileRef, path }], limits)).file({ ...fileRef, path })?.bytes;
    const [fork, mine] = [await bytesIn(await repository.tree(known.base)), await bytesIn(own)];
    const present = atBase.file(fileRef)?.bytes;
    if (!fork || !mine || !present) continue;
    const bytes = withRemarks(base, fileRef.path, atBase.file(sourceRef), { fork, own: mine, base: present });
    if (bytes) rescued.set(fileRef.path, bytes);
  }
  return rescued;
}
