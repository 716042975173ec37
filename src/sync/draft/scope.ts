import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import type { EnvironmentState, Key, Profile } from '../../store/records.ts';
import { arrayOf } from '../../translate/arrays.ts';
import { changedUnits } from '../changed-units.ts';
import type { Sources } from '../sources.ts';
import type { DraftingReads } from './reads.ts';

/** The old and new texts of the units that came, went or changed. Only units with these texts can have new gaps. */
export function changedTexts(before: Sources, after: Sources): string[] {
  return changedUnits(before, after).map(({ text }) => text);
}

/**
 * Gives the function that cuts `units` down to what the search for some texts' gaps has to see: the units with those
 * texts, the rest of their lists, and all that memory may answer them from. They stay in source order.
 */
export function narrowing(
  project: DraftingReads,
  { environment }: EnvironmentState,
  sources: Sources,
  units: readonly Unit[],
) {
  const order = new Map(units.map(({ id }, at) => [id, at]));
  const [byText, byList] = [groupBy(units, ({ text }) => text), groupBy(units, arrayOf)];
  const withTexts = (texts: ReadonlySet<string>) => [...texts].flatMap((text) => byText.get(text) ?? []);
  let stale: Map<string, Key[]> | undefined;

  return async (profile: Profile, texts: ReadonlySet<string>): Promise<Unit[]> => {
    const wanted = withTexts(texts);
    if (wanted.length === 0) return [];
    const items = [...new Set(wanted.map(arrayOf))].flatMap((list) => (list && byList.get(list)) || []);
    const all = new Set([...texts, ...items.map(({ text }) => text)]);
    stale ??= groupBy(await project.staleKeys(environment), ({ profileId }) => profileId);
    // A stale translation answers the text that it was made for.
    const earlier = (stale.get(profile.id) ?? [])
      .filter(({ baseStaleFrom }) => baseStaleFrom !== null && all.has(baseStaleFrom))
      .flatMap(({ key }) => sources.find(key)?.unit ?? []);
    const places = new Set([...withTexts(all), ...earlier].flatMap(({ id }) => order.get(id) ?? []));
    return [...places].sort((a, b) => a - b).flatMap((at) => units[at] ?? []);
  };
}
