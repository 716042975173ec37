import { UserError } from '../catalog/errors.ts';
import { writeCommit } from './commit.ts';
import type { History } from './repository.ts';
import { FATAL, type GitDir, git } from './run.ts';

const USAGE = 129;
const MOST_COMMITS = 500;
/** With more paths than this, the command line could grow too long, so Git is asked about all. */
const MOST_PATHS = 200;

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

    async log(from, to) {
      const format = '--format=%H%n%P%n%an <%ae>%n%cn <%ce>%n%B%x00';
      const args = ['rev-list', '--topo-order', `--max-count=${MOST_COMMITS}`, format, `${from}..${to}`, '--'];
      const { text } = await git(dir, args, { allow: [FATAL] });
      return text.split('\0\n').flatMap((record) => {
        const [, id, parents = '', author = '', committer = '', ...message] = record.split('\n');
        return id
          ? { id, parents: parents.split(' ').filter(Boolean), author, committer, message: message.join('\n') }
          : [];
      });
    },

    async versions(from, to, paths) {
      const only = paths.length > MOST_PATHS ? [] : paths.map((path) => `:(top,literal)${path}`);
      const raw = ['--raw', '-z', '--no-abbrev', '--no-renames', '--no-relative', '--no-show-signature', '--format='];
      const walk = ['--first-parent', '-m', `--max-count=${MOST_COMMITS}`, `${from}..${to}`];
      const { text } = await git(dir, ['log', ...raw, ...walk, '--', ...only], { allow: [FATAL] });
      const found = new Map(paths.map((path) => [path, [] as string[]]));
      for (const [, blob = '', path = ''] of text.matchAll(/:\d+ \d+ \w+ (\w+) \w\0([^\0]+)\0/g)) {
        found.get(path)?.push(/^0+$/.test(blob) ? '' : blob);
      }
      return paths.map((path) => found.get(path) ?? []);
    },
  };
}
