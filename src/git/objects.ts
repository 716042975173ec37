import { LRUCache } from 'lru-cache';
import { UserError } from '../catalog/errors.ts';
import { findObjects } from './ask.ts';
import { kindOf } from './parse.ts';
import { fetchBlobs, promisorOf } from './partial.ts';
import { type GitDir, git } from './run.ts';
import type { SnapshotSource, Tree, TreeFile } from './snapshot.ts';

/** A repository's objects, and the place where Git can add to them. */
export interface ObjectStore extends SnapshotSource {
  place: GitDir;
  treeId(commit: string): Promise<string>;
}

export function missingObject(name: string): never {
  throw new UserError('failed', `Git's object ${name} is missing. Run git fsck.`);
}

export const treeIdIn = async (dir: GitDir, commit: string): Promise<string> =>
  (await git(dir, ['rev-parse', '--verify', `${commit}^{tree}`])).text.trim();

const CACHED_PATHS = 50_000;
const CACHED_FILES = 200;
const SMALL_FILE_BYTES = 64 * 1024;

const isObjectId = (name: string) => /^[0-9a-f]{40,64}$/.test(name);

/** Git needs each file's content to tell its size, so a partial clone does without. */
async function listTree(dir: GitDir, commit: string, { sizes }: { sizes: boolean }): Promise<Tree> {
  const { text } = await git(dir, ['ls-tree', '-r', ...(sizes ? ['-l'] : []), '-z', '--full-tree', commit]);
  const files = new Map<string, TreeFile>();
  for (const record of text.split('\0')) {
    const tab = record.indexOf('\t');
    if (tab < 0) continue;
    const [mode = '', , blob = '', size] = record.slice(0, tab).split(/ +/);
    files.set(record.slice(tab + 1), { blob, kind: kindOf(mode), size: Number(size) || 0 });
  }
  return files;
}

/**
 * Reads from Git's object store, so neither the work tree nor a symbolic link is ever followed. An id always stands
 * for the same content, so recent trees and small files are read once. A partial clone fetches only the files that are
 * measured or read.
 */
export function gitObjects(dir: GitDir): SnapshotSource {
  const trees = new LRUCache<string, Tree>({ maxSize: CACHED_PATHS, sizeCalculation: (tree) => tree.size + 1 });
  const files = new LRUCache<string, Uint8Array>({ max: CACHED_FILES });
  return {
    async tree(commit) {
      const tree = trees.get(commit) ?? (await listTree(dir, commit, { sizes: !(await promisorOf(dir)) }));
      if (isObjectId(commit)) trees.set(commit, tree);
      return tree;
    },

    async measure(listed) {
      const unmeasured = listed.filter(({ kind, size }) => kind !== 'submodule' && size === 0);
      if (unmeasured.length === 0 || !(await promisorOf(dir))) return;
      const found = await findObjects(
        dir,
        unmeasured.map(({ blob }) => blob),
      );
      const sizes = new Map(found.map(({ id, size }) => [id, size]));
      for (const file of unmeasured) file.size = sizes.get(file.blob) ?? 0;
    },

    async read(blobs) {
      const contents = new Map<string, Uint8Array>();
      const wanted = [...new Set(blobs)].filter((blob) => {
        const cached = files.get(blob);
        if (cached) contents.set(blob, cached);
        return !cached;
      });
      if (wanted.length === 0) return contents;
      await fetchBlobs(dir, wanted);
      const { bytes } = await git(dir, ['cat-file', '--batch'], { input: `${wanted.join('\n')}\n` });
      let at = 0;
      for (const blob of wanted) {
        const start = bytes.indexOf('\n', at) + 1;
        const size = Number(bytes.toString('latin1', at, start).split(' ')[2]);
        if (Number.isNaN(size)) missingObject(blob);
        const content = bytes.subarray(start, start + size);
        contents.set(blob, content);
        // A copy, or the whole batch would stay in memory.
        if (size <= SMALL_FILE_BYTES && isObjectId(blob)) files.set(blob, Buffer.from(content));
        at = start + size + 1;
      }
      return contents;
    },
  };
}
