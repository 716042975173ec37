import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse, TYPE } from '@formatjs/icu-messageformat-parser';
import i18next from 'i18next';
import { beforeAll, describe, expect, test } from 'vitest';
import { icuLite } from '../../sdk/src/format/icu-lite.ts';
import { positionOf } from '../../sdk/src/format/positions.ts';
import { bundleOf, createLabels, loadIcu } from '../../sdk/src/index.ts';
import { positionalForms } from '../../src/catalog/plurals/positional.ts';
import { parseIcu } from '../../src/catalog/syntaxes/icu/parse.ts';
import { corpusPath, describeCorpus } from '../support/corpus.js';

const { IntlMessageFormat } = await import(
  createRequire(new URL('../../sdk/package.json', import.meta.url)).resolve('intl-messageformat')
);

const DAY = new Date('2026-03-01T23:30:00Z');

const labelsOf = (file, syntax, locale = 'en', more) =>
  createLabels({ locale, timeZone: 'UTC', bundles: [{ ...bundleOf(file, { locale, syntax }), ...more }] });

beforeAll(() => loadIcu([{ syntax: 'icu' }]));

test.each([
  ['icu', 'de', '{n, number, ::compact-long} am {d, date, ::dMMMM}', { n: 2e6, d: DAY }, '2 Millionen am 1. März'],
  ['icu', 'en', '<b>{name}</b> has {n, plural, other {# of {x}}}', { n: 2 }, '<b>{name}</b> has 2 of {x}'],
  ['icu', 'kab-KAB', '{n, plural, one {one} other {more}}', { n: 2 }, 'more'],
  ['icu', 'en', 'On {d, date, long}', { d: 'no date' }, 'On {d, date, long}'],
  ['i18next', 'en', '{{a}} {{b}} {{constructor}}', { a: '{{b}} $t(m)', b: '$&' }, '{{b}} $t(m) $& {{constructor}}'],
  ['i18next', 'en', 'a$t(m)', {}, `${'a'.repeat(21)}m`],
  [
    'rails',
    'de',
    '%{n} in %{year}, %<x>s, 5%%%{y}, %{d}',
    { n: 12345.5, year: 2026, x: 'x', y: 'y', d: DAY },
    '12.345,5 in 2026, x, 5%y, 1.3.2026',
  ],
  ['vue', 'en', "none | one | {n} of {'|'} {'@'}{count}", { count: 5 }, '5 of | @5'],
  ['vue', 'en', 'none | one | many', { n: 0 }, 'none'],
  ['vue', 'en', 'car | cars', { count: 0 }, 'cars'],
  ['vue', 'en', '{0}, @.upper:brand and @:brand.', ['Hi'], 'Hi, ACME and Acme.'],
  ['symfony', 'pl', '{0} nic|%count% plik|%count% pliki|%count% plików', { count: 22 }, '22 pliki'],
  ['symfony', 'en', '{0} none|]0,1] one|]1,Inf[ %count% of {{ limit }}', { '%count%': 3, limit: 9 }, '3 of 9'],
  ['symfony', 'tr', 'ilk|ikinci', { count: 2 }, 'ilk'],
  ['plain', 'en', 'l\'{a} {{ b }} %{a} {$b} {c} {"x": 1} | @', { a: 'A', b: 'B' }, 'l\'A B A B {c} {"x": 1} | @'],
  ['plain', 'en', '{} of {}, {0}', [1, 2], '1 of 2, 1'],
  ['plain', 'en', '{n, plural, one {# pot} other {# pots}}', { n: 2 }, '2 pots'],
  ['polyglot', 'ru', 'a |||| %{smart_count} b %{x} |||| c', { smart_count: 22, x: 'X' }, '22 b X'],
  [
    'laravel',
    'en',
    '{0} None|[1,*] :count for :Name, :NAME at 1:30',
    { count: 3, name: 'ann' },
    '3 for Ann, ANN at 1:30',
  ],
  ['laravel', 'pl', 'a|b|c', { count: 5 }, 'c'],
  ['mediawiki', 'pl', '{{GENDER:$2|on|ona {{PLURAL:$1|0=nic|a|$1 [[B|b]]|c}}}}', [3, 'female'], 'ona 3 [[B|b]]'],
  ['printf', 'en', '%[2]s, %[1]d', [1, 'b'], 'b, 1'],
  ['symfony', 'en', 'Home | Shop', {}, 'Home | Shop'],
  ['chrome', 'en', '$USER$ pays $$$1', { user: 'Ada', 1: 5 }, 'Ada pays $5'],
  ['hugo', 'en', '{{ .Count }} min, {{.Page.Title}}', { count: 3, Page: { Title: 'T' } }, '3 min, T'],
  ['printf', 'fr', '%2$s : %1$.2f (100%%), %02d', [1.5, 'Prix'], 'Prix : 1,50 (100%), 01'],
])('%s in %s: %s', (syntax, locale, text, variables, shown) => {
  expect(labelsOf({ m: text, brand: 'Acme' }, syntax, locale).t('m', variables)).toBe(shown);
});

test('any name is a key like another, and an unknown key is shown as itself', () => {
  const { t, has } = labelsOf(JSON.parse('{"__proto__":"p","list":["a"],"pot":{"one":"1","other":"n"}}'), 'rails');
  expect(['__proto__', 'constructor', 'list.0'].map((key) => t(key))).toEqual(['p', 'constructor', 'a']);
  expect([has('pot'), has('constructor'), t('pot', { count: 1 }), t('pot', { count: 0 })]).toEqual([
    true,
    false,
    '1',
    'n',
  ]);
});

