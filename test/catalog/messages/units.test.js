import { describe, expect, test } from 'vitest';
import { checkUnit, DEFAULT_RULES } from '../../../src/catalog/messages/check.ts';
import { isTranslated, lackingForms } from '../../../src/catalog/messages/forms.ts';
import { candidatesIn, learnPlaceholders, uncheckedStyles } from '../../../src/catalog/messages/learn.ts';
import { isPluralList } from '../../../src/catalog/plurals/lists.ts';
import { indexOf, kinds, lookup, pseudoOf, unitOf, verdict } from './helpers.js';

describe('learning from translators', () => {
  const learn = (source, ...targets) =>
    learnPlaceholders([
      { candidates: candidatesIn(indexOf('plain', source).units), translations: targets.map(lookup) },
    ]);

  test.each([
    '[[x]]',
    '__x__',
    '<%= x %>',
    ':x',
    '%x%',
    '$x',
    '@@x@@',
    '~x~',
    '((x))',
    '<<x>>',
    '#[x]',
    '§x§',
    '[x]',
    '*x*',
  ])('the style %s is learned from two names, and holds for a third', (style) => {
    const [name, crop, bed] = ['name', 'crop', 'bed'].map((word) => style.replace('x', word));
    const source = { a: `Hi ${name}!`, b: `Your (${crop}) is ripe`, c: `Dig ${bed}.` };
    const learned = learn(source, { a: `${name}さん`, b: `Votre ${crop} est mûr` });
    expect(learned).toEqual([name, crop, bed].sort());
    const set = { syntax: 'plain', learned };
    expect(pseudoOf(unitOf(set, source.c), 'fr').text).toBe(`⟦Ďíĝ ${bed}.⟧`);
    expect(verdict(set, source.c, `Creusez ${bed}`)).toEqual([]);
    expect(verdict(set, source.c, 'Creusez')).toEqual(['warning placeholder']);
    expect(verdict(set, source.c, 'Creusez', { machine: true })).toEqual(['error placeholder']);
  });

  test('what translators translate is text, and a copy of the source teaches nothing', () => {
    const source = { a: 'Name [optional]', b: 'Add a #hashtag', c: 'Try [beta] now' };
    const fr = { a: 'Nom [facultatif]', b: 'Ajoutez un #hashtag', c: source.c };
    expect(learn(source, fr, { a: 'Name [optional] ', b: 'Ein #Schlagwort', c: source.c })).toEqual([]);
  });

  test('a style that looks like code and that no translation shows is named as unchecked', () => {
    const source = { a: 'Hi [[name]]', b: 'Hi {name} [new]', c: 'Bye [[who]]' };
    expect(uncheckedStyles(indexOf('plain', source).units)).toEqual([{ example: '[[name]]', key: 'a', count: 2 }]);
    expect(uncheckedStyles(indexOf({ syntax: 'plain', learned: ['[[name]]', '[[who]]'] }, source).units)).toEqual([]);
  });
});

test('settings are no text, and words that look a little like them are', () => {
  const settings = {
    'short.month': 'long',
    'short.day': '2-digit',
    'money.style': 'currency',
    'money.currency': 'USD',
    'cards.0.icon': 'leaf',
    menuIcon: 'mdi-home',
    date: 'MMM d, yyyy',
    zip: '^\\d{5}$',
    brand: '#00aa55',
  };
  const texts = {
    month: 'month',
    'form.currency': 'currency',
    'form.icon': 'Icon',
    closeIcon: 'close',
    unit: 'mm',
    am: 'a.m.',
  };
  const { units } = indexOf('plain', { ...settings, ...texts });
  expect(units.filter(({ translatable }) => translatable).map(({ id }) => id)).toEqual(Object.keys(texts));
});

describe('a context that only a translation has', () => {
  const index = indexOf('i18next', { invited: '{{name}} is in', pal_one: 'A pal', pal_other: '{{count}} pals' });
  const judge = (key, target) => kinds(checkUnit(index.unitOf(key), 'fr', lookup(target), DEFAULT_RULES));

  test('is checked against the key without it', () => {
    expect(judge('invited_female', { invited_female: '{{nom}} est là' })).toEqual(['error placeholder']);
    expect(judge('pal_female_one', { pal_female_one: 'Une amie' })).toEqual([]);
  });

  test('is not any ending, nor one in a library without contexts', () => {
    expect(index.unitOf('invited_title')).toBeUndefined();
    expect(indexOf('icu', { invited: 'In' }).unitOf('invited_female')).toBeUndefined();
  });
});

describe('numbered plurals', () => {
  const numbered = (name, count, text) => Object.fromEntries(Array.from({ length: count }, (_, n) => [name + n, text]));
  const PAIR = { pots: '{{count}} pot', pots_plural: '{{count}} pots' };
  const WEBLATE = { pots_0: '{{count}} pot', pots_1: '{{count}} pots' };
  const LIST = { 'pots.0': '%d pot', 'pots.1': '%d pots' };

  test.each([
    ['i18next', PAIR, 'fr', numbered('pots_', 3, '{{count}} x')],
    ['i18next', PAIR, 'de', numbered('pots_', 2, '{{count}} x')],
    ['i18next', WEBLATE, 'pl', numbered('pots_', 3, '{{count}} x')],
    ['printf', LIST, 'ja', numbered('pots.', 1, '%d x')],
    ['printf', LIST, 'pl', numbered('pots.', 3, '%d x')],
    ['printf', LIST, 'ru', numbered('pots.', 4, '%d x')],
  ])('%s %j is complete in %s', (syntax, source, locale, target) => {
    const index = indexOf(syntax, source);
    const [unit] = index.units;
    expect(Object.keys(target).map(index.unitOf)).toEqual(Object.keys(target).map(() => unit));
    expect(isTranslated(unit, locale, lookup(target))).toBe(true);
    expect([...verdict(syntax, source, target, { locale }), ...lackingForms(unit, locale, lookup(target))]).toEqual([]);
  });

  test('a list that is too short for its language gets a warning and the lacking form', () => {
    const target = numbered('pots.', 2, '%d x');
    expect(verdict('printf', LIST, target, { locale: 'pl' })).toEqual(['warning plural']);
    expect(lackingForms(unitOf('printf', LIST), 'pl', lookup(target)).map(({ key }) => key)).toEqual(['pots.2']);
  });

  test.each([
    [['One entry', '{n} entries'], true],
    [['%d sheep', '%d sheep'], true],
    [['Dig %d holes', 'Sow %d seeds'], false],
    [['Pot', 'Pots'], false],
  ])('%j is a plural: %s', (texts, expected) => expect(isPluralList(texts)).toBe(expected));
});
