import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { keyMatcher } from '../../catalog/glob.ts';
import { sameLocale } from '../../catalog/locale.ts';
import type { Profile } from '../../store/records.ts';
import { loadDrafting } from '../../sync/draft/state.ts';
import { isTarget } from '../../sync/environment.ts';
import { loadSources, type Sources } from '../../sync/sources.ts';
import { isMachine } from '../../sync/work/profile-drafts.ts';
import type { UnitOfWork } from '../../sync/work/unit-of-work.ts';
import { operation } from './operation.ts';
import { change } from './shared.ts';

/** Frees a profile's units for the automatic draft. `named` ones go before backfill. Returns how many were held back. */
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

export const retranslate = operation({
  name: 'retranslate',
  summary: 'Ask the loop to draft declined and failed keys again, and to resume backfill.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/retranslate' },
  input: z.strictObject({
    environment: z.string().optional().describe('The default is every one that a branch feeds'),
    locale: z.string().optional(),
    key: z.string().optional().describe('A key, or a glob in which * crosses dots'),
    redo: z.boolean().default(false).describe('Also replace machine drafts that await review'),
  }),
  output: z.object({ asked: z.int().describe('Messages that were declined, failed or drafted, and now are not') }),
  run: (context, { environment, locale, key, redo }) =>
    change(context, async (work) => {
      const { project } = work;
      const profiles = (await project.profiles()).filter((profile) => !locale || sameLocale(profile.locale, locale));
      let [asked, isKnown] = [0, false];
      for (const fed of await project.feeds()) {
        const envState =
          (environment ?? fed.environment) === fed.environment && (await project.envState(fed.environment));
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
    }),
});
