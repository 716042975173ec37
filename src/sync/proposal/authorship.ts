import type { LoggedCommit } from '../../git/repository.ts';
import { differingPaths } from '../../git/snapshot.ts';
import type { BranchState } from '../../store/records.ts';
import { type BranchLine, readBranch } from './branch-lines.ts';
import { fingerprintIn, isOwnCommit } from './fingerprint.ts';
import type { Base } from './types.ts';
import { UnreadableFile } from './values.ts';

/** Who made the commits of a branch whose head is not the one on record. */
export interface Authorship {
  /** The commit of ours that people built on, where that is not the one on record. */
  own?: LoggedCommit;
  /** People built on the state on record, so what the branch lacks of it, they took out. */
  followsKnown: boolean;
  /** A person has committed to it. */
  shared: boolean;
}

export const isAncestor = async ({ repository }: Pick<Base, 'repository'>, older: string, newer: string) =>
  (await repository.mergeBase(older, newer)) === older;

export async function authorshipOf(
  base: Base,
  known: BranchState | null,
  fork: string,
  head: string,
): Promise<Authorship> {
  const { repository } = base;
  const commits = await repository.log(fork === head && known ? known.base : fork, head);
  const isOnKnown = known !== null && (await isAncestor(base, known.commit, head));
  let own: LoggedCommit | undefined;
  let shared = isOnKnown && known.shared;
  for (const commit of commits) {
    if (commit.id === known?.commit || (own && shared)) break;
    if (!(await isOwnCommit(repository, commit))) shared = true;
    else if (!own && (!isOnKnown || (await isAncestor(base, known.commit, commit.id)))) own = commit;
  }
  if (own || isOnKnown || !known) return { own, followsKnown: isOnKnown && !own, shared };

  // An amended or rebased commit keeps its trailer, which tells whether it was made from the one on record.
  const newest = (among: LoggedCommit[]) => among.map(fingerprintIn).find(Boolean);
  const found = newest(commits);
  return { followsKnown: !found || found === newest(await repository.log(known.base, known.commit)), shared };
}

/** What each person's commit after `fork` changed. `isPlain`: it is no merge, and changed only readable locale files. */
export async function peoplesChanges(base: Base, fork: string, head: string) {
  const { repository } = base;
  const changes: { id: string; lines: BranchLine[]; isPlain: boolean }[] = [];
  for (const commit of await repository.log(fork, head)) {
    if (await isOwnCommit(repository, commit)) continue;
    const { id, parents } = commit;
    const [parent, other] = parents;
    const change = { id, lines: [] as BranchLine[], isPlain: false };
    changes.push(change);
    if (!parent || other) continue;
    try {
      const { lines, blobs } = await readBranch(base, parent, id);
      const paths = differingPaths(await repository.tree(id), await repository.tree(parent));
      Object.assign(change, { lines, isPlain: paths.length === blobs.size });
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
    }
  }
  return changes;
}
