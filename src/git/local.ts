import { join } from 'node:path';
import { UserError } from '../catalog/errors.ts';
import { ask } from './ask.ts';
import { writeCommit } from './commit.ts';
import { gitHistory } from './history.ts';
import { gitObjects } from './objects.ts';
import type { Heads, Repository } from './repository.ts';
import { FATAL, git, noRepository } from './run.ts';

const HEADS = 'refs/heads/';
const BRANCH_FORMAT = '--format=%(refname)%00%(objectname)%00%(worktreepath)%00%(HEAD)%00';

export interface LocalRepository extends Repository {
  dir: string;
  /** Where `heads` may have to store what it finds: the same, without storing and so without waiting for a pass. */
  peekHeads?(): Promise<Heads>;
}

async function listBranches(dir: string, pattern: string) {
  const { text } = await git(dir, ['for-each-ref', BRANCH_FORMAT, pattern]);
  return text.split('\0\n').flatMap((record) => {
    const [ref, commit, worktree, mark] = record.split('\0');
    return ref && commit
      ? [{ name: ref.slice(HEADS.length), commit, checkedOut: Boolean(worktree), isCurrent: mark === '*' }]
      : [];
  });
}

async function findBranch(dir: string, name: string) {
  return (await listBranches(dir, HEADS + name)).find((found) => found.name === name);
}

/** Where a repository's local store lives unless told otherwise. */
export async function dataDirOf(dir: string): Promise<string> {
  const answer = await git(dir, ['rev-parse', '--path-format=absolute', '--git-common-dir'], { allow: [FATAL] });
  if (answer.code === 0) return join(answer.text.trim(), 'localeops');
  throw noRepository(dir, answer, 'Run git init there and commit your locale files.');
}

export async function checkedOutBranch(dir: string): Promise<string> {
  const branch = (await ask(dir, 'symbolic-ref', '--quiet', 'HEAD')).slice(HEADS.length);
  if (branch && !branch.startsWith('localeops/')) return branch;
  const state = branch ? `the proposal ${branch}` : 'no branch';
  throw new UserError(
    'invalid_input',
    `${dir} has ${state} checked out. Switch to the branch that LocaleOps should follow.`,
  );
}

/** A repository on this machine. Its default branch is `preferred` if that exists, else the one that is checked out. */
export async function openLocalRepository(dir: string, preferred?: string) {
  const exists = preferred && (await findBranch(dir, preferred));
  const branch = exists ? preferred : await checkedOutBranch(dir);
  return { ...repositoryAt(dir, branch), branch };
}

export function repositoryAt(dir: string, defaultBranch: string): LocalRepository {
  return {
    ...gitObjects(dir),
    ...gitHistory(dir),
    dir,
    commit: (commit) => writeCommit(dir, commit),

    latest: async (name) => (await findBranch(dir, name))?.commit,

    async heads() {
      const branches = await listBranches(dir, HEADS);
      return {
        defaultBranch,
        current: branches.find(({ isCurrent }) => isCurrent)?.name,
        branches: new Map(branches.map(({ name, commit }) => [name, commit])),
        checkedOut: new Set(branches.filter(({ checkedOut }) => checkedOut).map(({ name }) => name)),
      };
    },

    async move(name, from, to) {
      const ref = HEADS + name;
      if (from && (await findBranch(dir, name))?.checkedOut) return 'checked-out';
      const command = !to ? `delete ${ref} ${from}` : from ? `update ${ref} ${to} ${from}` : `create ${ref} ${to}`;
      try {
        await git(dir, ['update-ref', '-m', 'localeops: propose', '--stdin'], { input: `start\n${command}\ncommit\n` });
        return 'moved';
      } catch (error) {
        if ((await findBranch(dir, name))?.commit !== from) return 'raced';
        throw error;
      }
    },
  };
}
