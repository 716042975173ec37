import { placeIn } from '../../catalog/config/file-place.ts';
import { editLocaleFile } from '../../catalog/formats/edit.ts';
import { formatOf } from '../../catalog/formats/table.ts';
import type { LocaleFile } from '../../catalog/formats/types.ts';
import { groupBy } from '../../catalog/group.ts';
import { blobId } from '../../git/blob-id.ts';
import type { Tree } from '../../git/snapshot.ts';
import { digest } from '../../store/ids.ts';
import type { BranchFile, ProposalLine, Skip } from '../../store/records.ts';
import { breathe } from '../breathe.ts';
import type { LocaleFileRef } from '../environment.ts';
import { fetchFiles } from '../read-files.ts';
import { personsVersion } from './persons-version.ts';
import { type Base, lineId, type WantedLine } from './types.ts';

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
  /** People's files that take the place of those in `merged`. */
  rescued?: ReadonlyMap<string, Uint8Array>;
}

/** Splices the wanted lines into the base's files, or into a person's version of one, where they changed it. */
export async function splice(base: Base, tree: Tree, wanted: readonly WantedLine[], keep: Keep): Promise<Spliced> {
  const { repository, fileRefs, limits } = base;
  const result: Spliced = { files: new Map(), lines: [], skipped: [], hasRemarks: false };
  const isPersons = (path: string) =>
    keep.rescued?.has(path) ||
    (keep.files[path]?.byPerson === true && keep.merged.get(path)?.blob !== tree.get(path)?.blob);
  const byPath = groupBy(
    wanted.filter((line) => fileRefs.get(line)),
    (line) => line.path,
  );
  for (const path of Object.keys(keep.files).filter(isPersons)) byPath.set(path, byPath.get(path) ?? []);

  const recipe = (path: string) =>
    digest(JSON.stringify([tree.get(path)?.blob, byPath.get(path)?.map(({ key, value }) => [key, value])]));
  const take = (lines: readonly ProposalLine[]) => {
    for (const { locale, key, path, value } of lines) result.lines.push({ locale, key, path, value });
  };
  const todo: string[] = [];
  for (const [path, lines] of byPath) {
    const [isSource, kept] = [fileRefs.groupAt(path)?.source === path, keep.files[path]];
    // A source is always made again, as its new keys show where their translations go.
    if (kept?.madeFrom === recipe(path) && !isSource) {
      result.files.set(path, kept);
      take(lines);
    } else if (fileRefs.has(path)) todo[isSource ? 'unshift' : 'push'](path);
  }

  const refsAt = (paths: readonly string[]) => paths.flatMap((path) => fileRefs.at(path));
  const sourceOf = (fileRef: LocaleFileRef) => fileRefs.sourceOf(fileRef.fileGroup) ?? fileRef;
  const siblingsOf = (fileGroup: LocaleFileRef['fileGroup']) =>
    formatOf(fileGroup.source)?.consultsSiblings ? refsAt(Object.values(fileGroup.targets)) : [];
  const groups = new Set(refsAt(todo).map(({ fileGroup }) => fileGroup));
  const needed = [...refsAt(todo), ...refsAt(todo).map(sourceOf), ...[...groups].flatMap(siblingsOf)];
  const atBase = await fetchFiles(repository, tree, needed, limits);
  const atMerge = await fetchFiles(repository, keep.merged, refsAt(todo.filter(isPersons)), limits);

  for (const path of todo) {
    const [first] = fileRefs.at(path);
    if (!first) continue;
    await breathe();
    const present = atBase.file(first);
    const obstacle = present ? undefined : atBase.read(first);
    if (obstacle?.ok === false) {
      result.skipped.push({ reason: 'unwritable', message: `${path}: ${obstacle.finding.message}` });
      continue;
    }
    const [inConflict, rescued] = [keep.conflicts.has(path), keep.rescued?.get(path)];
    const persons = isPersons(path) ? personsVersion(base, path, { atBase, atMerge, inConflict, rescued }) : undefined;
    result.hasRemarks ||= persons?.hasRemarks === true;
    const original = atBase.file(sourceOf(first));
    const source: LocaleFile | undefined = original && {
      ...original,
      bytes: result.files.get(original.path)?.bytes ?? original.bytes,
    };

    const lines = byPath.get(path) ?? [];
    const byLocale = groupBy(lines, ({ locale }) => locale);
    const left = new Set<string>();
    let bytes = persons ? persons.bytes : present?.bytes;
    for (const { locale, fileGroup } of fileRefs.at(path)) {
      const own = (byLocale.get(locale) ?? []).map((line) =>
        persons?.marked.get(lineId(line)) === line.value ? { ...line, stale: true as const } : line,
      );
      const edits = [...(persons?.edits.get(locale) ?? []), ...own];
      const siblings = () => siblingsOf(fileGroup).flatMap((other) => atBase.file(other) ?? []);
      const edited = editLocaleFile({ ...placeIn(fileGroup, path, locale), bytes }, source, edits, {
        limits,
        siblings,
      });
      bytes = edited.bytes;
      for (const { key, message } of edited.refused) {
        left.add(lineId({ locale, key }));
        result.skipped.push({ reason: 'refused', message: `${path} ${key}: ${message}` });
      }
    }
    const blob = bytes ? blobId(bytes, base.commit) : '';
    if (blob === (tree.get(path)?.blob ?? '')) continue;
    take(lines.filter((line) => !left.has(lineId(line))));
    const madeFrom = persons || left.size > 0 ? null : recipe(path);
    result.files.set(path, { blob, bytes, madeFrom, byPerson: persons !== undefined });
  }
  return result;
}
