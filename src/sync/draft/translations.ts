import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { DraftEntry, Key, Profile } from '../../store/records.ts';
import type { Translation } from '../planner/types.ts';
import { isEdited } from '../work/profile-keys.ts';

export interface ProfileContents {
  profile: Profile;
  keys: readonly Key[];
  /** The profile's pending entries, in any draft. */
  pending?: readonly DraftEntry[];
  /** Whether an entry will reach the proposal no later than what is drafted now. */
  goesAlong?(entry: DraftEntry): boolean;
  /** Without Git nothing is merged, and the hosted values are the translations. */
  isFed: boolean;
}

/** A profile's keys and drafts, as the planner reads them. */
export function translationsOf(units: readonly Unit[], contents: ProfileContents): Translation<Profile>[] {
  const { profile, isFed, goesAlong } = contents;
  const drafted = groupBy(contents.pending ?? [], (entry) => entry.key);
  const byName = new Map(contents.keys.map((key) => [key.key, key]));
  const get = (name: string) => drafted.get(name)?.[0]?.value ?? byName.get(name)?.value ?? undefined;
  const merged = (name: string) => {
    const key = byName.get(name);
    // A stale value may fail the checks for today's source, and still suit the text that it was made for.
    if (!key || (key.withheld !== null && key.baseStaleFrom === null)) return undefined;
    return (isFed ? key.base : key.value) ?? undefined;
  };
  const isProposed = (name: string) =>
    drafted.get(name)?.every((entry) => entry.value && goesAlong?.(entry)) ??
    (Boolean(get(name)) || !byName.get(name)?.base);

  return units.map((unit) => {
    const names = keysOf(unit);
    const keys = names.flatMap((name) => byName.get(name) ?? []);
    const isPending = names.some((name) => drafted.has(name)) || (isFed && keys.some(isEdited));
    const pending = names.every(isProposed) ? 'proposed' : 'elsewhere';
    return {
      unit,
      locale: profile.locale,
      place: profile,
      get,
      staleFrom: keys.find((key) => key.staleFrom !== null)?.staleFrom ?? undefined,
      merged,
      mergedStaleFrom: keys.find((key) => key.baseStaleFrom !== null)?.baseStaleFrom ?? undefined,
      pending: isPending ? pending : undefined,
    };
  });
}
