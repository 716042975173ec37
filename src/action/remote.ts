import { UserError } from '../catalog/errors.ts';
import { gitHistory } from '../git/history.ts';
import type { Heads } from '../git/repository.ts';
import { type GitDir, git } from '../git/run.ts';
import { repositoryOf } from './github.ts';
import type { Inputs } from './inputs.ts';
import { mask } from './log.ts';

const FIRST_DEPTH = 32;
const FATAL = 128;

export type Remote = ReturnType<typeof openRemote>;

/** The workflow's repository on GitHub. Fetching adds objects to the checkout at `dir`, and moves none of its refs. */
export function openRemote({ env, githubToken }: Inputs, dir: string) {
  const { url, host, fullName } = repositoryOf(env);
  const credentials = Buffer.from(`x-access-token:${githubToken}`).toString('base64');
  if (githubToken) mask(credentials);
  // actions/checkout sets this header too, and GitHub refuses two. An empty value clears those before it.
  const settings = {
    [`http.${host}/.extraheader`]: '',
    [`http.${host}/.extraHeader`]: `Authorization: Basic ${credentials}`,
  };
  const place: GitDir = githubToken ? { dir, settings: async () => settings } : dir;
  const ask = async (...args: string[]) => (await git(dir, args)).text.trim();

  async function reach(command: string, options: string[], names: readonly string[]): Promise<string> {
    try {
      return (await git(place, [command, ...options, `${url}.git`, ...names])).text;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const fix = 'Give the job the permission "contents: read", or give a github-token that has it.';
      throw new UserError('failed', `${fullName} cannot be fetched. ${fix} ${error.message}`);
    }
  }

  const has = async (commits: readonly string[]) =>
    (await git(dir, ['rev-list', '--no-walk', ...commits, '--'], { allow: [FATAL] })).code === 0;

  /** Fetches commits and, into a shallow checkout, more and more of their history until `isEnough`. */
  async function fetch(commits: readonly string[], isEnough: () => Promise<boolean>): Promise<void> {
    const options = ['--no-tags', '--no-write-fetch-head', '--no-recurse-submodules', '--no-auto-gc'];
    const isShallow = async () => (await ask('rev-parse', '--is-shallow-repository')) === 'true';
    if (!(await isShallow())) {
      if (!(await has(commits))) await reach('fetch', options, commits);
      return;
    }
    if ((await has(commits)) && (await isEnough())) return;
    // A smaller depth would take away history that the checkout has.
    for (let depth = FIRST_DEPTH + Number(await ask('rev-list', '--count', '--all')); ; depth *= 4) {
      await reach('fetch', [...options, `--depth=${depth}`], commits);
      if (Number(await ask('rev-list', '--count', ...commits, '--')) < depth || (await isEnough())) return;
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
