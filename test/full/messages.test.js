import { expect, test } from 'vitest';
import { checkUnit, DEFAULT_RULES } from '../../src/catalog/messages/check.ts';
import { isTranslated, lackingForms } from '../../src/catalog/messages/forms.ts';
import { checkSet, loadSet } from '../catalog/messages/corpus-sets.js';
import { pseudoOf } from '../catalog/messages/helpers.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';

/** Each set's syntax, and its errors by code. Every one of them is a real fault in that project's files. */
const EXPECTED = [
  ['mastodon JSON', 'icu', { syntax: 16, placeholder: 79, markup: 1 }],
  ['mastodon YAML', 'rails', {}],
  ['excalidraw', 'i18next', {}],
  ['frigate', 'i18next', { placeholder: 4, plural: 4 }],
  ['rails-i18n', 'rails', { placeholder: 1 }],
  ['rails-i18n-3x', 'rails', {}],
  ['wallabag', 'symfony', { placeholder: 5 }],
  ['hugo-papermod', 'hugo', {}],
  ['authenticator', 'chrome', {}],
];

const sets = new Map();
const setOf = (name) => sets.get(name) ?? sets.set(name, loadSet(corpusPath(), name)).get(name);
const errorsIn = (name) => checkSet(setOf(name)).filter(({ severity }) => severity === 'error');

function countBy(items, field) {
  const counts = {};
  for (const item of items) counts[item[field]] = (counts[item[field]] ?? 0) + 1;
  return counts;
}

describeCorpus("real projects' messages", () => {
  test.each(EXPECTED)('%s is %s, and has only its known errors', (name, syntax, errors) => {
    expect(setOf(name).syntax).toBe(syntax);
    expect(countBy(errorsIn(name), 'code')).toEqual(errors);
  });

  test("Mastodon's JSON has the 16 messages that FormatJS rejects, and 78 with a name that English lacks", () => {
    const errors = errorsIn('mastodon JSON');
    const unparsable = errors.filter(({ code }) => code === 'syntax');
    const byLocale = { cs: 1, de: 1, ms: 1, 'nan-TW': 1, nl: 2, pl: 1, ru: 2, sk: 1, sl: 1, ta: 4, uk: 1 };
    expect(countBy(unparsable, 'locale')).toEqual(byLocale);
    const unknown = errors.filter(({ message }) => message.startsWith('The source has no'));
    expect(new Set(unknown.map(({ locale, key }) => `${locale} ${key}`)).size).toBe(78);
  });

  test("Mastodon's JSON lacks 55,901 translations", () => {
    const [{ index, targets }] = setOf('mastodon JSON').chunks;
    const missing = targets.flatMap(({ locale, values }) =>
      index.units.filter((unit) => !isTranslated(unit, locale, (key) => values.get(key))),
    );
    expect(missing).toHaveLength(55_901);
  });

  test.each(EXPECTED)("the pseudo-translation of %s is complete and passes a model's checks", (name) => {
    const units = setOf(name).chunks.flatMap(({ index }) => index.units.filter((unit) => unit.translatable));
    expect(units.length).toBeGreaterThan(5);
    const faults = ['pl', 'ar', 'ja', 'fr', 'lv', 'ru', 'ry'].flatMap((locale) =>
      units.flatMap((unit) => {
        const values = pseudoOf(unit, locale);
        const get = (key) => values[key];
        return [...checkUnit(unit, locale, get, DEFAULT_RULES, { machine: true }), ...lackingForms(unit, locale, get)];
      }),
    );
    expect(faults).toEqual([]);
  });
});
