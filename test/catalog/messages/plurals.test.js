import { describe, expect, test } from 'vitest';
import { formsFor, isTranslated, lackingForms } from '../../../src/catalog/messages/forms.ts';
import { indexSource, keysOf, textsOf } from '../../../src/catalog/messages/units.ts';
import { findings, indexOf, lookup, sourceVerdict, unitOf, verdict } from './helpers.js';

const SEEDS = { seed_one: '{{count}} seed', seed_other: '{{count}} seeds' };
const POTS = { 'pots.one': '%{count} pot', 'pots.other': '%{count} pots' };
const LEGACY = { seed: '{{count}} seed', seed_plural: '{{count}} seeds' };

const keys = (forms) => forms.map(({ key }) => key);
const ids = (syntax, strings) => indexOf(syntax, strings).units.map(({ id, kind }) => `${id} ${kind}`);
const filled = (...names) => Object.fromEntries(names.map((name) => [name, '{{count}} x']));
const state = (syntax, source, locale, target) => {
  const [unit, get] = [unitOf(syntax, source), lookup(target)];
  return {
    translated: isTranslated(unit, locale, get),
    lacking: keys(lackingForms(unit, locale, get)),
    findings: verdict(syntax, source, target, { locale }),
  };
};
const COMPLETE = { translated: true, lacking: [], findings: [] };
const missing = (...lacking) => ({ translated: false, lacking, findings: [] });

describe('finding groups', () => {
  test('has_one and has_many with no has_other are two plain keys', () => {
    expect(ids('i18next', { has_one: 'A', has_many: 'B' })).toEqual(['has_one single', 'has_many single']);
  });

  test.each([
    ['i18next', { step_one: 'Dig', step_two: 'Sow', step_other: 'Wait' }],
    ['i18next', { kind_spam: 'Spam', kind_other: 'Other' }],
    ['i18next', { tab_open: 'Open ({{count}})', tab_other: 'Other ({{count}})' }],
    ['rails', { 'kind.spam': '%{count} spam', 'kind.other': '%{count} other' }],
    ['rails', { 'profile.other': 'Other' }],
    ['icu', { share_one: 'Share mine', share_other: 'Share theirs' }],
  ])('in %s, the "other" of a list of choices is no plural: %j', (syntax, strings) => {
    expect(ids(syntax, strings)).toEqual(Object.keys(strings).map((key) => `${key} single`));
  });

  test('a group takes the place of its first form, and ordinals and contexts are groups of their own', () => {
    const strings = { a: 'A', ...filled('n_other', 'n_ordinal_one', 'n_ordinal_other', 'n_big_one', 'n_big_other') };
    expect(ids('i18next', { ...strings, n_one: 'x', z: 'Z' })).toEqual([
      'a single',
      'n_other cardinal',
      'n_ordinal_other ordinal',
      'n_big_other cardinal',
      'z single',
    ]);
  });

  test('a Japanese source has groups of one form', () => {
    const unit = unitOf('i18next', { seed_other: '種{{count}}個' });
    expect(keys(formsFor(unit, 'en'))).toEqual(['seed_one', 'seed_other']);
  });

  test('a bare key is a message of its own beside _one, and the singular without it', () => {
    expect(ids('i18next', { seed: 'Seeds', ...SEEDS })).toEqual(['seed single', 'seed_other cardinal']);
    const unit = unitOf('i18next', { seed: 'A seed', seed_other: '{{count}} seeds' });
    expect(keys(formsFor(unit, 'pl'))).toEqual(['seed', 'seed_few', 'seed_many', 'seed_other']);
  });

  test('each key belongs to one unit, and keysOf lists exactly those', () => {
    const index = indexOf('i18next', { ...filled('n', 'n_one', 'n_other', 'm', 'm_few', 'n_one_other'), plain: 'P' });
    const all = index.units.flatMap(keysOf);
    expect(new Set(all).size).toBe(all.length);
    for (const unit of index.units) for (const key of keysOf(unit)) expect(index.unitOf(key)).toBe(unit);
    expect(index.unitOf('n_few').id).toBe('n_other');
    expect(index.unitOf('plain_one')).toBeUndefined();
  });

  test("a group's text ignores key names and form order, and gives its forms back", () => {
    const { text } = unitOf('i18next', SEEDS);
    expect(unitOf('i18next', { x_other: SEEDS.seed_other, x_one: SEEDS.seed_one }).text).toBe(text);
    expect(unitOf('i18next', { ...SEEDS, seed_one: 'A seed' }).text).not.toBe(text);
    expect(textsOf(text)).toEqual(['{{count}} seed', '{{count}} seeds']);
    expect(textsOf('[["one","x"]]')).toEqual(['[["one","x"]]']);
  });
});

