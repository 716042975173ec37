import { isTranslated } from '../catalog/messages/forms.ts';
import type { Unit } from '../catalog/messages/types.ts';
import type { Key, StateCounts } from '../store/records.ts';
import type { Sources } from './sources.ts';
import { isEdited, liveValue } from './work/profile-keys.ts';

export const STATES = ['current', 'stale', 'review', 'missing'] as const;
export type State = (typeof STATES)[number];

/** What is out of the ordinary in a profile, by message id: a unit's id, or a key that the source lacks. */
export interface Survey {
  missing: Set<string>;
  stale: Set<string>;
  edited: Set<string>;
  withheld: Set<string>;
}

export const messageId = (sources: Sources, key: string): string => sources.find(key)?.unit.id ?? key;

/** A hosted value that waits for a merge or, where there is nothing to merge into, to be published. */
export const isWaiting = (key: Key, fed: boolean): boolean => (fed ? isEdited(key) : key.value !== liveValue(key));

/** All of a profile or a part of it. A part has every key that the profile holds for its units. */
export interface Surveyed {
  locale: string;
  fed: boolean;
  units: Iterable<Unit>;
  keys: Iterable<Key>;
  get(name: string): Key | undefined;
}

export function survey(sources: Sources, { locale, fed, units, keys, get }: Surveyed): Survey {
  const found: Survey = { missing: new Set(), stale: new Set(), edited: new Set(), withheld: new Set() };
  for (const key of keys) {
    if (key.staleFrom !== null) found.stale.add(messageId(sources, key.key));
    if (isWaiting(key, fed)) found.edited.add(messageId(sources, key.key));
    if (key.withheld !== null && liveValue(key)) found.withheld.add(messageId(sources, key.key));
  }
  const hostedValue = (name: string) => get(name)?.value ?? undefined;
  for (const unit of units)
    if (unit.translatable && !isTranslated(unit, locale, hostedValue)) found.missing.add(unit.id);
  return found;
}

/** The messages that await review: those with a hosted edit, or with a key that is `proposed` in a submitted draft. */
export const inReview = (sources: Sources, { edited }: Survey, proposed: Iterable<string> = []): Set<string> =>
  new Set([...edited, ...[...proposed].map((key) => messageId(sources, key))]);

/** Each message has one state, so that the four add up to the source. */
export const stateOf = (id: string, { missing, stale }: Survey, review: Set<string>): State =>
  review.has(id) ? 'review' : missing.has(id) ? 'missing' : stale.has(id) ? 'stale' : 'current';

export function countStates(sources: Sources, found: Survey, proposed?: Iterable<string>): StateCounts {
  const review = inReview(sources, found, proposed);
  const counts = { stale: 0, review: 0, missing: found.missing.size, withheld: found.withheld.size };
  for (const id of new Set([...review, ...found.stale])) {
    const unit = sources.find(id)?.unit;
    if (!unit?.translatable || unit.context) continue;
    const state = stateOf(id, found, review);
    if (state === 'stale' || state === 'review') counts[state]++;
    if (state === 'review' && found.missing.has(id)) counts.missing--;
  }
  return counts;
}
