import { z } from 'zod';
import type { Unit } from '../../catalog/messages/types.ts';
import { DAY } from '../../catalog/time.ts';
import { markDeclined } from '../decline.ts';
import { noteMerge } from '../proposal/leftovers.ts';
import type { ProfileDrafts } from '../work/profile-drafts.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import type { Movement } from './staleness.ts';

const KEPT_MS = 90 * DAY;
const MOST_KEPT = 5000;

const text = z.string().nullable();
/** For each key that a proposal changed last: the value before that, and the source text that this was made for. */
const noteSchema = z.array(z.object({ key: z.string(), before: text, madeFor: text }));

/**
 * Remembers what merged proposals replaced, and declines each key that Git has set back to that. `unread` names the
 * files that are broken. Returns the source text that each restored translation was made for.
 */
export async function declineReverts(
  work: UnitOfWork,
  profileDrafts: ProfileDrafts,
  { sources, diff, changed, merged }: Movement,
  unread: ReadonlySet<string>,
  wasForced: () => Promise<boolean>,
): Promise<{ madeFor: Map<Unit, string>; declined: number }> {
  const { profileKeys } = profileDrafts;
  const outcome = { madeFor: new Map<Unit, string>(), declined: 0 };
  if (changed.size === 0 || !profileKeys.profile.liveRelease) return outcome;
  const name = `brought:${profileKeys.profile.id}`;
  const known = noteSchema.safeParse(await work.project.note(name)).data ?? [];
  const isMerged = (key: string) => {
    const before = changed.get(key);
    return merged.has(key) || (before?.value !== before?.base && before?.value === profileKeys.get(key)?.base);
  };

  const arrived = new Set([...(unread.size > 0 ? changed.keys() : [])].map((key) => profileKeys.get(key)?.base));
  const added = new Set(diff.added);
  for (const { key, before, madeFor } of known) {
    const unit = sources.find(key)?.unit;
    if (!unit || !changed.has(key) || isMerged(key) || profileKeys.get(key)?.base !== before) continue;
    if (madeFor !== null) outcome.madeFor.set(unit, madeFor);
    // Where the source went back or on in the same pass, this is no verdict on today's text.
    if (diff.changed.has(unit) || added.has(unit)) continue;
    // A value that went to another name may have followed a source that cannot be read.
    if (unread.has(sources.find(key)?.file.path ?? '') && arrived.has(changed.get(key)?.base ?? null)) continue;
    // A force-push that drops a merge may be an accident, or be about something else.
    if (await wasForced()) continue;
    markDeclined(work, profileDrafts, sources, key);
    outcome.declined++;
  }

  const kept = known.filter(({ key }) => !changed.has(key));
  const brought = [...changed].flatMap(([key, { base }]) => {
    if (!isMerged(key)) return [];
    const madeFor = profileKeys.get(key)?.baseStaleFrom ?? sources.find(key)?.unit.text ?? null;
    return { key, before: base, madeFor: base === null ? null : madeFor };
  });
  if (brought.length > 0) noteMerge(work, profileKeys.profile.environment);
  if (brought.length > 0 || kept.length < known.length) {
    work.put('notes', { name, value: [...kept, ...brought].slice(-MOST_KEPT), expiresAt: work.stamp.at + KEPT_MS });
  }
  return outcome;
}
