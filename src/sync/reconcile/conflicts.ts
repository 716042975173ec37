import { newId } from '../../store/ids.ts';
import type { ProposalLine } from '../../store/records.ts';
import { EVERYTHING } from '../../store/store.ts';
import type { ProfileKeys } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import type { Clash, Merge } from './three-way.ts';

export function openConflict(work: UnitOfWork, { profile }: ProfileKeys, clash: Clash, commit: string): void {
  const createdAt = work.stamp.at;
  work.put('conflicts', { id: newId('conf'), profileId: profile.id, ...clash, commit, status: 'open', createdAt });
}

/** The lines that people took off the proposal or merged since the last pass. It is asked only when there is a clash. */
export type DroppedLines = () => Promise<readonly ProposalLine[]>;

/** The clashes between two people. Whoever changed a value on the proposal, or after merging it, had seen it. */
export async function disagreements(locale: string, clashes: Clash[], dropped: DroppedLines): Promise<Clash[]> {
  if (clashes.length === 0) return clashes;
  const seen = new Map(
    (await dropped()).filter((line) => line.locale === locale).map(({ key, value }) => [key, value]),
  );
  return clashes.filter(({ key, git, hosted }) => git === null || seen.get(key) !== hosted);
}

/** Settles the open conflicts whose value Git has just taken. */
export async function closeMetConflicts(work: UnitOfWork, profileKeys: ProfileKeys, changed: Merge['changed']) {
  const { id: profileId, liveRelease } = profileKeys.profile;
  if (changed.size === 0 || !liveRelease) return;
  for (const conflict of (await work.project.conflicts({ profileId, status: 'open' }, EVERYTHING)).items) {
    const isMet = changed.has(conflict.key) && profileKeys.get(conflict.key)?.base === conflict.hosted;
    if (isMet) work.put('conflicts', { ...conflict, status: 'restored' });
  }
}
