import { checkSourceUnit, checkUnit, DEFAULT_RULES } from '../../../src/catalog/messages/check.ts';
import { formsFor } from '../../../src/catalog/messages/forms.ts';
import { pseudoTranslate } from '../../../src/catalog/messages/pseudo.ts';
import { indexSource } from '../../../src/catalog/messages/units.ts';

export const entriesOf = (strings) =>
  Object.entries(strings).map(([key, value], at) => ({ key, segments: key.split('.'), value, line: at + 1 }));

export const indexOf = (syntax, strings) => indexSource(entriesOf(strings), syntax);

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
