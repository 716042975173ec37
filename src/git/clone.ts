import { existsSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, UserError } from '../catalog/errors.ts';
import { findObjects } from './ask.ts';
import { gitHistory } from './history.ts';
import { gitObjects, listTree } from './objects.ts';
import type { History } from './repository.ts';
import { type GitDir, git } from './run.ts';
import type { SnapshotSource } from './snapshot.ts';

export interface Remote {
  url: string;
  /** Asked for each command, as a token may end during a long pass. */
  token(): Promise<string>;
}

/** A cache of a remote repository: all its commits and trees, and only the contents that were asked for. */
export interface Clone extends SnapshotSource, History {
  place: GitDir;
  /** Fetches every branch, and gives their heads. */
  fetchBranches(): Promise<Map<string, string>>;
  /** These two fetch what it lacks, in one request. */
  fetchCommits(commits: readonly string[]): Promise<void>;
  fetchContents(blobs: readonly string[]): Promise<void>;
}

/** Progress keeps a long first fetch from counting as silent. */
const FETCH = ['fetch', '--progress', '--no-tags', '--no-write-fetch-head', '--filter=blob:none', 'origin'];

/**
 * The remote is in no file, only in the settings of the commands that may use it. So a rename needs no repair, and a
 * command without them reports what is missing where Git would fetch it object by object.
 */
const settingsFor = ({ url }: Remote, token: string) => ({
  'remote.origin.url': url,
  'remote.origin.promisor': 'true',
  'remote.origin.partialclonefilter': 'blob:none',
  [`http.${new URL(url).origin}/.extraHeader`]: `Authorization: Basic ${btoa(`x-access-token:${token}`)}`,
  'gc.autoDetach': 'false',
  // Ending a silent Git would leave its HTTP helper waiting, so the helper has to give up by itself.
  'http.lowSpeedLimit': '1',
  'http.lowSpeedTime': '60',
});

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

export async function openClone(dir: string, remote: Remote): Promise<Clone> {
  const local = { dir, isBare: true };
  if (!existsSync(join(dir, 'objects/pack'))) {
    await mkdir(dir, { recursive: true, mode: 0o700 });
    await git(local, ['init', '--quiet', '--bare']);
  }
  const reaching = (more: Record<string, string> = {}): GitDir => ({
    ...local,
    settings: async () => ({ ...settingsFor(remote, await remote.token()), ...more }),
  });
  const place = reaching();
  const sizes = new Map<string, number>();

  async function fetch(from: GitDir, args: readonly string[], input?: string): Promise<void> {
    try {
      await git(from, [...FETCH, ...args], { input });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const causes = messageOf(error).match(/\b(?:fatal|error): .*/g) ?? [messageOf(error)];
      throw new UserError('failed', `Cannot fetch ${remote.url}: ${causes.join(' ')}`);
    }
  }

  /** Notes the sizes of the objects that are here, and gives the others. */
  async function lacking(ids: readonly string[]): Promise<string[]> {
    const unknown = [...new Set(ids)].filter((id) => !sizes.has(id));
    for (const { id, size } of await findObjects(local, unknown)) sizes.set(id, size);
    return unknown.filter((id) => !sizes.has(id));
  }

  async function fetchObjects(ids: readonly string[], from = place): Promise<void> {
    const missing = await lacking(ids);
    if (missing.length > 0) await fetch(from, ['--stdin'], `${missing.join('\n')}\n`);
  }

  /** Told which commits we have, the remote would leave out their contents. */
  const fetchContents = (blobs: readonly string[]) =>
    fetchObjects(blobs, reaching({ 'fetch.negotiationAlgorithm': 'noop' }));

  return {
    ...gitHistory(place),
    place,
    fetchCommits: (commits) => fetchObjects(commits),
    fetchContents,
    tree: (commit) => listTree(place, commit, { sizes: false }),

    async measure(files) {
      const blobs = files.filter(({ kind }) => kind !== 'submodule').map(({ blob }) => blob);
      await fetchContents(blobs);
      await lacking(blobs);
      for (const file of files) file.size = sizes.get(file.blob) ?? 0;
    },

    async read(blobs) {
      await fetchContents(blobs);
      return gitObjects(local).read(blobs);
    },

    async fetchBranches() {
      await fetch(place, ['--prune', '+refs/heads/*:refs/heads/*']);
      const { text } = await git(local, ['for-each-ref', '--format=%(objectname) %(refname:lstrip=2)', 'refs/heads/']);
      return new Map([...text.matchAll(/^(\w+) (.+)$/gm)].map(([, commit = '', name = '']) => [name, commit]));
    },
  };
}
