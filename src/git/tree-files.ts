import { pathsNamingLocales, resolveLayout } from '../catalog/config/layout.ts';
import type { Config, Layout } from '../catalog/config/types.ts';
import type { Limits } from '../catalog/limits.ts';
import type { ReadFile } from '../catalog/report/types.ts';
import type { SnapshotSource, Tree } from './snapshot.ts';
import { refuseLarge } from './worktree/disk.ts';

/** Fetches the files at `paths` together, and gives a reader for them. */
export async function readerOf(
  source: SnapshotSource,
  tree: Tree,
  paths: readonly string[],
  limits: Limits,
): Promise<ReadFile> {
  const files = paths.flatMap((path) => tree.get(path) ?? []);
  await source.measure?.(files);
  const contents = await source.read(files.filter(({ size }) => size <= limits.fileBytes).map(({ blob }) => blob));
  return (path) => {
    const file = tree.get(path);
    if (file) refuseLarge(path, file.size, limits);
    return file && contents.get(file.blob);
  };
}

/** What a config means for a commit's `tree`. `earlier` is the layout that was last known. */
export async function layoutOf(
  source: SnapshotSource,
  tree: Tree,
  config: Config,
  limits: Limits,
  earlier?: Layout,
): Promise<Layout> {
  const paths = [...tree.keys()].filter((path) => !path.startsWith('../'));
  const wanted = pathsNamingLocales(config, paths).filter((path) => tree.get(path)?.kind !== 'submodule');
  const contents = wanted.length > 0 ? { readFile: await readerOf(source, tree, wanted, limits), earlier } : undefined;
  return resolveLayout(config, paths, limits, contents);
}