test('a string from a fallback locale or of another syntax follows its own rules', () => {
  const file = { pot_one: '{{count}} pot', pot_other: '{{count}} pots', mail: 'For %{name}' };
  const more = { fallbacks: { en: ['pot_one', 'pot_other'] }, syntaxes: { rails: ['mail'] } };
  const { t } = labelsOf(file, 'i18next', 'ru', more);
  expect([t('pot', { count: 21 }), t('mail', { name: 'Ada' })]).toEqual(['21 pots', 'For Ada']);
});

test("$t() finds a key of its own file under the file's prefix, and another file's by its namespace", () => {
  const { t } = labelsOf({ cart: { a: '$t(b) $t(common:c)', b: 'B' }, common: { c: 'C' } }, 'i18next');
  expect(t('cart.a')).toBe('B C');
});

test('old i18next plurals are chosen by position', () => {
  const english = labelsOf({ pot: 'pot', pot_plural: 'pots' }, 'i18next');
  const polish = labelsOf({ pot_0: 'plik', pot_1: 'pliki', pot_2: 'plików' }, 'i18next', 'pl');
  const shown = ({ t }) => [1, 2, 5].map((count) => t('pot', { count })).join();
  expect([shown(english), shown(polish)]).toEqual(['pot,pots,pots', 'plik,pliki,plików']);
});

test.each(['i18next', 'symfony'])('the positions of %s are those that the service drafts and checks', (library) => {
  for (const locale of 'ar br cs cy en fa fr ga he ja kk kw lt lv mt pl ro ru se sl tr'.split(' ')) {
    for (const [at, { examples }] of positionalForms(library, locale).entries()) {
      expect(examples.length, locale).toBeGreaterThan(0);
      for (const count of examples) expect(positionOf(library, locale, count), `${locale} ${count}`).toBe(at);
    }
  }
});

test('i18next messages come out as i18next itself gives them', async () => {
  const file = {
    pot_zero: 'no pots',
    pot_one: '{{count}} pot',
    pot_few: '{{count}} few',
    pot_many: '{{count}} many',
    pot_other: '{{count, number}} pots',
    place_ordinal_one: '{{count}}st',
    place_ordinal_two: '{{count}}nd',
    place_ordinal_other: '{{count}}th',
    friend: 'a friend',
    friend_male: 'a boyfriend',
    user: '{{user.name}} {{- raw}} {{ spaced }}',
    formats:
      '{{n, number(minimumFractionDigits: 2; useGrouping: false)}} {{n, currency(EUR)}} {{n, relativetime(week)}} {{l, list}} ' +
      '{{d, datetime(dateStyle: long; timeZone: UTC)}}',
    nested: '$t(friend) with $t(pot, {"count": {{n}} })',
  };
  for (const lng of ['en', 'fr', 'pl']) {
    const real = i18next.createInstance();
    await real.init({ lng, resources: { [lng]: { translation: file } }, interpolation: { escapeValue: false } });
    const { t } = labelsOf(file, 'i18next', lng);
    for (const [key, variables] of [
      ...[0, 1, 2, 5, 1.5, 1e6].map((count) => ['pot', { count }]),
      ...(lng === 'en' ? [1, 22, 11] : []).map((count) => ['place', { count, ordinal: true }]),
      ['friend', { context: 'male' }],
      ['friend', { context: 'none' }],
      ['user', { user: { name: 'Ada' }, raw: '<b>', spaced: 0 }],
      ['formats', { n: 1234.5, l: ['a', 'b', 'c'], d: DAY }],
      ['nested', { n: 2 }],
    ]) {
      expect(t(key, variables), `${lng} ${key}`).toBe(real.t(key, variables));
    }
  }
});

describe("the loader's ICU agrees with intl-messageformat", () => {
  function variablesOf(elements, count) {
    return elements.flatMap(({ type, value, options = {} }) => [
      ...(type === TYPE.literal || type === TYPE.pound
        ? []
        : [[value, type === TYPE.select ? Object.keys(options)[0] : count]]),
      ...Object.values(options).flatMap((option) => variablesOf(option.value, count)),
    ]);
  }

  function compare(text, locale) {
    for (const count of [0, 1, 2, 5, 1234]) {
      const variables = Object.fromEntries(variablesOf(parse(text, { ignoreTag: true }), count));
      const real = new IntlMessageFormat(text, locale, {}, { ignoreTag: true }).format(variables);
      expect(icuLite(text, { locale, variables }), text).toBe(real);
    }
  }

  test.each([
    "It''s '{'quoted'}' l'été '#' # } and '{open",
    "{n, plural, offset:1 =0 {none} =1 {just {who}} one {# '#' other} other {# others}}",
    '{n, selectordinal, one {#st} two {#nd} other {#th}} {g, select, she {{n, plural, one {#} other {# #}}} other {#}}',
    '{n, number} {n, number, integer} {n, number, percent} {n, number, ::currency/EUR} { n }',
    '{d, date} {d, date, long} {d, date, full} {d, time, short} {d, time}',
  ])('on %s', (text) => {
    for (const locale of ['en', 'fr']) compare(text, locale);
  });

  describeCorpus("on Mastodon's messages", () => {
    test.each(['en', 'fr', 'pl', 'ar', 'cy'])('in %s', (locale) => {
      const file = readFileSync(corpusPath('mastodon/app/javascript/mastodon/locales', `${locale}.json`), 'utf8');
      const texts = Object.values(JSON.parse(file)).filter((text) => /[{']/.test(text) && !parseIcu(text, false).fault);
      expect(texts.length).toBeGreaterThan(100);
      for (const text of texts) compare(text, locale);
    });
  });
});
