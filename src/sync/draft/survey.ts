import type { Config } from '../../catalog/config/types.ts';
import { rulesOf } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { Key } from '../../store/records.ts';
import { gapFinder, valuesOf } from '../../translate/gaps.ts';
import { buildMemory } from '../../translate/memory.ts';
import type { Gap, Reference, Values } from '../../translate/types.ts';
import { isEdited } from '../work/sheet.ts';

/** What a profile lacks, and what it has to draw on. */
export interface Survey {
  /** Nothing for a unit that is current, or that a draft or a person's edit has in hand. */
  gapOf(unit: Unit): Gap | undefined;
  references(): Reference[];
  recall(gap: Gap): Values | undefined;
}

export interface Holdings {
  locale: string;
  keys: readonly Key[];
  /** Keys with a pending entry in any draft. */
  drafted: ReadonlySet<string>;
  /** Without Git nothing is merged, and the hosted values are the translations. */
  isFed: boolean;
}

/** `units` are those to take references from. */
export function survey(config: Config, units: readonly Unit[], { locale, keys, drafted, isFed }: Holdings): Survey {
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

  return {
    references: allReferences,
    recall(gap) {
      memory ??= buildMemory(locale, allReferences(), rulesOf(config));
      return memory(gap);
    },
    gapOf(unit) {
      let staleFrom: string | undefined;
      for (const name of keysOf(unit)) {
        const key = byName.get(name);
        if (drafted.has(name) || (isFed && key && isEdited(key))) return undefined;
        staleFrom ??= key?.staleFrom ?? undefined;
      }
      return find(unit, locale, get, staleFrom);
    },
  };
}
