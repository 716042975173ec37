import { isUtf8 } from 'node:buffer';
import { UserError } from '../catalog/errors.ts';
import { writeCommit } from '../git/commit.ts';
import type { ObjectStore } from '../git/objects.ts';
import type { NewCommit } from '../git/repository.ts';
import { differingPaths, type Tree } from '../git/snapshot.ts';
import type { GitHubRepo } from './repo.ts';

/** GitHub times out on a very large tree, so one is built in steps of this size. */
const STEP = { bytes: 10 * 1024 * 1024, entries: 500 };

const MODES = { file: '100644', executable: '100755', symlink: '120000', submodule: '160000' } as const;

interface Entry {
  path: string;
  mode: (typeof MODES)[keyof typeof MODES];
  type: 'blob' | 'commit';
  sha?: string | null;
  content?: string;
}

/** What turns one tree into another. Deletions come first, as a file may give way to a folder. */
function changes(from: Tree, to: Tree): Entry[] {
  const entries = differingPaths(to, from).map((path): Entry => {
    const kind = (to.get(path) ?? from.get(path))?.kind ?? 'file';
    return { path, mode: MODES[kind], type: kind === 'submodule' ? 'commit' : 'blob', sha: to.get(path)?.blob ?? null };
  });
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
export async function uploadTree(github: GitHubRepo, clone: ObjectStore, commit: NewCommit): Promise<string> {
  const { octokit, owner, repo } = github;
  const [base = commit.from, ...others] = commit.parents.toReversed();
  const local = await writeCommit(clone.place, commit);
  const [start, wanted] = [await clone.treeId(base), await clone.treeId(local)];
  const before = await clone.tree(base);
  const entries = changes(before, await clone.tree(local));

  const uploaded = new Set([...commit.files.values()].map((file) => file?.content));
  for (const parent of others)
    for (const { sha } of changes(before, await clone.tree(parent))) uploaded.add(sha ?? undefined);
  const fresh = entries.flatMap(({ sha, type }) => (sha && type === 'blob' && !uploaded.has(sha) ? sha : []));
  const contents = await clone.read(fresh);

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
