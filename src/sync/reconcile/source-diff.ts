import { contextKeysOf } from '../../catalog/messages/contexts.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { isListItem, matchUnits } from '../planner/moves.ts';
import type { Sources } from '../sources.ts';

/** How the source changed in one pass. */
export interface SourceDiff {
  added: Unit[];
  /** Each changed unit, and its earlier text. */
  changed: Map<Unit, string>;
  gone: Unit[];
  /** Each changed list item, and the one that stood in its place. */
  displaced: Map<Unit, Unit>;
  /** For each unit that is new or displaced another, the earlier ones that it may be. */
  renames: Map<Unit, Unit[]>;
  /** Every key that any of this bears on. */
  keys: string[];
}

export const NO_DIFF: SourceDiff = {
  added: [],
  changed: new Map(),
  gone: [],
  displaced: new Map(),
  renames: new Map(),
  keys: [],
};

/** The unit in `sources` that shares a source key with `unit`. */
export function counterpart(unit: Unit, sources: Sources): Unit | undefined {
  for (const { key } of unit.entries) {
    const other = sources.find(key)?.unit;
    if (!other?.context && other?.entries.some((entry) => entry.key === key)) return other;
  }
  return undefined;
}

export function diffSources(before: Sources, after: Sources): SourceDiff {
  const added: Unit[] = [];
  const changed = new Map<Unit, string>();
  const displaced = new Map<Unit, Unit>();
  for (const { unit } of after.units) {
    const earlier = counterpart(unit, before);
    if (!earlier) added.push(unit);
    else if (earlier.text !== unit.text) changed.set(unit, earlier.text);
    if (earlier && changed.has(unit) && isListItem(unit)) displaced.set(unit, earlier);
  }
  const gone = before.units.map(({ unit }) => unit).filter((unit) => !counterpart(unit, after));
  const keys = [...added, ...changed.keys(), ...gone].flatMap((unit) => keysOf(unit));
  const renames = matchUnits({ gone, added, changed: displaced });
  const contexts = [...changed.keys(), ...gone, ...renames.keys()].flatMap(contextKeysOf);
  return { added, changed, gone, displaced, renames, keys: [...keys, ...contexts] };
}
