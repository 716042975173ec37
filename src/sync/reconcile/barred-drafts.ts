import type { Config } from '../../catalog/config/types.ts';
import { notToDraft } from '../planner/needs.ts';
import type { Sources } from '../sources.ts';
import { isMachine } from '../work/profile-drafts.ts';
import type { ProfileKeys } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';

type Bars = Pick<Config, 'ignore' | 'overlays'>;

export const hasOtherBars = (a: Bars, b: Bars): boolean =>
  JSON.stringify([a.ignore, a.overlays]) !== JSON.stringify([b.ignore, b.overlays]);

/** Takes back what the loop drafted for a locale that is an overlay, or for keys that are ignored. */
export async function withdrawBarredDrafts(work: UnitOfWork, profileKeys: ProfileKeys, sources: Sources, config: Bars) {
  const profileDrafts = await work.profileDrafts(profileKeys);
  await work.loadKeys(
    profileKeys,
    profileDrafts.pending().flatMap(({ key }) => sources.groupOf(key)),
  );
  const isBarred = notToDraft(config);
  for (const entry of profileDrafts.pending()) {
    if (!isMachine(entry.origin) || !profileDrafts.draft(entry.draftId)?.automatic) continue;
    // A plural group that a person has begun would be left broken.
    const isBegun = sources.groupOf(entry.key).some((name) => profileDrafts.personsValue(name));
    if (!isBegun && isBarred(profileKeys.profile.locale, sources.find(entry.key)?.unit))
      profileDrafts.end(entry, 'superseded');
  }
}
