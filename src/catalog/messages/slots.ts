import type { Entry } from '../formats/types.ts';
import { CATEGORIES, type Category, categoriesOf, everydayCategories, type PluralCategory } from '../plurals/cldr.ts';
import { positionalForms } from '../plurals/positional.ts';
import { BARE } from './groups.ts';
import type { PluralKeys, Unit } from './types.ts';

/** One plural form of one unit in one locale. */
export interface PluralSlot extends PluralCategory {
  ending: string;
  key: string;
}

type Place = [ending: string, form: PluralCategory];

/** Rails and i18next take `zero` for a count of 0 in every language. */
const EXPLICIT_ZERO: PluralCategory = { category: 'zero', examples: [0], everyday: false, exact: true };

/** A form of a locale whose plural rules are unknown, or that its rules never choose. */
const unknownForm = (category: Category): PluralCategory => ({
  category,
  examples: [],
  everyday: false,
  exact: category === 'zero' || category === 'one' || category === 'two',
});

function sourceEntry(unit: Unit, ending: string): Entry | undefined {
  const key = unit.plural?.keys.get(ending);
  return unit.entries.find((entry) => entry.key === key);
}

/** The source's form for a category, if it has one. */
export function sourceForm(unit: Unit, category: Category): Entry | undefined {
  if (category === 'other') return unit.entries.find(({ key }) => key === unit.id);
  return (
    sourceEntry(unit, category) ??
    (category === 'one' ? (sourceEntry(unit, BARE) ?? sourceEntry(unit, '0')) : undefined)
  );
}

const PAIR = [unknownForm('one'), unknownForm('other')];

/** Translation tools number all of CLDR's forms, or only the everyday ones. The last number that is held tells which. */
function numberedPlaces(usual: readonly PluralCategory[], locale: string, held?: ReadonlySet<string>): Place[] {
  const all = categoriesOf(locale) ?? [];
  const forms = all.length > usual.length && held?.has(String(all.length - 1)) ? all : usual;
  return forms.map((form, at) => [String(at), form]);
}

function legacyPlaces(unit: Unit, locale: string, held?: ReadonlySet<string>): Place[] {
  const forms = positionalForms('i18next', locale) ?? PAIR;
  const isNumbered = held?.size ? held.has('0') && !held.has('plural') : sourceEntry(unit, '0');
  if (forms.length !== 2 || isNumbered) return numberedPlaces(forms, locale, held);
  return forms.map((form, at) => [at === 0 ? BARE : 'plural', form]);
}

function placesOf(unit: Unit, { style }: PluralKeys, locale: string, held?: ReadonlySet<string>): Place[] {
  if (style === 'list') return numberedPlaces(everydayCategories(locale) ?? PAIR, locale, held);
  return style === 'legacy' ? legacyPlaces(unit, locale, held) : namedPlaces(unit, locale);
}

function namedPlaces(unit: Unit, locale: string): Place[] {
  const known = unit.entries[0]?.countsWholeNumbers
    ? everydayCategories(locale)
    : categoriesOf(locale, unit.kind === 'ordinal' ? 'ordinal' : 'cardinal');
  const categories = known ?? CATEGORIES.filter((category) => sourceForm(unit, category)).map(unknownForm);
  const addZero = unit.kind === 'cardinal' && sourceEntry(unit, 'zero') && categories[0]?.category !== 'zero';
  const bareSingular = unit.kind !== 'single' && sourceEntry(unit, BARE);
  return (addZero ? [EXPLICIT_ZERO, ...categories] : categories).map((form) => [
    bareSingular && form.category === 'one' ? BARE : form.category,
    form,
  ]);
}

/** The forms that a locale has for a unit, in CLDR order. `held` has the endings that it has text for. */
export function slotsOf(unit: Unit, plural: PluralKeys, locale: string, held?: ReadonlySet<string>): PluralSlot[] {
  const slots: PluralSlot[] = [];
  for (const [ending, form] of placesOf(unit, plural, locale, held)) {
    const key = plural.keys.get(ending);
    // The fields are listed because an object spread here makes a whole check 5% slower.
    const { category, examples, everyday, exact } = form;
    if (key !== undefined) slots.push({ category, examples, everyday, exact, ending, key });
  }
  return slots;
}

/** What a key means in a locale, even if the locale has no use for it, like a Japanese `one`. */
export function meaningOf(ending: string, slots: readonly PluralSlot[]): PluralCategory {
  const slot = slots.find((candidate) => candidate.ending === ending);
  return slot ?? unknownForm(CATEGORIES.find((category) => category === ending) ?? 'other');
}
