import { parse } from '@formatjs/icu-messageformat-parser';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkOrphan, DEFAULT_RULES, rulesOf, severityOf } from '../../../src/catalog/messages/check.ts';
import { termsIn } from '../../../src/catalog/messages/glossary.ts';
import { SYNTAX_NAMES, SYNTAXES } from '../../../src/catalog/syntaxes/index.ts';
import { kinds, sourceVerdict, verdict } from './helpers.js';

test("a left-out placeholder is a warning in a person's translation, and an error in a model's", () => {
  expect(verdict('i18next', 'Water {{plant}}', 'Arrosez')).toEqual(['warning placeholder']);
  expect(verdict('i18next', 'Water {{plant}}', 'Arrosez', { machine: true })).toEqual(['error placeholder']);
});

test('the config changes a severity or turns a check off, for a model too', () => {
  const check = (setting, machine) =>
    verdict('i18next', '{{a}}', '{{b}}', { checks: { placeholder: setting }, machine });
  expect(check('warning')).toEqual(['warning placeholder']);
  expect(check('warning', true)).toEqual(['error placeholder']);
  expect(check('off', true)).toEqual([]);
  const rules = rulesOf({ checks: { stale: 'error', orphan: 'off' }, placeholders: [], translate: { glossary: [] } });
  expect(['stale', 'orphan', 'missing'].map((code) => severityOf(code, rules, 'warning'))).toEqual([
    'error',
    undefined,
    'warning',
  ]);
});

test.each([
  ['i18next', '{{appName.short}}'],
  ['icu', '<appName>{appName}</appName>'],
  ['symfony', '%appName% {{ appName }}'],
  ['chrome', '$APPNAME$'],
])('in %s, a name that the app always supplies may be used: %s', (syntax, target) => {
  expect(verdict(syntax, 'Welcome', target)).not.toEqual([]);
  expect(verdict(syntax, 'Welcome', target, { placeholders: ['appName'] })).toEqual([]);
});

test('using a supplied name does not hide a left-out placeholder', () => {
  expect(verdict('i18next', '{{a}}', '{{appName}}', { placeholders: ['appName'] })).toEqual(['warning placeholder']);
});

test('a broken source is an error of its own, and makes no translation one', () => {
  expect(sourceVerdict('icu', 'Hello {name')).toEqual(['error syntax']);
  expect(verdict('icu', 'Hello {name', 'Salut {name}', { machine: true })).toEqual([]);
  expect(verdict('icu', 'Hello {name', 'Salut {name', { machine: true })).toEqual(['warning syntax']);
});

test('an ICU source with HTML that FormatJS rejects is warned about', () => {
  expect(sourceVerdict('icu', 'One<br>two')).toEqual(['warning markup']);
});

test('an orphan is judged on its syntax alone', () => {
  expect(checkOrphan('friend_male', 'Ami {{name}}', 'i18next', DEFAULT_RULES)).toEqual([]);
  expect(kinds(checkOrphan('old', 'Ami {name', 'icu', DEFAULT_RULES))).toEqual(['error syntax']);
});

test('an ICU translation is a syntax error exactly when FormatJS rejects it', () => {
  const piece = fc.constantFrom(..."{ } } # < > / , é ' <b> </b> <b/> {a} {a,number} x".split(' '), ' ');
  const words = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  const plural = fc.tuple(words, words, words).map(([a, b, c]) => `{a, plural, one {${a}}${b} other {${c}}}`);
  const text = fc.array(fc.oneof(words, plural), { maxLength: 3 }).map((parts) => parts.join(''));
  const isRejected = (message) => {
    try {
      return !parse(message);
    } catch {
      return true;
    }
  };
  fc.assert(
    fc.property(text, (target) => verdict('icu', '{a}', target).includes('error syntax') === isRejected(target)),
    { seed: 7, numRuns: 5000 },
  );
});

test('a message nested thousands deep is a finding, not a crash', () => {
  expect(verdict('icu', '<b>a</b>', `${'<b>'.repeat(9000)}${'</b>'.repeat(9000)}`)).toEqual(['error syntax']);
});

describe('the glossary', () => {
  const glossary = [
    { term: 'Acme', policy: 'keep' },
    { term: 'Acme Visit', policy: 'keep' },
    { term: 'Visit', policy: 'translate_as', translations: { fr: 'Consultation', pl: 'wizyta' } },
    { term: 'C++', policy: 'keep' },
  ];
  const terms = (text, locale = 'fr') => termsIn(text, locale, glossary).map(({ translation }) => translation);

  test('finds whole words and their plurals, but nothing in placeholders or addresses', () => {
    expect(terms('Acme visits, in C++')).toEqual(['Consultation', 'Acme', 'C++']);
    expect(terms('Visitors at the acme: {{visit}} https://example.com/visit')).toEqual([]);
    expect(terms('Acmeの予約')).toEqual(['Acme']);
  });

  test("prefers the longer term, and falls back to the locale's language", () => {
    expect(terms('Try Acme Visit')).toEqual(['Acme Visit']);
    expect(terms('Visit', 'fr-CA')).toEqual(['Consultation']);
    expect(terms('Visit', 'de')).toEqual([]);
  });

  test('takes an inflected form, and objects to another word', () => {
    expect(verdict('i18next', 'Book a visit', 'Umów wizytę', { glossary, locale: 'pl', machine: true })).toEqual([]);
    expect(verdict('i18next', 'Book a visit', 'Réserver une visite', { glossary })).toEqual(['warning glossary']);
    expect(verdict('i18next', 'Acme', 'Acmé', { glossary, machine: true })).toEqual(['error glossary']);
  });
});

describe('the guide for a prompt', () => {
  test.each(['icu', 'symfony', 'vue'])("for %s names the locale's categories with numbers", (syntax) => {
    expect(SYNTAXES[syntax].guide('pl')).toContain('one (1), few (2, 3, 4, 22, 23), many (0, 5, 6, 7, 8)');
  });

  test.each(SYNTAX_NAMES)('for %s names no categories for an unknown locale', (syntax) => {
    expect(SYNTAXES[syntax].guide('ry')).not.toMatch(/other \(|undefined/);
  });
});
