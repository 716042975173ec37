import { checkSourceUnit, checkUnit, DEFAULT_RULES } from '../../../src/catalog/messages/check.ts';
import { writingOf } from '../../../src/catalog/messages/conventions.ts';
import { formsFor } from '../../../src/catalog/messages/forms.ts';
import { pseudoTranslate } from '../../../src/catalog/messages/pseudo.ts';
import { indexSource } from '../../../src/catalog/messages/units.ts';

export const entriesOf = (strings) =>
  Object.entries(strings).map(([key, value], at) => ({ key, segments: key.split('.'), value, line: at + 1 }));

/** `writing` is a syntax's name, or a file set's settings such as `{ library: 'vue-i18n@8' }`. */
export function indexOf(writing, strings) {
  const entries = entriesOf(strings);
  if (typeof writing === 'string') return indexSource(entries, writing);
  const { path = 'en.json', learned } = writing;
  const { syntax, conventions } = writingOf(writing, [{ path, entries, shape: { layout: 'tree', rooted: false } }])(
    path,
  );
  return indexSource(entries, syntax, { ...conventions, learned });
}

/** A lone text stands for a file with one key. */
const asFile = (strings) => (typeof strings === 'string' ? { text: strings } : strings);

export const unitOf = (syntax, strings) => indexOf(syntax, asFile(strings)).units[0];

export const lookup = (strings) => (key) => asFile(strings)[key];

export const findings = (syntax, source, target, { locale = 'fr', machine, ...rules } = {}) =>
  checkUnit(unitOf(syntax, source), locale, lookup(target), { ...DEFAULT_RULES, ...rules }, { machine });

export const kinds = (found) => found.map(({ severity, code }) => `${severity} ${code}`);

/** Such as `['error placeholder']`. */
export const verdict = (...args) => kinds(findings(...args));

export const sourceVerdict = (syntax, source, locale = 'en') =>
  kinds(checkSourceUnit(unitOf(syntax, source), locale, DEFAULT_RULES));

export const pseudoOf = (unit, locale, glossary) =>
  Object.fromEntries(formsFor(unit, locale).map((form) => [form.key, pseudoTranslate(unit, form, locale, glossary)]));
