export interface TreeFile {
  /** Git's id for the content. */
  blob: string;
  kind: 'file' | 'executable' | 'symlink' | 'submodule';
  size: number;
}

/** Whether there is something at a path that is never read: a symbolic link or a submodule. */
export const isLink = (file: Pick<TreeFile, 'kind'> | undefined): boolean =>
  file?.kind === 'symlink' || file?.kind === 'submodule';

/** Every path of one commit. */
export type Tree = ReadonlyMap<string, TreeFile>;

/** Where files come from: a local repository, a clone or an upload. */
export interface SnapshotSource {
  /** A commit id does not fix its content, as when that is only a client's word. Nothing may be cached by one. */
  isUncacheable?: true;
  tree(commit: string): Promise<Tree>;
  /** Where contents come on demand, a file's `size` is 0 until this has fetched it and filled that in. */
  measure?(files: readonly TreeFile[]): Promise<void>;
  /** Contents by blob id. */
  read(blobs: readonly string[]): Promise<Map<string, Uint8Array>>;
}

export function differingPaths(a: Tree, b: Tree): string[] {
  const changed = [...a].filter(([path, { blob, kind }]) => b.get(path)?.blob !== blob || b.get(path)?.kind !== kind);
  return [...changed.map(([path]) => path), ...[...b.keys()].filter((path) => !a.has(path))];
}
