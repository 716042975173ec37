import { type Category, everydayCategories, type PluralCategory } from './cldr.ts';

/** Libraries that choose a plural form by its position have rules of their own, older than CLDR's present ones. */
type Forms = readonly PluralCategory[];

const form = (category: Category, ...examples: number[]): PluralCategory => ({
  category,
  examples,
  everyday: true,
  exact: examples.length === 1,
});

const ONE_FORM = [form('other', 0, 1, 2, 3, 4)];
const TWO_FORMS = [form('one', 1), form('other', 0, 2, 3, 4, 5)];
const MALTESE = [form('one', 1), form('few', 0, 2, 3, 4), form('many', 11, 12, 13), form('other', 20, 21, 22)];

const table = (rows: [languages: string, forms: Forms][]) =>
  new Map(rows.flatMap(([languages, forms]) => languages.split(' ').map((language) => [language, forms] as const)));

const languageOf = (locale: string) => locale.replace(/[-_].*/s, '');

const I18NEXT = table([
  ['fa ka ky ug', ONE_FORM],
  ['br se', TWO_FORMS],
  ['cy', [form('one', 1), form('two', 2), form('other', 0, 3, 4, 5), form('many', 8, 11)]],
  ['he', [form('one', 1), form('two', 2), form('many', 20, 30, 40), form('other', 0, 3, 4, 5)]],
  ['kw', [form('one', 1), form('two', 2), form('few', 3), form('other', 0, 4, 5)]],
  ['lv', [form('one', 1, 21, 31), form('other', 2, 3, 10, 11), form('zero', 0)]],
  ['mt', MALTESE],
  ['sl', [form('other', 0, 5, 6), form('one', 1, 101), form('two', 2, 102), form('few', 3, 4, 103)]],
]);

const SYMFONY = table([
  ['bh gun he nah oc', TWO_FORMS],
  ['cy', [form('one', 1), form('two', 2), form('many', 8, 11), form('other', 0, 3, 4, 5)]],
  ['ga', [form('one', 1), form('two', 2), form('other', 0, 3, 4, 5)]],
  ['lv', [form('zero', 0), form('one', 1, 21, 31), form('other', 2, 3, 10, 11)]],
  ['mt', MALTESE],
]);

/** For any other language, Turkish among them, Symfony always takes the first branch. */
const SYMFONY_FOLLOWS_CLDR = new Set(
  (
    'af am ar be bg bn bs ca cs da de el en eo es et eu fa fi fil fo fr fur fy gl gu ha hi hr hu hy is it ku lb ln ' +
    'lt mg mk ml mn mr nb ne nl nn no nso om or pa pap pl ps pt ro ru sh sk sl so sq sr sv sw ta te ti tk uk ur wa zu'
  ).split(' '),
);

/** The forms of i18next before version 21, in the order of their numbers. */
export const legacyI18nextForms = (locale: string): Forms | undefined =>
  I18NEXT.get(languageOf(locale)) ?? everydayCategories(locale);

/** The branches that Symfony chooses among. Undefined for a locale that neither it nor CLDR knows. */
export function symfonyForms(locale: string): Forms | undefined {
  const language = languageOf(locale);
  const cldr = everydayCategories(locale);
  return SYMFONY.get(language) ?? (SYMFONY_FOLLOWS_CLDR.has(language) ? cldr : cldr && ONE_FORM);
}
