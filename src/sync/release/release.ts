import { newId } from '../../store/ids.ts';
import type { Bundle, PassReport, Profile, Release } from '../../store/records.ts';
import type { Sources } from '../sources.ts';
import { liveChunk, type ProfileKeys } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { buildBundles, byFirst, liveReleaseOf } from './bundle.ts';
import type { CheckContext } from './judge.ts';
import { recheck } from './recheck.ts';
import { noteUndone, presentRelease } from './rollbacks.ts';

type Contents = Pick<Release, 'commit' | 'chunks'> & { bundles: Iterable<Bundle> };

/** Serves these contents: by one of the `known` releases if that has them, and else by a new one. */
function makeLive(work: UnitOfWork, profile: Profile, contents: Contents, known: (Release | undefined)[]): Release {
  const { commit, chunks, bundles } = contents;
  const { author: createdBy, at: createdAt } = work.stamp;
  let live = known.find((each) => each && JSON.stringify(each.chunks) === JSON.stringify(chunks));
  if (!live) {
    const number = ++profile.releaseCount;
    live = { id: newId('rel'), profileId: profile.id, number, commit, chunks, createdBy, createdAt };
    for (const bundle of bundles) work.put('bundles', bundle);
    work.put('releases', live);
  }
  if (profile.liveRelease !== live.id) Object.assign(profile, { liveRelease: live.id, publishedAt: createdAt });
  return live;
}

/** Makes live what should be live, which ends a rollback's hold. Returns the live release: a new one only if needed. */
export async function release(
  work: UnitOfWork,
  profileKeys: ProfileKeys,
  sources: Sources,
  commit: string | null,
): Promise<Release> {
  const { profile } = profileKeys;
  const live = await liveReleaseOf(work.project, profile);
  // After a rollback, any chunk of the live release may be behind.
  const whole = profile.pinned || !live;
  await (whole ? work.loadAll(profileKeys) : work.loadChunks(profileKeys, profileKeys.changedChunks));
  if (!whole) {
    // A key that was moved to another chunk may still be served from one of these.
    const edited = await work.project.editedKeys(profile.environment);
    profileKeys.absorb(edited.filter((key) => key.profileId === profile.id && liveChunk(key) !== key.chunk));
  }
  const rebuilt = new Set(profileKeys.changedChunks);
  if (whole) for (const key of profileKeys.keys()) rebuilt.add(liveChunk(key));

  const bundles = await buildBundles(profileKeys.keys(), rebuilt, sources);
  const chunks = whole ? [] : live.chunks.filter(([name]) => !rebuilt.has(name));
  for (const [name, bundle] of bundles) chunks.push([name, bundle.hash]);
  chunks.sort(byFirst);
  if (profile.pinned) await noteUndone(work, profile);
  profile.pinned = false;
  profileKeys.changedChunks.clear();
  return makeLive(work, profile, { commit, chunks, bundles: bundles.values() }, [live]);
}

/** Holds a profile at an earlier release. Where strings of that fail a check today, a copy without them is live. */
export async function holdAt(work: UnitOfWork, profileKeys: ProfileKeys, chosen: Release, checkContext: CheckContext) {
  const { profile } = profileKeys;
  const contents = { commit: chosen.commit, ...(await recheck(work, profileKeys, chosen, checkContext)) };
  await noteUndone(work, profile, chosen);
  const copy = profile.pinned ? await liveReleaseOf(work.project, profile) : undefined;
  profile.pinned = true;
  return makeLive(work, profile, contents, [chosen, copy]);
}

interface Occasion {
  commit: string | null;
  sources: Sources;
  changedInGit: boolean;
  report: Pick<PassReport, 'releases' | 'skipped'>;
}

/** A pass's release of a profile. A rollback holds unless Git changed the profile. */
export async function ensureReleased(work: UnitOfWork, profileKeys: ProfileKeys, pass: Occasion): Promise<void> {
  const { name, liveRelease, pinned } = profileKeys.profile;
  if (pinned && !pass.changedInGit) {
    const message = `${name} stays rolled back until it changes in Git or is published.`;
    if (profileKeys.changedChunks.size > 0) pass.report.skipped.push({ reason: 'rolled-back', message });
  } else if (pinned || !liveRelease || profileKeys.changedChunks.size > 0) {
    const { id } = await release(work, profileKeys, pass.sources, pass.commit);
    if (id !== liveRelease) pass.report.releases.push({ profile: name, id });
  }
}

/** Makes a profile live that has just been judged. One that a rollback holds is checked again. */
export async function releaseJudged(
  work: UnitOfWork,
  profileKeys: ProfileKeys,
  checkContext: CheckContext,
  occasion: Omit<Occasion, 'sources'>,
): Promise<void> {
  const { profile } = profileKeys;
  const { liveRelease } = profile;
  await ensureReleased(work, profileKeys, { ...occasion, sources: checkContext.sources });
  const held = profile.pinned && (await presentRelease(work.project, profile));
  const live = held && (await holdAt(work, profileKeys, held, checkContext));
  if (live && live.id !== liveRelease) occasion.report.releases.push({ profile: profile.name, id: live.id });
}
