import { UserError } from '../catalog/errors.ts';
import type { Hotfix, Key, Profile, Release } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { FIRST, RETENTION } from '../store/store.ts';
import { openConflict } from '../sync/reconcile/conflicts.ts';
import { forwardedKey } from '../sync/reconcile/late-fixes.ts';
import { stringsOf } from '../sync/release/bundle.ts';
import type { CheckContext } from '../sync/release/judge.ts';
import { findingsFor, firstError, judge } from '../sync/release/judge.ts';
import { holdAt, release, releaseJudged } from '../sync/release/release.ts';
import { previousRelease } from '../sync/release/rollbacks.ts';
import { checkContextOf, envStateOf } from '../sync/setting.ts';
import { isEdited, liveChunk, liveValue, type ProfileKeys } from '../sync/work/profile-keys.ts';
import type { UnitOfWork } from '../sync/work/unit-of-work.ts';
import { chunksOf, findProfile } from './profiles.ts';

async function findRelease(project: ProjectStore, profile: Profile, id: string): Promise<Release> {
  const release = await project.release(profile.id, id === 'live' ? (profile.liveRelease ?? '') : id);
  if (!release) throw new UserError('not_found', `${profile.name} has no release "${id}".`);
  return release;
}

const releaseBefore = async (project: ProjectStore, { profileId, number }: Release) =>
  (await project.releases(profileId, FIRST, { before: number })).items[0];

/** The strings in which a release differs from another, by default the one before it. */
export async function compareReleases(project: ProjectStore, profile: Profile, id: string, againstId?: string) {
  const release = await findRelease(project, profile, id);
  const against = await (againstId ? findRelease(project, profile, againstId) : releaseBefore(project, release));
  const [ours, theirs] = [new Map(release.chunks), new Map(against?.chunks)];
  const differs = (chunk: string) => ours.get(chunk) !== theirs.get(chunk);
  const [before, after] = [await stringsOf(project, against, differs), await stringsOf(project, release, differs)];
  const changes = [...new Set([...after.keys(), ...before.keys()])]
    .map((key) => ({ key, before: before.get(key)?.value ?? null, after: after.get(key)?.value ?? null }))
    .filter((change) => change.before !== change.after);
  return { release, against, changes };
}

/**
 * Makes the chosen hosted edits hotfixes, for the profile's next release. An edit that fails a check is left out, since
 * it would take a good live value down with it. Returns those. All of the profile's keys must be loaded.
 */
function makeHotfixes(profileKeys: ProfileKeys, checkContext: CheckContext, isChosen: (key: Key) => boolean) {
  const { locale, releaseCount } = profileKeys.profile;
  const isUnpublished = (key: Key) => key.value !== liveValue(key) || key.chunk !== liveChunk(key);
  const chosen = new Set([...profileKeys.keys()].filter((key) => isUnpublished(key) && isChosen(key)));
  const get = (name: string) => {
    const key = profileKeys.get(name);
    return (key && (chosen.has(key) ? key.value : liveValue(key))) ?? undefined;
  };
  const skipped = [];
  for (const key of chosen) {
    const message = firstError(findingsFor(checkContext, locale, key, get));
    if (message !== null) {
      skipped.push({ key: key.key, message });
      continue;
    }
    const hotfixes = [...(key.hotfixes ?? []), { value: key.value, release: releaseCount + 1 }];
    profileKeys.amend(key.key, { hotfixes: hotfixes.slice(-RETENTION.releases) });
  }
  judge(profileKeys, checkContext);
  return skipped;
}

/** Without Git no pass sees a source change, so publishing the source withholds the translations that it broke. */
async function recheckOthers(work: UnitOfWork, source: Profile, checkContext: CheckContext): Promise<void> {
  const occasion = { commit: null, changedInGit: false, report: { releases: [], skipped: [] } };
  for (const profile of await work.project.profiles()) {
    if (profile.environment !== source.environment || profile.id === source.id || !profile.liveRelease) continue;
    const profileKeys = work.profileKeys(profile);
    await work.loadAll(profileKeys);
    judge(profileKeys, checkContext);
    await releaseJudged(work, profileKeys, checkContext, occasion);
  }
}

