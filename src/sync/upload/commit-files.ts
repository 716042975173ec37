import { matchSet } from '../../catalog/config/match.ts';
import { CONFIG_PATHS } from '../../catalog/config/paths.ts';
import { foldersOf } from '../../catalog/config/pattern.ts';
import { UserError } from '../../catalog/errors.ts';
import type { Limits } from '../../catalog/limits.ts';
import { readSources, type SourceCatalog } from '../../catalog/report/files.ts';
import type { ProjectFiles } from '../../catalog/report/types.ts';
import { isLink, type Tree } from '../../git/snapshot.ts';
import { layoutOf } from '../../git/tree-files.ts';
import { configAt } from '../branch-config.ts';
import { localeFilesOf } from '../environment.ts';
import type { Base } from '../proposal/types.ts';
import { fetchFiles } from '../read-files.ts';
import type { SnapshotFile } from './protocol.ts';

/** A commit as a client reads it, without a store. */
export interface CommitFiles extends ProjectFiles {
  base: Base;
  sources: readonly SourceCatalog[];
  /** All that a server needs to hear of: the config, the locale files, the flags file, and links that may stand in their way. */
  listed: SnapshotFile[];
}

/** Reads from Git's objects. A file that is a link or too large throws, as one on disk would. */
export async function readerOf({ repository, fileRefs, limits }: Omit<Base, 'commit' | 'shapeOf'>, tree: Tree) {
  const fetched = await fetchFiles(repository, tree, fileRefs.all, limits);
  return (path: string): Uint8Array | undefined => {
    const [fileRef] = fileRefs.at(path);
    const file = fileRef && fetched.file(fileRef);
    const obstacle = fileRef && !file && fetched.obstacleAt(fileRef);
    if (obstacle) throw new UserError('failed', obstacle);
    return file?.bytes;
  };
}

export async function openCommit(
  repository: Base['repository'],
  { branch, commit }: { branch: string; commit: string },
  limits: Limits,
): Promise<CommitFiles> {
  const config = await configAt(repository, commit, branch);
  const tree = await repository.tree(commit);
  const inside = [...tree.keys()].filter((path) => !path.startsWith('../'));
  const paths = new Set(config.files.flatMap((set) => matchSet(config, set, inside).map(({ path }) => path)));
  const layout = await layoutOf(repository, tree, config, limits);
  const fileRefs = localeFilesOf({ config, layout });
  const files = { config, layout, limits, readFile: await readerOf({ repository, fileRefs, limits }, tree) };
  const sources = readSources(files);
  const shapes = new Map(sources.map(({ path, shape }) => [path, shape]));

  const folders = foldersOf(config);
  const isNear = (path: string) => folders.some((folder) => path.startsWith(folder) || folder.startsWith(`${path}/`));
  const relevant = inside.flatMap((path) => {
    const file = tree.get(path);
    const matters =
      paths.has(path) ||
      path === config.flags ||
      CONFIG_PATHS.some((name) => name === path) ||
      (isLink(file) && isNear(path));
    return file && matters ? { path, file } : [];
  });
  await repository.measure?.(relevant.map(({ file }) => file));
  const listed = relevant.map(({ path, file }) => ({ path, ...file }));
  const base: Base = { repository, commit, fileRefs, limits, shapeOf: ({ fileGroup }) => shapes.get(fileGroup.source) };
  return { ...files, sources, listed, base };
}