describe('a fresh translation', () => {
  test('has all four Polish forms, each with numbers that select it', () => {
    const forms = formsFor(unitOf('i18next', SEEDS), 'pl');
    expect(keys(forms)).toEqual(['seed_one', 'seed_few', 'seed_many', 'seed_other']);
    for (const { plural } of forms) {
      const selected = plural.examples.map((n) => new Intl.PluralRules('pl').select(n));
      expect(new Set(selected)).toEqual(new Set([plural.category]));
    }
  });

  test('is made from the plural where the singular has no count and the form takes 21 too', () => {
    const unit = unitOf('i18next', { ago_one: 'An hour ago', ago_other: '{{count}} hours ago' });
    expect(formsFor(unit, 'ru')[0].source).toBe('{{count}} hours ago');
    expect(formsFor(unit, 'de')[0].source).toBe('An hour ago');
  });

  test("keeps the source's explicit zero", () => {
    const forms = formsFor(unitOf('rails', { ...POTS, 'pots.zero': 'No pots' }), 'ja');
    expect(forms.map(({ key, source }) => [key, source])).toEqual([
      ['pots.zero', 'No pots'],
      ['pots.other', '%{count} pots'],
    ]);
  });

  test("has the source's forms in an unknown locale, and its language's in an odd region", () => {
    expect(keys(formsFor(unitOf('i18next', SEEDS), 'ry'))).toEqual(['seed_one', 'seed_other']);
    expect(keys(formsFor(unitOf('i18next', SEEDS), 'ja-JPN'))).toEqual(['seed_other']);
  });

  test('follows the ordinal rules for an ordinal', () => {
    const unit = unitOf('i18next', filled('n_ordinal_one', 'n_ordinal_two', 'n_ordinal_few', 'n_ordinal_other'));
    expect(keys(formsFor(unit, 'fr'))).toEqual(['n_ordinal_one', 'n_ordinal_other']);
    expect(keys(formsFor(unit, 'de'))).toEqual(['n_ordinal_other']);
  });

  test('numbers its forms as old i18next does', () => {
    const forms = (locale) => formsFor(unitOf('i18next', LEGACY), locale).map((f) => `${f.key} ${f.plural.category}`);
    expect(forms('fr')).toEqual(['seed one', 'seed_plural other']);
    expect(forms('ja')).toEqual(['seed_0 other']);
    expect(forms('pl')).toEqual(['seed_0 one', 'seed_1 few', 'seed_2 many']);
    expect(forms('sl')).toEqual(['seed_0 other', 'seed_1 one', 'seed_2 two', 'seed_3 few']);
  });

  test('puts a new form beside the others, whatever the prefix and the dots in their names', () => {
    const segments = (syntax, ...paths) => {
      const entries = paths.map((path) => ({ key: `web.${path.join('.')}`, segments: path, value: '%{count}' }));
      return formsFor(indexSource(entries, syntax).units[0], 'pl')[1].segments;
    };
    expect(segments('i18next', ['a', 'b.c_one'], ['a', 'b.c_other'])).toEqual(['a', 'b.c_few']);
    expect(segments('rails', ['a', 'one'], ['a', 'other'])).toEqual(['a', 'few']);
    expect(segments('rails', ['a.one'], ['a.other'])).toEqual(['a.few']);
  });
});