/** Makes hosted edits live without a merge: all of the profile's, a chunk's, or the named keys'. */
export async function publishEdits(work: UnitOfWork, input: { profile: string; chunk?: string; keys?: string[] }) {
  const { project } = work;
  const profile = await findProfile(project, input.profile);
  const envState = await project.envState(profile.environment);
  if (envState?.config.publish === 'merge-only') {
    throw new UserError(
      'conflict',
      'localeops.yml says publish: merge-only, so an edit goes live by merging the proposal.',
    );
  }
  if (input.chunk !== undefined && !(await chunksOf(project, profile)).some(({ name }) => name === input.chunk)) {
    throw new UserError('not_found', `${profile.name} has no chunk "${input.chunk}".`);
  }
  const profileKeys = work.profileKeys(profile);
  await work.loadAll(profileKeys);
  const unknown = input.keys?.find((key) => !profileKeys.get(key));
  if (unknown !== undefined) throw new UserError('not_found', `${profile.name} has no key "${unknown}".`);

  const checkContext = await checkContextOf(project, profile.environment);
  const named = input.keys && new Set(input.keys.flatMap((key) => checkContext.sources.groupOf(key)));
  const profileDrafts = await work.profileDrafts(profileKeys);
  // A hotfix whose edit followed a rename was not set back, although its key has Git's value.
  const hasMovedOn = (key: Key) => {
    const entry = isEdited(key) ? undefined : profileDrafts.proposed(key.key);
    return entry?.origin === 'removal' || entry?.value === liveValue(key);
  };
  const skipped = makeHotfixes(
    profileKeys,
    checkContext,
    (key) => (input.chunk ?? key.chunk) === key.chunk && (!named || named.has(key.key)) && !hasMovedOn(key),
  );
  // Without Git, the source's syntax may have changed since the last release with no pass to notice.
  if (!envState) for (const key of profileKeys.keys()) profileKeys.changedChunks.add(liveChunk(key));
  const live = await release(work, profileKeys, checkContext.sources, envState?.commit ?? null);
  if (!envState && profile.locale === checkContext.sourceLocale) await recheckOthers(work, profile, checkContext);
  return { live, profile: profileKeys.profile, skipped };
}

/** Takes an ended hotfix whose edit followed a rename out of the proposal. The rename goes on, with Git's value. */
async function withdrawMoved(
  work: UnitOfWork,
  profileKeys: ProfileKeys,
  old: Key,
  ended: readonly Hotfix[],
  commit: string,
) {
  const profileDrafts = await work.profileDrafts(profileKeys);
  const key = (await forwardedKey(work.project, profileKeys.profile, old.key)) ?? old.key;
  const entry = profileDrafts.proposed(key);
  const draft = entry && profileDrafts.draft(entry.draftId);
  if (!draft || entry.origin !== 'human' || !ended.some(({ value }) => value === entry.value)) return;
  const { base: git = null, chunk = old.chunk } = profileKeys.get(key) ?? {};
  if (git !== null) profileDrafts.end(entry, 'superseded');
  else
    profileDrafts.put(draft, {
      key,
      value: old.base,
      origin: 'rename',
      sourceText: old.baseStaleFrom ?? entry.sourceText,
    });
  openConflict(work, profileKeys, { key, chunk, base: git, git, hosted: entry.value }, commit);
}

/** Ends the hotfixes made since a release. Those that are proposed too leave the proposal, as conflicts. */
async function endHotfixes(work: UnitOfWork, profileKeys: ProfileKeys, since: Release, commit: string | undefined) {
  for (const stored of profileKeys.keys()) {
    const { key, chunk, base, value, hotfixes, baseStaleFrom } = stored;
    const kept = hotfixes?.filter((hotfix) => hotfix.release <= since.number) ?? [];
    const ended = hotfixes?.slice(kept.length) ?? [];
    if (ended.length === 0) continue;
    profileKeys.amend(key, { hotfixes: kept.length > 0 ? kept : null });
    if (commit !== undefined && value === base) await withdrawMoved(work, profileKeys, stored, ended, commit);
    const uncovered = (kept.at(-1) ?? { value: base }).value;
    if (commit === undefined || value === uncovered || !ended.some((hotfix) => hotfix.value === value)) continue;
    profileKeys.upsert([{ key, value: uncovered, ...(uncovered === base && { staleFrom: baseStaleFrom }) }]);
    if (value !== base) openConflict(work, profileKeys, { key, chunk, base, git: base, hosted: value }, commit);
  }
}

/** Makes an earlier release live, ends the hotfixes made since, and holds it until the profile changes. */
export async function rollBack(work: UnitOfWork, profileName: string, id: string | undefined) {
  const { project } = work;
  const profileKeys = work.profileKeys(await findProfile(project, profileName));
  const { profile } = profileKeys;
  const chosen = await (id === undefined ? previousRelease(project, profile) : findRelease(project, profile, id));
  if (!chosen) throw new UserError('conflict', `${profile.name} has no earlier release to go back to.`);
  await work.loadAll(profileKeys);
  await endHotfixes(work, profileKeys, chosen, (await envStateOf(project, profile))?.commit);
  const checkContext = await checkContextOf(project, profile.environment);
  judge(profileKeys, checkContext);
  return { live: await holdAt(work, profileKeys, chosen, checkContext), profile };
}
