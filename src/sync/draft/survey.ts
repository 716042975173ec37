import type { Config } from '../../catalog/config/types.ts';
import { groupBy } from '../../catalog/group.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { DraftEntry, Key } from '../../store/records.ts';
import { gapFinder, valuesOf } from '../../translate/gaps.ts';
import { buildMemory, earlierReference } from '../../translate/memory.ts';
import type { Gap, Reference, Values } from '../../translate/types.ts';
import { isEdited } from '../work/profile-keys.ts';

/** What a profile lacks, and what it has to draw on. */
export interface Survey {
  /** Nothing for a unit that is current. Of one that a draft or a person's edit has in hand, only the forms it lacks. */
  gapOf(unit: Unit): Gap | undefined;
  references(): Reference[];
  recall(gap: Gap): Values | undefined;
}

export interface Holdings {
  locale: string;
  keys: readonly Key[];
  /** The profile's pending entries, in any draft. */
  pending: readonly DraftEntry[];
  /** Whether an entry will reach the proposal no later than what is drafted now. */
  goesAlong(entry: DraftEntry): boolean;
  /** Without Git nothing is merged, and the hosted values are the translations. */
  isFed: boolean;
}

/** `units` are those to take references from. */
export function survey(config: Config, units: readonly Unit[], holdings: Holdings): Survey {
  const { locale, keys, pending, goesAlong, isFed } = holdings;
  const drafted = groupBy(pending, (entry) => entry.key);
  const byName = new Map(keys.map((key) => [key.key, key]));
  const find = gapFinder(config);
  const get = (name: string) => byName.get(name)?.value ?? undefined;
  const reviewed = (name: string) => {
    const key = byName.get(name);
    if (!key || key.baseStaleFrom !== null || key.withheld !== null) return undefined;
    return (isFed ? key.base : key.value) ?? undefined;
  };
  let references: Reference[] | undefined;
  let memory: Survey['recall'] | undefined;
  const allReferences = () => {
    references ??= units
      .map((unit) => ({ unit, values: valuesOf(unit, reviewed) }))
      .filter(({ values }) => values.size > 0);
    return references;
  };
  const earlierReferences = () =>
    units.flatMap((unit) => {
      const key = byName.get(unit.id);
      return earlierReference(unit, key?.baseStaleFrom ?? undefined, key?.base ?? undefined) ?? [];
    });

  /** One form from a person would otherwise be proposed as a broken group. */
  function restOf(unit: Unit): Gap | undefined {
    const isSettled = (name: string) =>
      drafted.get(name)?.every((entry) => entry.value && goesAlong(entry)) ??
      (Boolean(get(name)) || !byName.get(name)?.base);
    if (!unit.plural || !keysOf(unit).every(isSettled)) return undefined;
    return find(unit, locale, (name) => drafted.get(name)?.[0]?.value ?? get(name));
  }

  return {
    references: allReferences,
    recall(gap) {
      memory ??= buildMemory(locale, [...allReferences(), ...earlierReferences()], rulesOf(config));
      return memory(gap);
    },
    gapOf(unit) {
      let staleFrom: string | undefined;
      for (const name of keysOf(unit)) {
        const key = byName.get(name);
        if (drafted.has(name) || (isFed && key && isEdited(key))) return restOf(unit);
        staleFrom ??= key?.staleFrom ?? undefined;
      }
      return find(unit, locale, get, staleFrom);
    },
  };
}
