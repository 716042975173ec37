import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import type { EnvironmentState, Key, Profile } from '../../store/records.ts';
import { arrayOf } from '../../translate/arrays.ts';
import { breathe } from '../breathe.ts';
import { changedUnits } from '../changed-units.ts';
import type { NeedGroup } from '../planner/types.ts';
import type { Sources } from '../sources.ts';
import type { DraftingReads } from './reads.ts';

/** The old and new texts of the units that came, went or changed. Only units with these texts can have new gaps. */
export function changedTexts(before: Sources, after: Sources): string[] {
  return changedUnits(before, after).map(({ text }) => text);
}

/** About how many units are searched at once. More would keep requests waiting. */
const UNITS_PER_STEP = 5000;

/** Finds the needs among the units in view that have one of the texts, or any text when none are given. */
type Search = (inView: readonly Unit[], texts?: ReadonlySet<string>) => Promise<NeedGroup<Profile>[]>;

/** Gives the function that searches a profile for the gaps of some texts, or of all, and shows `search` no more than it needs. */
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

  /** The units with these texts, the rest of their lists, and all that memory may answer them from, in source order. */
  async function around(profile: Profile, texts: ReadonlySet<string>): Promise<Unit[]> {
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
  }

  function* inSteps(texts: Iterable<string>): Iterable<Set<string>> {
    let [step, size] = [new Set<string>(), 0];
    for (const text of texts) {
      step.add(text);
      size += byText.get(text)?.length ?? 0;
      if (size < UNITS_PER_STEP) continue;
      yield step;
      [step, size] = [new Set(), 0];
    }
    if (size > 0) yield step;
  }

  return async (profile: Profile, texts: ReadonlySet<string> | undefined, search: Search) => {
    if (!texts && units.length > 0 && units.length <= UNITS_PER_STEP) return search(units);
    // By their place in the source. A list is found in each step that has one of its texts.
    const found = new Map<number, NeedGroup<Profile>>();
    for (const step of inSteps(texts ?? byText.keys())) {
      await breathe();
      for (const group of await search(await around(profile, step), step)) {
        found.set(order.get(group[0]?.gap.unit.id ?? '') ?? -1, group);
      }
    }
    return [...found].sort(([a], [b]) => a - b).map(([, group]) => group);
  };
}
