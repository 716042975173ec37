import { findRewordings, isKeylessUnit } from '../../catalog/keyless.ts';
import { checkUnit, type Rules } from '../../catalog/messages/check.ts';
import { contextKeysOf } from '../../catalog/messages/contexts.ts';
import type { Lookup, Unit } from '../../catalog/messages/types.ts';
import { findRenames, renamedKey, withText } from '../../catalog/renames.ts';
import { arrayOf } from '../../translate/arrays.ts';
import { valuesOf } from '../../translate/gaps.ts';
import type { Values } from '../../translate/types.ts';
import type { Translation } from './types.ts';

const FEW_ENOUGH = 20;

/** Whether a file that had `had` keys loses so many that a person must confirm it. Renamed keys are not lost. */
export const isMassRemoval = (lost: number, had: number): boolean => lost > FEW_ENOUGH && lost > had / 2;

export const isListItem = (unit: Unit): boolean => arrayOf(unit) !== undefined;

export interface SourceChange {
  gone: readonly Unit[];
  added: readonly Unit[];
  /** Each of today's units whose text is another, and that unit as it was. */
  changed: ReadonlyMap<Unit, Unit>;
}

/**
 * For each of today's units, the earlier ones whose translations it may take. The items of one list are matched by
 * their text, wherever they stand. Any other unit that vanished may have become a new one, and a keyless text
 * may have been edited into one.
 */
export function matchUnits({ gone, added, changed }: SourceChange): Map<Unit, Unit[]> {
  if (gone.length + changed.size === 0) return new Map();
  const before = [...changed.values(), ...gone].filter(isListItem);
  const inLists = findRenames(before, [...changed.keys(), ...added].filter(isListItem), arrayOf);
  const shifted = new Set([...inLists.values()].flat());
  const others = findRenames(
    gone.filter((unit) => !shifted.has(unit)),
    added.filter((unit) => !inLists.has(unit)),
  );
  const renames = new Map([...inLists, ...others]);
  const moved = new Set([...renames.values()].flat());
  const rewordings = findRewordings(
    gone.filter((unit) => !moved.has(unit)),
    added.filter((unit) => !renames.has(unit)),
  );
  for (const [to, from] of rewordings) renames.set(to, [from]);
  return renames;
}

/** The item among today's `units` that has the text which stood in the place of `item`, if that has shifted. */
export function shiftedItem(item: Unit, text: string | undefined, units: readonly Unit[]): Unit | undefined {
  if (text === undefined || text === item.text || !isListItem(item)) return undefined;
  const alike = units.filter((unit) => unit.text === text);
  return [...findRenames([withText(item, text)], alike, arrayOf).keys()][0];
}

/** What a locale has for `from`, under the keys of `to`. */
export const movedValues = (from: Unit, to: Unit, get: Lookup): Values =>
  new Map([...valuesOf(from, get)].map(([key, value]) => [renamedKey(key, from, to), value]));

/** The same for contexts that only the locale has, such as `invited_female`, unless the new name has its own. */
function movedContexts<Place>(from: Translation<Place>, to: Translation<Place>): [string, string][] {
  return contextKeysOf(from.unit).flatMap((key): [string, string][] => {
    const value = from.get(key);
    const name = value && renamedKey(key, from.unit, to.unit);
    return value && name && !to.get(name) ? [[name, value]] : [];
  });
}

const isSame = (a: Values, b: Values) => a.size === b.size && [...a].every(([key, value]) => b.get(key) === value);

/** Candidates that a locale translates differently are no rename there. Those that it lacks have no say. */
export function areAlike(candidates: readonly Values[]): boolean {
  const [first, ...others] = candidates.filter(({ size }) => size > 0);
  return !first || others.every((other) => isSame(first, other));
}

/** A translation that follows its source text to a new name. */
export interface Move<Place> {
  from: Translation<Place>;
  to: Translation<Place>;
  /** By their new keys. */
  values: Values;
  /** The new name has another translation, so this one follows only if it is a later fix of that. */
  isContested: boolean;
}

export interface Moves<Place> {
  moves: Move<Place>[];
  /** Where each vanished unit went, whether or not the locale has translated it. */
  successors: Map<Unit, Translation<Place>>;
  /** The candidates that were translated differently. */
  undecided: Translation<Place>[];
}

/**
 * Finds where one locale's translations of `gone` units, and of list items that shifted, belong `today`.
 * Outside a list a stale one stays behind: under its new name, history could not show that it is stale.
 */
export function planMoves<Place>(
  gone: readonly Translation<Place>[],
  today: { added: readonly Translation<Place>[]; changed: readonly Translation<Place>[] },
  rules: Rules,
): Moves<Place> {
  const known = new Map([...today.added, ...today.changed].map((each) => [each.unit, each]));
  const isShifted = ({ unit, staleFrom }: Translation<Place>) => staleFrom !== undefined && isListItem(unit);
  const former = (each: Translation<Place>) => {
    const unit = isShifted(each) ? withText(each.unit, each.staleFrom ?? '') : each.unit;
    known.set(unit, each);
    return unit;
  };
  const changed = new Map(today.changed.filter(isShifted).map((each) => [each.unit, former(each)]));
  const added = today.added.map(({ unit }) => unit).filter((unit) => !changed.has(unit));

  const plan: Moves<Place> = { moves: [], successors: new Map(), undecided: [] };
  for (const [unit, units] of matchUnits({ gone: gone.map(former), added, changed })) {
    const to = known.get(unit);
    if (!to) continue;
    const candidates = units.flatMap((old) => {
      const from = known.get(old);
      return from ? { from, values: movedValues(old, unit, from.get) } : [];
    });
    if (!areAlike(candidates.map(({ values }) => values))) {
      plan.undecided.push(...candidates.map(({ from }) => from));
      continue;
    }
    const present = changed.has(unit) ? new Map() : valuesOf(unit, to.get);
    for (const { from, values } of candidates) {
      plan.successors.set(from.unit, to);
      const isEdit = isKeylessUnit(unit) && from.unit.text !== unit.text && !isShifted(from);
      if (values.size === 0 || isSame(values, present)) continue;
      if (isEdit ? present.size > 0 : from.staleFrom !== undefined && !isShifted(from)) continue;
      const findings = checkUnit(unit, to.locale, (key) => values.get(key), rules);
      // An item keeps its place in a list even if it is broken, as it would otherwise be written over.
      if (!isListItem(unit) && findings.some(({ severity }) => severity === 'error')) continue;
      plan.moves.push({
        from,
        to,
        values: new Map([...values, ...movedContexts(from, to)]),
        isContested: present.size > 0,
      });
    }
  }
  return plan;
}
