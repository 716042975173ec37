import { join } from 'node:path';
import { UserError } from '../../catalog/errors.ts';
import type { Repository } from '../repository.ts';
import { writeCommit } from './commit.ts';
import { gitHistory } from './history.ts';
import { gitObjects } from './objects.ts';
import { git } from './run.ts';

const HEADS = 'refs/heads/';
const FATAL = 128;

export interface LocalRepository extends Repository {
  dir: string;
  branch: string;
  /** Where the embedded store lives unless told otherwise. */
  dataDir: string;
}

async function listBranches(dir: string, pattern: string) {
  const { text } = await git(dir, [
    'for-each-ref',
    '--format=%(refname)%00%(objectname)%00%(worktreepath)%00',
    pattern,
  ]);
  return text.split('\0\n').flatMap((record) => {
    const [ref, commit, worktree] = record.split('\0');
    return ref && commit ? [{ name: ref.slice(HEADS.length), commit, checkedOut: Boolean(worktree) }] : [];
  });
}

/** A repository on this machine. Its default branch is the one that is checked out now. */
export async function openLocalRepository(dir: string): Promise<LocalRepository> {
  const common = await git(dir, ['rev-parse', '--path-format=absolute', '--git-common-dir'], { allow: [FATAL] });
  if (common.code !== 0) {
    throw new UserError(
      'invalid_input',
      `${dir} is not a Git repository. Run git init there and commit your locale files.`,
    );
  }
  const head = await git(dir, ['symbolic-ref', '--quiet', 'HEAD'], { allow: [1] });
  const branch = head.text.trim().slice(HEADS.length);
  if (!branch || branch.startsWith('localeops/')) {
    const state = branch ? `the proposal ${branch}` : 'no branch';
    throw new UserError(
      'invalid_input',
      `${dir} has ${state} checked out. Switch to the branch that LocaleOps should follow.`,
    );
  }

  return {
    ...gitObjects(dir),
    ...gitHistory(dir),
    dir,
    branch,
    dataDir: join(common.text.trim(), 'localeops'),
    unlistedEnvironment: 'dev',
    commit: (commit) => writeCommit(dir, commit),

    async heads() {
      const branches = await listBranches(dir, HEADS);
      return {
        defaultBranch: branch,
        branches: new Map(branches.map(({ name, commit }) => [name, commit])),
        checkedOut: new Set(branches.filter(({ checkedOut }) => checkedOut).map(({ name }) => name)),
      };
    },

    async move(name, from, to) {
      const ref = HEADS + name;
      const look = async () => (await listBranches(dir, ref)).find((found) => found.name === name);
      if (from && (await look())?.checkedOut) return 'checked-out';
      const command = !to ? `delete ${ref} ${from}` : from ? `update ${ref} ${to} ${from}` : `create ${ref} ${to}`;
      try {
        await git(dir, ['update-ref', '-m', 'localeops: propose', '--stdin'], { input: `start\n${command}\ncommit\n` });
        return 'moved';
      } catch (error) {
        if ((await look())?.commit !== from) return 'raced';
        throw error;
      }
    },
  };
}
