import { existsSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { LRUCache } from 'lru-cache';
import { UserError } from '../catalog/errors.ts';
import { findObjects } from './ask.ts';
import { openFetcher } from './fetcher.ts';
import { gitHistory } from './history.ts';
import { missingObject, type ObjectStore } from './objects.ts';
import { parseCommit, walkTree } from './parse.ts';
import { type GitObject, openReader } from './reader.ts';
import type { History } from './repository.ts';
import { git } from './run.ts';
import type { Tree } from './snapshot.ts';
import type { Remote } from './upload-pack.ts';

const CACHED_TREES = 4;

/** A cache of a remote repository: all its commits and trees, and only the contents that were asked for. */
export interface Clone extends ObjectStore, History {
  /** Fetches every branch, and gives their heads. */
  fetchBranches(): Promise<Map<string, string>>;
  /** These two fetch what it lacks, in one request. */
  fetchCommits(commits: readonly string[]): Promise<void>;
  fetchContents(blobs: readonly string[]): Promise<void>;
  committedAt(commit: string): Promise<number>;
  /** Ends the Git process that reads it. */
  close(): Promise<void>;
}

/** Whether a failure comes from the clone: it has lost objects or refs, or holds a lock that a killed Git left. */
export async function isDamaged(dir: string, failure: unknown): Promise<boolean> {
  // In an outage, reading every object of every clone would only add to the trouble.
  const isSuspect =
    failure instanceof UserError && failure.code === 'failed' && !/unable to access/.test(failure.message);
  if (!isSuspect || !existsSync(dir)) return false;
  const settings = async () => ({ 'remote.origin.promisor': 'true' });
  try {
    await git({ dir, isBare: true, settings }, ['fsck', '--no-dangling', '--progress']);
    return (await readdir(dir, { recursive: true })).some((name) => name.endsWith('.lock'));
  } catch {
    return true;
  }
}

/** A clone that is only read may name a `neighbour` of the same remote, whose contents it then need not fetch. */
export async function openClone(dir: string, remote: Remote, neighbour?: string): Promise<Clone> {
  const local = { dir, isBare: true };
  if (!existsSync(join(dir, 'objects/pack'))) {
    await mkdir(dir, { recursive: true, mode: 0o700 });
    const env = { GIT_DEFAULT_REF_FORMAT: 'files', GIT_DEFAULT_HASH: 'sha1' };
    await git(local, ['init', '--quiet', '--bare'], { env });
  }
  const reader = openReader(dir, neighbour && relative(dir, neighbour));
  const fetcher = openFetcher(dir, remote, reader);
  const history = gitHistory(fetcher.place);
  const heads = new Set<string>();

  /** Fetches those that are missing, with `fetch`. */
  async function objects(command: 'info' | 'contents', names: readonly string[], fetch = fetcher.contents) {
    const here = await reader.ask(command, names);
    const missing = names.filter((_, at) => !here[at]);
    if (missing.length > 0) await fetch([...new Set(missing)]);
    const fetched = (await reader.ask(command, missing)).values();
    return names.map((name, at): GitObject => here[at] ?? fetched.next().value ?? missingObject(name));
  }

  async function treeId(name: string): Promise<string> {
    const [tree] = await objects('info', [`${name}^{tree}`], () => fetcher.contents([name]));
    return tree?.id ?? missingObject(name);
  }

  const trees = new LRUCache<string, Tree>({
    max: CACHED_TREES,
    ignoreFetchAbort: true,
    fetchMethod: async (name) => walkTree(await treeId(name), (ids) => objects('contents', ids)),
  });

  async function commitsNamed(...ids: string[]) {
    return (await reader.ask('contents', ids)).map((found) =>
      found?.type === 'commit' ? parseCommit(found) : undefined,
    );
  }

  return {
    ...history,
    place: fetcher.place,
    treeId,
    tree: (commit) => trees.forceFetch(commit),
    close: reader.close,
    committedAt: async (commit) => (await commitsNamed(commit))[0]?.committedAt ?? missingObject(commit),

    /** Most questions are about a commit and its parent, or two with the same parent. Those need no search. */
    async mergeBase(one, other) {
      const [ours, theirs] = (await commitsNamed(one, other)).map((commit) => commit?.parents);
      if (!ours || !theirs) return history.mergeBase(one, other);
      if (one === other || ours.includes(other)) return other;
      if (theirs.includes(one)) return one;
      return ours.length === 1 && ours.join() === theirs.join() ? ours[0] : history.mergeBase(one, other);
    },

    async measure(listed) {
      const files = listed.filter(({ kind, size }) => kind !== 'submodule' && size === 0);
      const found = await objects(
        'info',
        files.map(({ blob }) => blob),
      );
      for (const [at, file] of files.entries()) file.size = found[at]?.size ?? 0;
    },

    read: async (blobs) =>
      new Map((await objects('contents', [...new Set(blobs)])).map(({ id, bytes }) => [id, bytes])),

    async fetchContents(blobs) {
      await objects('info', blobs);
    },

    async fetchCommits(commits) {
      const unsure = commits.filter((commit) => !heads.has(commit));
      // The reader would find the neighbour's too, where history cannot be searched.
      const present = new Set((await findObjects(local, unsure)).map(({ id }) => id));
      const missing = unsure.filter((commit) => !present.has(commit));
      if (missing.length > 0) await fetcher.commits(missing);
    },

    async fetchBranches() {
      const branches = await fetcher.branches();
      for (const commit of branches.values()) heads.add(commit);
      return branches;
    },
  };
}
