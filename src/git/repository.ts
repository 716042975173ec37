import type { SnapshotSource } from './snapshot.ts';

export interface Heads {
  defaultBranch: string;
  /** The commit at each branch's head, as of one moment. */
  branches: ReadonlyMap<string, string>;
  /** In a repository that people work in: the branches that a work tree has. */
  checkedOut?: ReadonlySet<string>;
  /** There too: the branch that this work tree has. */
  current?: string;
  /** The environments of branches that the config gives none. */
  ownEnvironments?: ReadonlyMap<string, string>;
}

export interface NewCommit {
  parents: readonly string[];
  /** The tree, or a commit with the tree, to start from. */
  from: string;
  /** New contents, a blob that the repository has, or null to delete. */
  files: ReadonlyMap<string, { content: Uint8Array | string; executable: boolean } | null>;
  message: string;
}

export interface LoggedCommit {
  id: string;
  parents: string[];
  /** Both are written as `Name <address>`. */
  author: string;
  committer: string;
  message: string;
}

/** Git's own reasoning about commits. */
export interface History {
  /** The newest commit that the two share. Undefined also when one of them is gone. */
  mergeBase(one: string, other: string): Promise<string | undefined>;
  /** Merges in memory as if `fork` were an ancestor of both. A conflicted file holds markers. */
  merge(ours: string, theirs: string, fork: string): Promise<{ tree: string; conflicts: string[] }>;
  /** Whether any commit after `from`, up to `to`, had this blob at this path. */
  hadBlob(from: string, to: string, path: string, blob: string): Promise<boolean>;
  /** The newest commits after `from`, up to `to`, each before its parents. Empty when one of the two is gone. */
  log(from: string, to: string): Promise<LoggedCommit[]>;
  /** The blobs that commits after `from`, up to `to`, wrote to each path, newest first. A deletion is an empty one. */
  versions(from: string, to: string, paths: readonly string[]): Promise<string[][]>;
}

export type Move = 'moved' | 'raced' | 'checked-out';

/** Where a proposal goes. */
export interface ProposalTarget {
  /** A pull request keeps the branch's commits after the branch is gone. */
  keepsCommits?: true;
  /** Creates a commit that no branch has yet. */
  commit(commit: NewCommit): Promise<string>;
  /** Compare-and-swap. Undefined stands for a branch that does not exist. */
  move(branch: string, from: string | undefined, to: string | undefined): Promise<Move>;
}

/** All that reconciling needs. */
export interface Branches extends SnapshotSource {
  heads(): Promise<Heads>;
}

export interface Repository extends Branches, History, ProposalTarget {
  /** A branch's head at this moment, which in the middle of a pass may be past the one in `heads`. */
  latest(branch: string): Promise<string | undefined>;
}
