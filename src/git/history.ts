import { UserError } from '../catalog/errors.ts';
import { writeCommit } from './commit.ts';
import type { History } from './repository.ts';
import { FATAL, type GitDir, git } from './run.ts';

const USAGE = 129;

export function gitHistory(dir: GitDir): History {
  async function mergeBase(one: string, other: string): Promise<string | undefined> {
    const { text } = await git(dir, ['merge-base', one, other], { allow: [1, FATAL] });
    return text.trim() || undefined;
  }

  return {
    mergeBase,

    async merge(ours, theirs, fork) {
      // After a force-push, a stand-in commit that descends from the fork keeps the dropped commits from coming back.
      const descendant =
        fork === theirs || (await mergeBase(fork, theirs)) === fork
          ? theirs
          : await writeCommit(dir, { parents: [fork], from: theirs, files: new Map(), message: 'Stand-in' });
      const { code, text } = await git(
        dir,
        ['merge-tree', '--write-tree', '--name-only', '--no-messages', '-z', ours, descendant],
        { allow: [1, USAGE] },
      );
      if (code === USAGE) {
        throw new UserError('failed', 'Adding to a proposal that a person has committed to needs Git 2.38 or newer.');
      }
      const [tree = '', ...conflicts] = text.split('\0').filter(Boolean);
      return { tree, conflicts };
    },

    async hadBlob(from, to, path, blob) {
      const search = [`--find-object=${blob}`, `${from}..${to}`, '--', `:(top,literal)${path}`];
      return (await git(dir, ['log', '-1', '--format=%H', ...search])).text !== '';
    },
  };
}
