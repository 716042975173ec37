import { UserError } from '../catalog/errors.ts';
import { keyMatcher } from '../catalog/glob.ts';
import { sameLocale } from '../catalog/locale.ts';
import type { Profile } from '../store/records.ts';
import { loadDrafting } from '../sync/draft/state.ts';
import { isTarget } from '../sync/environment.ts';
import { loadSources, type Sources } from '../sync/sources.ts';
import { isMachine } from '../sync/work/profile-drafts.ts';
import type { UnitOfWork } from '../sync/work/unit-of-work.ts';

/** Lets the loop draft a profile's messages again, the `named` ones first. Returns how many had been held back. */
async function ask(
  work: UnitOfWork,
  profile: Profile,
  sources: Sources,
  named: Set<string> | undefined,
  redo: boolean,
) {
  const isAsked = (unit: string | undefined) => !named || named.has(unit ?? '');
  const profileKeys = work.profileKeys(profile);
  const profileDrafts = await work.profileDrafts(profileKeys);
  const freed = new Set<string>();
  for (const mark of await work.project.marks(profile.id)) {
    if (!isAsked(mark.unit)) continue;
    work.remove('marks', mark);
    if (mark.kind !== 'asked') freed.add(mark.unit);
  }
  for (const entry of redo ? profileDrafts.pending() : []) {
    const unit = sources.find(entry.key)?.unit.id;
    if (!isMachine(entry.origin) || !profileDrafts.isSubmitted(entry) || !isAsked(unit)) continue;
    profileDrafts.end(entry, 'superseded');
    freed.add(unit ?? entry.key);
  }
  for (const unit of named ?? []) {
    work.put('marks', { profileId: profile.id, unit, kind: 'asked', reason: '', attempts: 0, retryAt: null });
  }
  work.touch(profileKeys);
  return freed.size;
}

export async function askAgain(
  work: UnitOfWork,
  { environment, locale, key, redo }: { environment?: string; locale?: string; key?: string; redo: boolean },
) {
  const { project } = work;
  const profiles = (await project.profiles()).filter((profile) => !locale || sameLocale(profile.locale, locale));
  let [asked, isKnown] = [0, false];
  for (const fed of await project.feeds()) {
    const envState = (environment ?? fed.environment) === fed.environment && (await project.envState(fed.environment));
    if (!envState) continue;
    const sources = await loadSources(project, envState);
    const matches = key === undefined ? undefined : keyMatcher([key]);
    const units = matches && sources.units.filter(({ unit }) => sources.groupOf(unit.id).some(matches));
    if (units?.length === 0) continue;
    for (const profile of profiles.filter((each) => isTarget(envState, each))) {
      isKnown = true;
      asked += await ask(work, profile, sources, units && new Set(units.map(({ unit }) => unit.id)), redo);
    }
    if (key === undefined)
      work.put('drafting', { ...(await loadDrafting(project, envState.environment)), backfillPaused: false });
  }
  if (!isKnown)
    throw new UserError('not_found', 'No key of a locale that Git feeds matches. Check the locale and the key.');
  return { asked };
}
