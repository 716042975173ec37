import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { oncePer } from '../../catalog/once.ts';
import type { EnvironmentState, Key, Profile } from '../../store/records.ts';
import { arrayOf } from '../../translate/arrays.ts';
import { mayBeRecalled } from '../../translate/memory.ts';
import { breathe, inSlices } from '../breathe.ts';
import { changedUnits } from '../changed-units.ts';
import type { NeedGroup } from '../planner/types.ts';
import type { Sources } from '../sources.ts';
import type { DraftingReads } from './reads.ts';

/** The old and new texts of the units that came, went or changed. Only units with these texts can have new gaps. */
export function changedTexts(before: Sources, after: Sources): string[] {
  return changedUnits(before, after).map(({ text }) => text);
}

/** The texts whose gaps memory alone could fill. */
export async function recallableTexts(units: readonly Unit[]): Promise<Set<string>> {
  const texts = new Set<string>();
  for await (const some of inSlices(units)) for (const unit of some) if (mayBeRecalled(unit)) texts.add(unit.text);
  return texts;
}

/** A source with more units than this is searched in steps, so that requests are not kept waiting. */
const MOST_UNITS_AT_ONCE = 5000;
const UNITS_PER_STEP = 1000;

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

  const inOrder = (some: readonly Unit[]) =>
    [...new Set(some.flatMap(({ id }) => order.get(id) ?? []))].sort((a, b) => a - b).flatMap((at) => units[at] ?? []);

  /** The texts with those of the rest of their lists, and all units that have one of them. */
  const withLists = oncePer((texts: ReadonlySet<string>) => {
    const items = [...new Set(withTexts(texts).map(arrayOf))].flatMap((list) => (list && byList.get(list)) || []);
    const all = new Set([...texts, ...items.map(({ text }) => text)]);
    return { all, near: inOrder(withTexts(all)) };
  });

  /** What a search for these texts has to see, which includes all that memory may answer them from, in source order. */
  async function around(profile: Profile, texts: ReadonlySet<string>): Promise<Unit[]> {
    const { all, near } = withLists(texts);
    stale ??= groupBy(await project.staleKeys(environment), ({ profileId }) => profileId);
    // A stale translation answers the text that it was made for.
    const earlier = (stale.get(profile.id) ?? [])
      .filter(({ baseStaleFrom }) => baseStaleFrom !== null && all.has(baseStaleFrom))
      .flatMap(({ key }) => sources.find(key)?.unit ?? []);
    return earlier.length > 0 ? inOrder([...near, ...earlier]) : near;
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

  const stepsOf = oncePer((texts: ReadonlySet<string> | typeof byText) => [...inSteps(texts.keys())]);

  return async (profile: Profile, texts: ReadonlySet<string> | undefined, search: Search) => {
    if (!texts && units.length > 0 && units.length <= MOST_UNITS_AT_ONCE) return search(units);
    // By their place in the source. A list is found in each step that has one of its texts.
    const found = new Map<number, NeedGroup<Profile>>();
    for (const step of stepsOf(texts ?? byText)) {
      await breathe();
      for (const group of await search(await around(profile, step), step)) {
        found.set(order.get(group[0]?.gap.unit.id ?? '') ?? -1, group);
      }
    }
    return [...found].sort(([a], [b]) => a - b).map(([, group]) => group);
  };
}
