import { newId } from '../../store/ids.ts';
import type { PassReport, Release } from '../../store/records.ts';
import type { Sources } from '../sources.ts';
import type { ProfileKeys } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { buildBundles, byFirst } from './bundle.ts';

/** Makes live what should be live, which ends a rollback's hold. Returns the live release: a new one only if needed. */
export async function release(
  work: UnitOfWork,
  profileKeys: ProfileKeys,
  sources: Sources,
  commit: string | null,
): Promise<Release> {
  const { profile } = profileKeys;
  const live = profile.liveRelease ? await work.project.release(profile.id, profile.liveRelease) : undefined;
  // After a rollback, any chunk of the live release may be behind.
  const whole = profile.pinned || !live;
  await (whole ? work.loadAll(profileKeys) : work.loadChunks(profileKeys, profileKeys.changedChunks));
  const rebuilt = new Set(profileKeys.changedChunks);
  if (whole) for (const key of profileKeys.keys()) rebuilt.add(key.chunk);

  const bundles = buildBundles(profileKeys.keys(), rebuilt, sources);
  const chunks = whole ? [] : live.chunks.filter(([name]) => !rebuilt.has(name));
  for (const [name, bundle] of bundles) chunks.push([name, bundle.hash]);
  chunks.sort(byFirst);
  profile.pinned = false;
  profileKeys.changedChunks.clear();
  if (live && JSON.stringify(chunks) === JSON.stringify(live.chunks)) return live;

  const { author: createdBy, at: createdAt } = work.stamp;
  const made = {
    id: newId('rel'),
    profileId: profile.id,
    number: ++profile.releaseCount,
    commit,
    chunks,
    createdBy,
    createdAt,
  };
  for (const bundle of bundles.values()) work.put('bundles', bundle);
  work.put('releases', made);
  profile.liveRelease = made.id;
  profile.publishedAt = createdAt;
  return made;
}

/** A pass's release of a profile. A rollback holds unless Git changed the profile. */
export async function ensureReleased(
  work: UnitOfWork,
  profileKeys: ProfileKeys,
  pass: { commit: string; sources: Sources; changedInGit: boolean; report: Pick<PassReport, 'releases' | 'skipped'> },
): Promise<void> {
  const { name, liveRelease, pinned } = profileKeys.profile;
  if (pinned && !pass.changedInGit) {
    const message = `${name} stays rolled back until it changes in Git or is published.`;
    if (profileKeys.changedChunks.size > 0) pass.report.skipped.push({ reason: 'rolled-back', message });
  } else if (pinned || !liveRelease || profileKeys.changedChunks.size > 0) {
    const { id } = await release(work, profileKeys, pass.sources, pass.commit);
    if (id !== liveRelease) pass.report.releases.push({ profile: name, id });
  }
}

export interface Releasable {
  profileKeys: ProfileKeys;
  sources: Sources;
  changedInGit: boolean;
}

/** The pass's release phase: each profile that reconciling touched goes live. */
export async function releaseProfiles(
  work: UnitOfWork,
  reconciled: {
    envState: { commit: string };
    concluded: Releasable[];
    tally: Pick<PassReport, 'releases' | 'skipped'>;
  },
): Promise<void> {
  const { envState, concluded, tally: report } = reconciled;
  for (const { profileKeys, ...rest } of concluded) {
    await ensureReleased(work, profileKeys, { ...rest, commit: envState.commit, report });
  }
}
