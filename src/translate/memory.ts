import { groupBy } from '../catalog/group.ts';
import type { Rules } from '../catalog/messages/check.ts';
import { formsFor } from '../catalog/messages/forms.ts';
import { MARKED } from '../catalog/messages/marked.ts';
import type { Form, Unit } from '../catalog/messages/types.ts';
import { oncePer } from '../catalog/once.ts';
import { arrayOf } from './arrays.ts';
import { faultsOf } from './faults.ts';
import { meaningsAmong, standsAlone } from './meaning.ts';
import type { Gap, Reference, Values } from './types.ts';

/** What one message syntax takes as text and another as a placeholder, an escape or a separator. */
const SYNTAX_BOUND = /[{}%$@|<]|''/;

function suits({ unit }: Gap, reference: Reference): boolean {
  if (reference.unit.kind !== unit.kind) return false;
  return reference.unit.syntax === unit.syntax || ![...reference.values.values()].some((v) => SYNTAX_BOUND.test(v));
}

/** A reference's values under the keys of `forms`, if it has them all. */
function valuesFor(forms: readonly Form[], locale: string, reference: Reference): Values | undefined {
  const own = formsFor(reference.unit, locale);
  const values = new Map<string, string>();
  for (const form of forms) {
    const match = own.find(({ plural }) => plural?.category === form.plural?.category);
    const value = match && reference.values.get(match.key);
    if (!value) return undefined;
    values.set(form.key, value);
  }
  return values;
}

/** A stale translation still answers the text that it was made for, which may have moved, as in a list that grew. */
export function earlierReference(
  unit: Unit,
  text: string | undefined,
  value: string | undefined,
): Reference | undefined {
  if (unit.plural || text === undefined || text === MARKED || !value) return undefined;
  const entries = unit.entries.map((entry) => ({ ...entry, value: text }));
  return { unit: { ...unit, text, entries }, values: new Map([[unit.id, value]]), isEarlier: true };
}

/** The item was elsewhere in its own list, so it is the same string however short it is. */
const hasMoved = ({ unit }: Gap, reference: Reference) =>
  reference.isEarlier === true && arrayOf(unit) !== undefined && arrayOf(unit) === arrayOf(reference.unit);

/** False for a unit that memory never answers, whatever the locale has. */
export const mayBeRecalled = (unit: Unit): boolean => arrayOf(unit) !== undefined || standsAlone(unit);

/**
 * Answers a gap from the translations of the same source text, where the meaning is surely the same and they all agree.
 * `units` are the source's, translated or not.
 */
export function buildMemory(locale: string, references: readonly Reference[], rules: Rules, units: readonly Unit[]) {
  const byText = groupBy(references, ({ unit }) => unit.text);
  const unitsByText = groupBy([...units, ...references.map(({ unit }) => unit)], ({ text }) => text);
  const meaningsOf = oncePer(meaningsAmong);

  function sureMatches(gap: Gap): Reference[] {
    const matches = byText.get(gap.unit.text)?.filter((reference) => suits(gap, reference)) ?? [];
    const moved = matches.filter((reference) => hasMoved(gap, reference));
    if (moved.length > 0 || matches.length === 0) return moved;
    const meaningOf = meaningsOf(unitsByText.get(gap.unit.text) ?? []);
    const meaning = meaningOf(gap.unit);
    return meaning === undefined ? [] : matches.filter(({ unit }) => meaningOf(unit) === meaning);
  }

  return (gap: Gap): Values | undefined => {
    const same = sureMatches(gap);
    if (same.length === 0) return undefined;
    const forms = formsFor(gap.unit, locale);
    const [first, ...others] = same.flatMap((reference) => valuesFor(forms, locale, reference) ?? []);
    if (!first) return undefined;
    // The forms that a partial group has are a translation of this text too.
    if (gap.staleFrom === undefined) others.push(gap.current);
    const agree = others.every((other) => [...first].every(([key, value]) => (other.get(key) ?? value) === value));
    if (!agree) return undefined;
    const values = new Map(gap.forms.map(({ key }) => [key, first.get(key) ?? '']));
    return faultsOf(gap, locale, values, rules).length === 0 ? values : undefined;
  };
}
