import { tooLarge } from '../catalog/formats/fault.ts';
import { fileError, readLocaleFile } from '../catalog/formats/read.ts';
import type { FileShape, LocaleFile, ReadResult } from '../catalog/formats/types.ts';
import type { Limits } from '../catalog/limits.ts';
import type { SnapshotSource, Tree, TreeFile } from '../git/snapshot.ts';
import type { LocaleFileRef } from './environment.ts';

/** The locale files of one commit, fetched together. */
export interface Fetched {
  /** Undefined when the commit has no such file, or it is not one that can be read. */
  file(fileRef: LocaleFileRef): LocaleFile | undefined;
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
    if (file) return end === path.length || file.kind === 'symlink' || file.kind === 'submodule' ? file : undefined;
  }
  return undefined;
}

export async function fetchFiles(
  source: SnapshotSource,
  tree: Tree,
  fileRefs: Iterable<LocaleFileRef>,
  limits: Limits,
): Promise<Fetched> {
  const present = [...fileRefs].flatMap(({ path }) => tree.get(path) ?? []);
  await source.measure?.(present);
  const contents = await source.read(present.filter((file) => !obstacle(file, limits)).map(({ blob }) => blob));

  function file({ path, locale, fileGroup }: LocaleFileRef): LocaleFile | undefined {
    const bytes = contents.get(tree.get(path)?.blob ?? '');
    return bytes && { path, locale, prefix: fileGroup.prefix, bytes };
  }

  return {
    file,
    read(fileRef, shape) {
      const found = occupant(tree, fileRef.path);
      const problem = found && obstacle(found, limits);
      if (problem) return { ok: false, finding: fileError(fileRef, problem) };
      const present = file(fileRef);
      if (present) return readLocaleFile(present, { shape, limits });
      return { ok: true, entries: [], findings: [], shape: shape ?? { layout: 'tree', rooted: false } };
    },
  };
}
