import { UserError } from '../catalog/errors.ts';
import { ask, isShallow } from './ask.ts';
import { gitHistory } from './history.ts';
import { lacking, ONLY_OBJECTS, promisorOf } from './partial.ts';
import type { Heads } from './repository.ts';
import { folderOf, type GitDir, git, withSettings } from './run.ts';

const FIRST_DEPTH = 32;
/** A remote that exists only in the settings of our own commands. */
const REMOTE = 'localeops';

export type CheckoutRemote = ReturnType<typeof checkoutRemote>;

/**
 * The remote of a workflow's checkout, which may be shallow. `place` carries the credentials. Fetching adds objects to
 * the checkout, and moves none of its refs.
 */
export function checkoutRemote(place: GitDir, { url, fullName }: { url: string; fullName: string }) {
  const dir = folderOf(place);
  const countCommits = async (...among: string[]) => Number(await ask(dir, 'rev-list', '--count', ...among, '--'));

  async function reach(command: string, options: readonly string[], names: readonly string[]): Promise<string> {
    // Without a filter, a fetch into a partial clone would bring every file of the commits that it adds.
    const filter = { [`remote.${REMOTE}.promisor`]: 'true', [`remote.${REMOTE}.partialclonefilter`]: 'blob:none' };
    const settings = { [`remote.${REMOTE}.url`]: `${url}.git`, ...((await promisorOf(dir)) ? filter : {}) };
    try {
      return (await git(withSettings(place, settings), [command, ...options, REMOTE, ...names])).text;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const fix = 'Give the job the permission "contents: read", or give a github-token that has it.';
      throw new UserError('failed', `${fullName} cannot be fetched. ${fix} ${error.message}`);
    }
  }

  const has = async (commits: readonly string[]) => (await lacking(dir, commits)).length === 0;

  /** Fetches commits and, into a shallow checkout, more and more of their history until `isEnough`. */
  async function fetch(commits: readonly string[], isEnough: () => Promise<boolean>): Promise<void> {
    if (!(await isShallow(dir))) {
      if (!(await has(commits))) await reach('fetch', ONLY_OBJECTS, commits);
      return;
    }
    if ((await has(commits)) && (await isEnough())) return;
    // A smaller depth would take away history that the checkout has.
    for (let depth = FIRST_DEPTH + (await countCommits('--all')); ; depth *= 4) {
      await reach('fetch', [...ONLY_OBJECTS, `--depth=${depth}`], commits);
      if ((await countCommits(...commits)) < depth || (await isEnough())) return;
    }
  }

  return {
    place,
    fetch,

    async heads(names: readonly string[]): Promise<Heads> {
      const text = await reach('ls-remote', ['--symref'], ['HEAD', ...names.map((name) => `refs/heads/${name}`)]);
      const branches = [...text.matchAll(/^(\w+)\trefs\/heads\/(.+)$/gm)].map(
        ([, id = '', name = '']) => [name, id] as const,
      );
      return { defaultBranch: /^ref: refs\/heads\/(.+)\tHEAD$/m.exec(text)?.[1] ?? '', branches: new Map(branches) };
    },

    /** Fetches a branch's head and proposals of it, as far back as where they part, and until `isEnough`. */
    fetchWith(commit: string, others: readonly string[], isEnough = async () => true): Promise<void> {
      const { mergeBase } = gitHistory(dir);
      return fetch([...new Set([commit, ...others])], async () => {
        for (const other of others) if (!(await mergeBase(other, commit))) return false;
        return isEnough();
      });
    },
  };
}
