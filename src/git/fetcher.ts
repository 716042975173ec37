import { readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { messageOf, UserError } from '../catalog/errors.ts';
import type { ObjectReader } from './reader.ts';
import { type GitDir, git, withSettings } from './run.ts';
import { storeSmallPack } from './small-pack.ts';
import {
  authorization,
  fetchPack,
  gitHasNetworkSettings,
  listBranches,
  type Remote,
  SILENCE_SECONDS,
  Silence,
} from './upload-pack.ts';

/** Progress keeps a long first fetch from counting as silent. */
const FETCH = ['fetch', '--progress', '--no-tags', '--no-write-fetch-head', '--filter=blob:none', 'origin'];
/** Git's own default for `gc.autoPackLimit`. */
const MOST_PACKS = 50;

/**
 * The remote is in no file, only in the settings of the commands that may use it. So a rename needs no repair, and a
 * command without them reports what is missing where Git would fetch it object by object.
 */
const settingsFor = ({ url }: Remote, token: string) => ({
  'remote.origin.url': url,
  'remote.origin.promisor': 'true',
  'remote.origin.partialclonefilter': 'blob:none',
  [`http.${new URL(url).origin}/.extraHeader`]: `Authorization: ${authorization(token)}`,
  'gc.autoDetach': 'false',
  // Unpacking a small commit would take a second process.
  'fastimport.unpackLimit': '0',
  // Ending a silent Git would leave its HTTP helper waiting, so the helper has to give up by itself.
  'http.lowSpeedLimit': '1',
  'http.lowSpeedTime': String(SILENCE_SECONDS),
});

/** Brings a remote's objects into the bare clone in `dir`: directly where that works, and else with `git fetch`. */
export function openFetcher(dir: string, remote: Remote, reader: ObjectReader) {
  const local = { dir, isBare: true };
  const place: GitDir = { ...local, settings: async () => settingsFor(remote, await remote.token()) };
  const failure = (causes: string) => new UserError('failed', `Cannot fetch ${remote.url}: ${causes}`);
  let hasFailed = false;

  /** Undefined leaves the work to Git, which either does it or says well why it cannot. */
  async function directly<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    if (hasFailed || (await gitHasNetworkSettings(dir))) return undefined;
    try {
      return await work();
    } catch (error) {
      if (error instanceof Silence) throw failure(`unable to access it: ${error.message}.`);
      hasFailed = true;
      return undefined;
    }
  }

  async function byGit(from: GitDir, args: readonly string[], ids?: readonly string[]): Promise<void> {
    try {
      await git(from, [...FETCH, ...args], { input: ids && `${ids.join('\n')}\n` });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      throw failure((messageOf(error).match(/\b(?:fatal|error): .*/g) ?? [messageOf(error)]).join(' '));
    }
  }

  async function download(wanted: readonly string[], known: readonly string[]): Promise<true> {
    const pack = await fetchPack(remote, wanted, known);
    if (!(await storeSmallPack(dir, pack))) await git(local, ['index-pack', '--stdin', '--promisor'], { input: pack });
    if ((await reader.ask('info', wanted)).includes(undefined)) throw new Error('The pack lacks an object.');
    return true;
  }

  /** The clone's refs tell the next fetch what it has. Loose ones, which `git fetch` writes, would hide the list's. */
  async function keepRefs(heads: ReadonlyMap<string, string>): Promise<void> {
    const list = join(dir, 'packed-refs');
    await writeFile(`${list}.next`, [...heads].map(([name, commit]) => `${commit} refs/heads/${name}\n`).join(''));
    await rename(`${list}.next`, list);
    const loose = join(dir, 'refs/heads');
    for (const name of await readdir(loose)) await rm(join(loose, name), { recursive: true });
  }

  async function tidy(): Promise<void> {
    const packs = (await readdir(join(dir, 'objects/pack'))).filter((name) => name.endsWith('.pack'));
    if (packs.length > MOST_PACKS) await git(place, ['maintenance', 'run', '--auto', '--no-quiet']);
  }

  async function catchUp(): Promise<Map<string, string> | undefined> {
    const heads = await listBranches(remote);
    const refs = [...heads.keys()].map((name) => `refs/heads/${name}`);
    const known = new Set((await reader.ask('info', refs)).flatMap((commit) => commit?.id ?? []));
    // A whole history may be of any size.
    if (known.size === 0) return undefined;
    const wanted = [...new Set(heads.values())].filter((commit) => !known.has(commit));
    if (wanted.length === 0) return heads;
    await download(wanted, [...known]);
    await keepRefs(heads);
    await tidy();
    return heads;
  }

  return {
    place,

    /** Fetches every branch, and gives their heads. */
    async branches(): Promise<Map<string, string>> {
      const heads = await directly(catchUp);
      if (heads) return heads;
      await byGit(place, ['--prune', '+refs/heads/*:refs/heads/*']);
      const { text } = await git(local, ['for-each-ref', '--format=%(objectname) %(refname:lstrip=2)', 'refs/heads/']);
      return new Map([...text.matchAll(/^(\w+) (.+)$/gm)].map(([, commit = '', name = '']) => [name, commit]));
    },

    commits: (ids: readonly string[]) => byGit(place, ['--stdin'], ids),

    /** Blobs or trees. Told which commits we have, the remote would leave them out. */
    async contents(ids: readonly string[]): Promise<void> {
      if (await directly(() => download(ids, []))) return;
      await byGit(withSettings(place, { 'fetch.negotiationAlgorithm': 'noop' }), ['--stdin'], ids);
    },
  };
}