describe('a translated group', () => {
  test('is complete with four Polish forms, or one Japanese', () => {
    expect(state('i18next', SEEDS, 'pl', filled('seed_one', 'seed_few', 'seed_many', 'seed_other'))).toEqual(COMPLETE);
    expect(state('i18next', SEEDS, 'ja', filled('seed_other'))).toEqual(COMPLETE);
  });

  test('is matched by name, may add zero, and needs no form for millions', () => {
    const target = { 'pots.other': '%{count} macetas', 'pots.zero': 'Ninguna', 'pots.one': 'Una maceta' };
    expect(state('rails', POTS, 'es', target)).toEqual(COMPLETE);
    expect(indexOf('rails', POTS).unitOf('pots.zero').id).toBe('pots.other');
  });

  test('is warned about a lacking form, which a draft adds', () => {
    const target = filled('seed_one', 'seed_other');
    expect(state('i18next', SEEDS, 'pl', target)).toEqual({
      translated: true,
      lacking: ['seed_few', 'seed_many'],
      findings: ['warning plural'],
    });
    expect(verdict('i18next', SEEDS, target, { locale: 'pl', machine: true })).toEqual(['error plural']);
  });

  test('is missing and broken without other, or with a blank one', () => {
    const expected = { translated: false, lacking: ['seed_other'], findings: ['error plural'] };
    expect(state('i18next', SEEDS, 'de', filled('seed_one'))).toEqual(expected);
    expect(state('i18next', SEEDS, 'de', { ...filled('seed_one'), seed_other: '' })).toEqual(expected);
  });

  test('stays live without other where only fractions take it', () => {
    expect(state('i18next', SEEDS, 'ru', filled('seed_one', 'seed_few', 'seed_many'))).toEqual({
      translated: true,
      lacking: ['seed_other'],
      findings: ['warning plural'],
    });
  });

  test('has no forms judged in an unknown locale', () => {
    expect(state('i18next', SEEDS, 'ry', filled('seed_few', 'seed_other'))).toEqual(COMPLETE);
  });

  test('may be one string in Rails, which still has its placeholders checked', () => {
    expect(state('rails', POTS, 'tr', { pots: '%{count} saksı' })).toEqual(COMPLETE);
    expect(verdict('rails', POTS, { pots: '%{sayi} saksı' })).toEqual(['error placeholder']);
  });

  test("may be a plain string where Hugo's source has a lone other", () => {
    expect(state('hugo', { 'home.other': 'Home' }, 'pl', { home: 'Start' })).toEqual(COMPLETE);
    expect(state('hugo', { 'home.other': 'Home' }, 'pl', { 'home.other': 'Start' })).toEqual(COMPLETE);
    expect(state('hugo', { 'home.other': 'Home' }, 'pl', {})).toEqual(missing('home.other'));
  });

  test('may stand for a single source message that has a count', () => {
    const target = filled('seeds_one', 'seeds_few', 'seeds_many', 'seeds_other');
    expect(state('i18next', { seeds: 'Seeds: {{count}}' }, 'pl', target)).toEqual(COMPLETE);
    expect(state('i18next', { seeds: 'Seeds: {{count}}' }, 'pl', {})).toEqual(missing('seeds'));
  });

  test("is complete with old i18next's numbered forms", () => {
    expect(state('i18next', LEGACY, 'pl', filled('seed_0', 'seed_1', 'seed_2'))).toEqual(COMPLETE);
    expect(state('i18next', LEGACY, 'ja', filled('seed'))).toEqual(COMPLETE);
    expect(state('i18next', LEGACY, 'de', filled('seed')).lacking).toEqual(['seed_plural']);
  });

  test('may leave the count out of a form that means one number, and only there', () => {
    expect(verdict('rails', POTS, { 'pots.one': 'Un pot', 'pots.other': '%{count} pots' }, { machine: true })).toEqual(
      [],
    );
    const russian = { ...filled('seed_few', 'seed_many', 'seed_other'), seed_one: 'Одно семя' };
    expect(findings('i18next', SEEDS, russian, { locale: 'ru' })).toMatchObject([
      { severity: 'warning', code: 'placeholder', key: 'seed_one' },
    ]);
  });

  test('may use a placeholder of any source form, and the count', () => {
    const source = { n_one: 'A seed for {{name}}', n_other: 'Seeds' };
    expect(verdict('i18next', source, { n_one: '{{count}} {{name}}', n_other: '{{count}} {{name}}' })).toEqual([]);
  });

  test('the source is warned about its own lacking forms', () => {
    expect(sourceVerdict('i18next', SEEDS, 'pl')).toEqual(['warning plural']);
    expect(sourceVerdict('i18next', SEEDS)).toEqual([]);
  });
});

describe('what counts as missing', () => {
  test('an empty translation does, and a copy of the source does not', () => {
    expect(state('i18next', 'Pizza', 'fr', '')).toEqual(missing('text'));
    expect(state('i18next', 'Pizza', 'fr', 'Pizza')).toEqual(COMPLETE);
    expect(state('i18next', SEEDS, 'de', { seed_one: '' })).toEqual(missing('seed_one', 'seed_other'));
  });

  test('an empty source is not translated', () => {
    expect(unitOf('i18next', '').translatable).toBe(false);
    expect(lackingForms(unitOf('i18next', ''), 'fr', lookup({}))).toEqual([]);
  });

  test.each([
    ['number.format.delimiter', false],
    ['server.number.currency.format.unit', false],
    ['number.human.storage_units.format', false],
    ['date.formats.short', false],
    ['date.order.0', false],
    ['date.day_names.0', true],
    ['number.human.decimal_units.units.million', true],
    ['phone_number.format', true],
  ])("Rails' %s is text: %s", (key, translatable) => {
    expect(unitOf('rails', { [key]: 'x' }).translatable).toBe(translatable);
  });

  test.each(['time.am', 'support.array.words_connector'])("Rails' %s may be blank", (key) => {
    expect(state('rails', { [key]: 'x' }, 'fr', { [key]: '' })).toEqual(COMPLETE);
  });
});
