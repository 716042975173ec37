import type { Segment } from '../formats/types.ts';
import { libraryOf } from '../libraries/index.ts';
import { isNeeded, type PluralCategory } from '../plurals/cldr.ts';
import { BARE, keyFor } from './groups.ts';
import { type PluralSlot, slotsOf, sourceForm } from './slots.ts';
import { messageOfSource } from './source.ts';
import type { Form, Lookup, PluralKeys, Unit } from './types.ts';

/** Whether `""` is a real value for the key, and not a missing translation. */
export const mayBeBlank = (key: string, unit: Unit) => libraryOf(unit).keys?.mayBeBlank?.test(key) === true;

const holds = (unit: Unit, key: string, get: Lookup) => {
  const value = get(key);
  return value !== undefined && (value !== '' || mayBeBlank(key, unit));
};

/** The endings of the forms that a locale has text for. */
export function heldEndings(unit: Unit, plural: PluralKeys, get: Lookup): Set<string> {
  const endings = new Set<string>();
  for (const [ending, key] of plural.keys) if (holds(unit, key, get)) endings.add(ending);
  return endings;
}

/** The source text for a form. Russian `one` also takes 21, so "An hour ago" will not do for it. */
export function sourceTextFor(unit: Unit, { category, exact }: PluralCategory): string {
  const other = sourceForm(unit, 'other')?.value ?? unit.text;
  const same = sourceForm(unit, category)?.value;
  if (!same || same === other) return other;
  if (exact) return same;
  const { placeholders } = messageOfSource(unit, same);
  return [...messageOfSource(unit, other).placeholders.keys()].every((name) => placeholders.has(name)) ? same : other;
}

/** A form's name as a segment: a position where its sibling is one. */
export const likeSegment = (name: string, sibling: Segment | undefined): Segment =>
  typeof sibling === 'number' && /^\d+$/.test(name) ? Number(name) : name;

function segmentsFor(unit: Unit, plural: PluralKeys, ending: string): Segment[] {
  const segments = sourceForm(unit, 'other')?.segments ?? [];
  const parents = segments.slice(0, -1);
  const last = String(segments.at(-1));
  if (unit.kind === 'single') {
    return plural.style === 'map' ? [...segments, ending] : [...parents, keyFor(plural.style, last, ending)];
  }
  if (plural.style === 'list') return [...parents, likeSegment(ending, segments.at(-1))];
  if (plural.style === 'map' && last === 'other') return [...parents, ending];
  return [...parents, keyFor(plural.style, last.slice(0, plural.base.length - unit.id.length), ending)];
}

const formOf = (unit: Unit, plural: PluralKeys, slot: PluralSlot): Form => ({
  key: slot.key,
  segments: segmentsFor(unit, plural, slot.ending),
  source: sourceTextFor(unit, slot),
  plural: { category: slot.category, examples: slot.examples },
});

/** The keys of a fresh translation, in CLDR order. With `held`, they are numbered as the locale's own are. */
export function formsFor(unit: Unit, locale: string, held?: ReadonlySet<string>): Form[] {
  const { plural } = unit;
  if (plural && unit.kind !== 'single')
    return slotsOf(unit, plural, locale, held).map((slot) => formOf(unit, plural, slot));
  return unit.entries.map(({ key, segments, value }) => ({ key, segments, source: value }));
}

/** The forms that a locale needs and has no text for, when it has begun the group. */
export function gapsIn(
  unit: Unit,
  plural: PluralKeys,
  slots: readonly PluralSlot[],
  held: ReadonlySet<string>,
): PluralSlot[] {
  // A text under the base key is used for every count. In a map, that key cannot also hold forms.
  if (held.has(BARE) && (plural.style === 'map' || unit.kind === 'single' || slots.length === 1)) return [];
  return slots.filter(
    (slot) => isNeeded(slot) && !held.has(slot.ending) && !(slot.ending === BARE && held.has(slot.category)),
  );
}

/**
 * Whether a group has the form that takes most counts. That is `other`, except in languages such as Polish and
 * Russian, where only fractions take `other` and translation tools leave it out.
 */
export function hasMainForm({ style }: PluralKeys, slots: readonly PluralSlot[], held: ReadonlySet<string>): boolean {
  if (held.has(BARE) || held.has('other') || held.has('plural') || style === 'list') return true;
  const everyday = slots.filter((slot) => slot.everyday);
  const main = everyday.find(({ category }) => category === 'other') ?? everyday.at(-1);
  return main !== undefined && held.has(main.ending);
}

export function isTranslated(unit: Unit, locale: string, get: Lookup): boolean {
  const { plural } = unit;
  if (holds(unit, unit.id, get)) return true;
  if (!plural) return false;
  const held = heldEndings(unit, plural, get);
  return held.size > 0 && hasMainForm(plural, slotsOf(unit, plural, locale, held), held);
}

/** What a draft should add. It never names a form that has text. */
export function lackingForms(unit: Unit, locale: string, get: Lookup): Form[] {
  const { plural } = unit;
  if (!unit.translatable) return [];
  if (!plural) return holds(unit, unit.id, get) ? [] : formsFor(unit, locale);
  const held = heldEndings(unit, plural, get);
  if (held.size === 0) return formsFor(unit, locale);
  const slots = slotsOf(unit, plural, locale, held);
  const gaps = gapsIn(unit, plural, slots, held);
  const isBlank = (slot: PluralSlot) => get(slot.key) === '' && !held.has(slot.ending);
  return slots.filter((slot) => gaps.includes(slot) || isBlank(slot)).map((slot) => formOf(unit, plural, slot));
}
