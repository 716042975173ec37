import { isUtf8 } from 'node:buffer';
import { UserError } from '../catalog/errors.ts';
import { writeCommit } from '../git/commit.ts';
import { gitObjects } from '../git/objects.ts';
import type { NewCommit } from '../git/repository.ts';
import { type GitDir, git } from '../git/run.ts';
import type { GitHubRepo } from './repo.ts';

/** GitHub times out on a very large tree, so one is built in steps of this size. */
const STEP = { bytes: 10 * 1024 * 1024, entries: 500 };

const MODES = ['100644', '100755', '120000', '160000'] as const;

interface Entry {
  path: string;
  mode: (typeof MODES)[number];
  type: 'blob' | 'commit';
  sha?: string | null;
  content?: string;
}

/** What turns one commit's tree into another's. Deletions come first, as a file may give way to a folder. */
async function changes(dir: GitDir, from: string, to: string): Promise<Entry[]> {
  const { text } = await git(dir, ['diff-tree', '-r', '-z', '--no-renames', from, to]);
  const entries = [...text.matchAll(/:(\d+) (\d+) \w+ (\w+) (\w)\0([^\0]*)\0/g)].map(
    ([, was, is, sha, status, path = '']): Entry => {
      const mode = MODES.find((known) => known === (status === 'D' ? was : is)) ?? '100644';
      return { path, mode, type: mode === '160000' ? 'commit' : 'blob', sha: status === 'D' ? null : sha };
    },
  );
  return [...entries.filter(({ sha }) => !sha), ...entries.filter(({ sha }) => sha)];
}

function inSteps(entries: readonly Entry[]): Entry[][] {
  const steps: Entry[][] = [];
  let bytes = 0;
  for (const entry of entries) {
    const size = Buffer.byteLength(entry.content ?? '');
    const step = steps.at(-1);
    const fits = step && step.length < STEP.entries && bytes + size <= STEP.bytes;
    if (fits) step.push(entry);
    else steps.push([entry]);
    bytes = fits ? bytes + size : size;
  }
  return steps;
}

/** Makes the commit's tree in the clone, has GitHub build the same from its last parent's, and gives its id. */
export async function uploadTree(github: GitHubRepo, dir: GitDir, commit: NewCommit): Promise<string> {
  const { octokit, owner, repo } = github;
  const [base = commit.from, ...others] = commit.parents.toReversed();
  const local = await writeCommit(dir, commit);
  const [start, wanted] = (await git(dir, ['rev-parse', `${base}^{tree}`, `${local}^{tree}`])).text.split('\n');
  const entries = await changes(dir, base, local);

  const uploaded = new Set([...commit.files.values()].map((file) => file?.content));
  for (const parent of others) for (const { sha } of await changes(dir, base, parent)) uploaded.add(sha ?? undefined);
  const fresh = entries.flatMap(({ sha, type }) => (sha && type === 'blob' && !uploaded.has(sha) ? sha : []));
  const contents = await gitObjects(typeof dir === 'string' ? dir : dir.dir).read(fresh);

  const sendable: Entry[] = [];
  for (const entry of entries) {
    const bytes = contents.get(entry.sha ?? '');
    const isText = bytes && bytes.length > 0 && isUtf8(bytes) && !bytes.includes(0);
    if (bytes && !isText) {
      const content = Buffer.from(bytes).toString('base64');
      await octokit.request('POST /repos/{owner}/{repo}/git/blobs', { owner, repo, content, encoding: 'base64' });
    }
    sendable.push(isText ? { ...entry, sha: undefined, content: Buffer.from(bytes).toString() } : entry);
  }

  let built = start;
  for (const tree of inSteps(sendable)) {
    const step = { owner, repo, base_tree: built, tree };
    built = (await octokit.request('POST /repos/{owner}/{repo}/git/trees', step)).data.sha;
  }
  if (built && built === wanted) return built;
  throw new UserError('failed', `GitHub built the tree ${built} in place of ${wanted}, so nothing was committed.`);
}
