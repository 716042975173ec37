import { placeIn } from '../../catalog/config/file-place.ts';
import { editLocaleFile } from '../../catalog/formats/edit.ts';
import { readLocaleFile } from '../../catalog/formats/read.ts';
import type { Edit, LocaleFile } from '../../catalog/formats/types.ts';
import { groupBy } from '../../catalog/group.ts';
import { blobId } from '../../git/blob-id.ts';
import type { Tree } from '../../git/snapshot.ts';
import { digest } from '../../store/ids.ts';
import type { BranchFile, ProposalLine, Skip } from '../../store/records.ts';
import type { LocaleFileRef } from '../environment.ts';
import { fetchFiles } from '../read-files.ts';
import type { Base, WantedLine } from './types.ts';
import { differingKeys, valuesOf } from './values.ts';

/** The locale files that differ from the base's once the wanted lines are in. */
export interface Spliced {
  /** Without `bytes`, the repository has the blob already. A person's deletion of a file has an empty `blob`. */
  files: Map<string, BranchFile & { bytes?: Uint8Array }>;
  lines: ProposalLine[];
  skipped: Skip[];
  /** A person changed something other than values in a locale file, and the base lacks it. */
  hasRemarks: boolean;
}

/** What the branch holds that should be kept. */
export interface Keep {
  files: Readonly<Record<string, BranchFile>>;
  /** The branch merged with the base. */
  merged: Tree;
  conflicts: ReadonlySet<string>;
}

const CONFLICT = /^<{7} [^\n]*\n[\s\S]*?^={7}\r?\n([\s\S]*?)^>{7} [^\n]*\n/gm;

/** Takes the base's side of each conflict. The branch's values are spliced in again afterwards. */
const withBaseSides = (bytes: Uint8Array) =>
  Buffer.from(Buffer.from(bytes).toString('latin1').replace(CONFLICT, '$1'), 'latin1');

/** Splices the wanted lines into the base's files, or into a person's version of one, where they changed it. */
export async function splice(base: Base, tree: Tree, wanted: readonly WantedLine[], keep: Keep): Promise<Spliced> {
  const { repository, fileRefs, limits } = base;
  const result: Spliced = { files: new Map(), lines: [], skipped: [], hasRemarks: false };
  const isPersons = (path: string) =>
    keep.files[path]?.byPerson === true && keep.merged.get(path)?.blob !== tree.get(path)?.blob;
  const byPath = groupBy(wanted, (line) => line.path);
  for (const path of Object.keys(keep.files).filter(isPersons)) byPath.set(path, byPath.get(path) ?? []);

  const recipe = (path: string) =>
    digest(JSON.stringify([tree.get(path)?.blob, byPath.get(path)?.map(({ key, value }) => [key, value])]));
  const take = (lines: readonly ProposalLine[]) => {
    for (const { locale, key, path, value } of lines) result.lines.push({ locale, key, path, value });
  };
  const todo: LocaleFileRef[] = [];
  for (const [path, lines] of byPath) {
    const [fileRef, kept] = [fileRefs.get(path), keep.files[path]];
    // A source is always made again, as its new keys show where their translations go.
    if (kept?.madeFrom === recipe(path) && fileRef?.fileGroup.source !== path) {
      result.files.set(path, kept);
      take(lines);
    } else if (fileRef) todo[fileRef.fileGroup.source === path ? 'unshift' : 'push'](fileRef);
  }

  const sourceOf = (fileRef: LocaleFileRef) => fileRefs.get(fileRef.fileGroup.source) ?? fileRef;
  const atBase = await fetchFiles(repository, tree, [...todo, ...todo.map(sourceOf)], limits);
  const atMerge = await fetchFiles(
    repository,
    keep.merged,
    todo.filter(({ path }) => isPersons(path)),
    limits,
  );

  /** A person's version, and the edits that bring its values back to the base's. Undefined if the merge broke it. */
  function personsVersion(fileRef: LocaleFileRef): { bytes: Uint8Array | undefined; edits: Edit[] } | undefined {
    const shape = base.shapeOf(fileRef);
    const file = atMerge.file(fileRef);
    const bytes = file && keep.conflicts.has(fileRef.path) ? withBaseSides(file.bytes) : file?.bytes;
    const read = file && bytes ? readLocaleFile({ ...file, bytes }, { shape, limits }) : atMerge.read(fileRef, shape);
    const original = atBase.read(fileRef, shape);
    const git = valuesOf(original, 'on its base');
    if (!read.ok || !original.ok || read.findings.length > original.findings.length) return undefined;
    const places = new Map(original.entries.map(({ key, segments, stale }) => [key, { segments, stale }]));
    const keys = differingKeys(valuesOf(read, 'on the proposal'), git);
    if (keys.length === 0 && read.entries.length > 0 && !keep.conflicts.has(fileRef.path)) result.hasRemarks = true;
    return { bytes, edits: keys.map((key) => ({ key, value: git.get(key) ?? null, ...places.get(key) })) };
  }

  for (const fileRef of todo) {
    const { path, locale, fileGroup } = fileRef;
    const lines = byPath.get(path) ?? [];
    const present = atBase.file(fileRef);
    const obstacle = present ? undefined : atBase.read(fileRef);
    if (obstacle?.ok === false) {
      result.skipped.push({ reason: 'unwritable', message: `${path}: ${obstacle.finding.message}` });
      continue;
    }
    const persons = isPersons(path) ? personsVersion(fileRef) : undefined;
    const start = persons ? persons.bytes : present?.bytes;
    const edits = new Map([...(persons?.edits ?? []), ...lines].map((edit) => [edit.key, edit]));
    const original = atBase.file(sourceOf(fileRef));
    const source: LocaleFile | undefined = original && {
      ...original,
      bytes: result.files.get(fileGroup.source)?.bytes ?? original.bytes,
    };
    const target = { ...placeIn(fileGroup, path, locale), bytes: start };
    const { bytes, refused } = editLocaleFile(target, source, [...edits.values()], { limits });

    const left = new Set(refused.map(({ key }) => key));
    for (const { key, message } of refused)
      result.skipped.push({ reason: 'refused', message: `${path} ${key}: ${message}` });
    const blob = bytes ? blobId(bytes, base.commit) : '';
    if (blob === (tree.get(path)?.blob ?? '')) continue;
    take(lines.filter(({ key }) => !left.has(key)));
    const madeFrom = persons || left.size > 0 ? null : recipe(path);
    result.files.set(path, { blob, bytes, madeFrom, byPerson: persons !== undefined });
  }
  return result;
}
