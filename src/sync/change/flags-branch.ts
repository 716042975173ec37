import { UserError } from '../../catalog/errors.ts';
import { encodeText } from '../../catalog/formats/encoding.ts';
import { mergeFlags } from '../../flags/splice/merge.ts';
import type { Repository } from '../../git/repository.ts';
import { differingPaths } from '../../git/snapshot.ts';
import { textOf } from '../flags/files.ts';
import { isOwnCommit } from '../proposal/fingerprint.ts';

/** What the next commit of the flags branch is built on. */
export interface Start {
  parents: string[];
  /** A commit or a tree, and the files that replace its own. */
  from: string;
  files: Map<string, Uint8Array>;
  /** The branch has commits that the base lacks, and goes on from them. */
  continues: boolean;
  /** One of those is a person's. */
  isShared: boolean;
}

/** Whether the base has, or once had, all that the branch changes, as after a squash or a rebase. */
async function isMerged(repository: Repository, fork: string, head: string, base: string): Promise<boolean> {
  const [was, own] = [await repository.tree(fork), await repository.tree(head)];
  const paths = differingPaths(own, was);
  const onBase = await repository.tree(base);
  for (const path of paths) {
    const blob = own.get(path)?.blob;
    if (blob !== onBase.get(path)?.blob && !(blob && (await repository.hadBlob(fork, base, path, blob)))) return false;
  }
  return paths.length > 0;
}

async function fileAt(repository: Repository, commit: string, path: string) {
  const blob = (await repository.tree(commit)).get(path)?.blob;
  return textOf(path, blob ? (await repository.read([blob])).get(blob) : undefined);
}

/**
 * A branch with unmerged work only moves forward, so no commit on it is lost. It takes the base in, so that an edit is
 * checked against all that will be there after the merge.
 */
export async function startOf(
  repository: Repository,
  at: { branch: string; head?: string; base: string; path: string },
): Promise<Start> {
  const { branch, head, base, path } = at;
  const afresh: Start = { parents: [base], from: base, files: new Map(), continues: false, isShared: false };
  const fork = head && (await repository.mergeBase(head, base));
  if (!head || fork === head) return afresh;
  const stuck = (cause: string) =>
    new UserError('conflict', `Nothing was changed: ${branch} ${cause}. Merge or delete that branch, and try again.`);
  if (!fork) throw stuck('shares no history with its base');
  if (await isMerged(repository, fork, head, base)) return afresh;

  const commits = await repository.log(base, head);
  const isShared = (await Promise.all(commits.map((commit) => isOwnCommit(repository, commit)))).includes(false);
  const going = { ...afresh, continues: true, isShared };
  if (fork === base) return { ...going, parents: [head], from: head };
  const { tree, conflicts } = await repository.merge(head, base, fork);
  if (conflicts.length === 0 && differingPaths(await repository.tree(tree), await repository.tree(base)).length === 0)
    return afresh;
  const merged = { ...going, parents: [head, base], from: tree };
  if (conflicts.length === 0) return merged;

  const [was, ours, theirs] = [
    await fileAt(repository, fork, path),
    await fileAt(repository, head, path),
    await fileAt(repository, base, path),
  ];
  const text = conflicts.every((each) => each === path) ? mergeFlags(was.text, ours.text, theirs.text) : undefined;
  if (text === undefined) throw stuck(`conflicts with its base in ${conflicts.join(', ')}`);
  return { ...merged, files: new Map([[path, encodeText(text, theirs.encoding)]]) };
}
