export interface TreeFile {
  /** Git's id for the content. */
  blob: string;
  kind: 'file' | 'executable' | 'symlink' | 'submodule';
  size: number;
}

/** Every path of one commit. */
export type Tree = ReadonlyMap<string, TreeFile>;

/** Where files come from: a local repository, a clone or an upload. */
export interface SnapshotSource {
  /** Its commit ids are only a client's word, so nothing that other projects see may be cached by them. */
  isHearsay?: true;
  tree(commit: string): Promise<Tree>;
  /** Contents by blob id. */
  read(blobs: readonly string[]): Promise<Map<string, Uint8Array>>;
}
