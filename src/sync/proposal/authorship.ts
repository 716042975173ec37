import type { LoggedCommit } from '../../git/repository.ts';
import type { BranchState } from '../../store/records.ts';
import { fingerprintIn, isOwnCommit } from './fingerprint.ts';
import type { Base } from './types.ts';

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
