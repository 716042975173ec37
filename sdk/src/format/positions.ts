import type { Lookup, Message } from './messages.ts';

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'];

type Rule = (count: number) => number;

const among =
  (...firsts: number[][]): Rule =>
  (count) => {
    const at = firsts.findIndex((counts) => counts.includes(count));
    return at < 0 ? firsts.length : at;
  };
const single: Rule = () => 0;
const pair = among([1]);
const maltese: Rule = (n) =>
  n === 1 ? 0 : n === 0 || (n % 100 > 1 && n % 100 < 11) ? 1 : n % 100 > 10 && n % 100 < 20 ? 2 : 3;
const endsInOne = (n: number) => n % 10 === 1 && n % 100 !== 11;

/** Libraries that choose a form by its position have rules of their own, older than CLDR's present ones. */
const OLD_RULES: Record<'i18next' | 'symfony', [languages: RegExp, rule: Rule][]> = {
  i18next: [
    [/^(?:fa|ka|ky|ug)\b/, single],
    [/^(?:br|se)\b/, pair],
    [/^cy\b/, (n) => (n === 8 || n === 11 ? 3 : among([1], [2])(n))],
    [/^he\b/, (n) => (n > 10 && n % 10 === 0 ? 2 : among([1], [2], [])(n))],
    [/^kw\b/, among([1], [2], [3])],
    [/^lv\b/, (n) => (endsInOne(n) ? 0 : n === 0 ? 2 : 1)],
    [/^mt\b/, maltese],
    [/^sl\b/, (n) => (among([1], [2], [3, 4])(n % 100) + 1) % 4],
  ],
  symfony: [
    [/^he\b/, pair],
    [/^cy\b/, among([1], [2], [8, 11])],
    [/^ga\b/, among([1], [2])],
    [/^lv\b/, (n) => (n === 0 ? 0 : endsInOne(n) ? 1 : 2)],
    [/^mt\b/, maltese],
  ],
};

/** The position of a count's form among those that everyday whole numbers take. */
export function positionOf(library: keyof typeof OLD_RULES, locale: string, count: number): number {
  const rule = OLD_RULES[library].find(([languages]) => languages.test(locale))?.[1];
  if (rule) return rule(count);
  const rules = new Intl.PluralRules(locale);
  const used = new Set<string>(Array.from({ length: 26 }, (_, n) => rules.select(n))).add(rules.select(100));
  const forms = CATEGORIES.filter((category) => used.has(category));
  const at = forms.indexOf(rules.select(count));
  return at < 0 ? forms.length - 1 : at;
}

/** The `pot` and `pot_plural`, or `pot_0`, `pot_1` and so on, of i18next before version 21. */
export function legacyForm(messages: Lookup, key: string, count: number): Message | undefined {
  const plural = messages.get(`${key}_plural`);
  const any = plural ?? messages.get(`${key}_0`);
  if (any?.syntax !== 'i18next') return undefined;
  const at = positionOf('i18next', any.locale, count);
  if (plural) return at > 0 ? plural : undefined;
  return messages.get(`${key}_${at}`) ?? messages.get(key) ?? any;
}
