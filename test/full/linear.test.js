import { expect, test } from 'vitest';
import { detectLibrary } from '../../src/catalog/libraries/detect.ts';
import { LIBRARY_NAMES, libraryNamed } from '../../src/catalog/libraries/index.ts';
import { checkOrphan, checkSourceUnit, checkUnit, DEFAULT_RULES } from '../../src/catalog/messages/check.ts';
import { candidatesIn, learnPlaceholders } from '../../src/catalog/messages/learn.ts';
import { SYNTAX_NAMES } from '../../src/catalog/syntaxes/index.ts';
import { entriesOf, indexOf, pseudoOf } from '../catalog/messages/helpers.js';
import { seeded } from './differential/mutate.js';

const LENGTH = 60_000;
const OPENINGS = [
  '<a =',
  '<a on',
  '<a ',
  '</',
  '{',
  '{{',
  '{{-',
  '{{.',
  '{a',
  '{a,',
  "{'",
  "'{",
  '{n, plural, ',
  '%',
  '%{',
  '%<a>',
  '%(',
  '$',
  '$t(',
  '@',
  '@:',
  '@.',
  ':',
  '[',
  '[[',
  ']1,',
  '{1',
  '|',
  '{{PLURAL:',
  '<%=',
  'http://',
  '&',
  '_',
  '',
];
const FILLINGS = [
  ' ',
  '\n',
  'a',
  'A',
  '1',
  '0',
  '.',
  'a.',
  'a ',
  ' a',
  'a-',
  '_',
  'A_',
  "'",
  '"',
  '\\',
  '1,',
  'é',
  '|',
  'a|',
  '(',
  '{a}',
  '{n}',
  '\\"',
  '%s',
  '<b>',
  '=',
  'a@',
];
const RULES = { ...DEFAULT_RULES, glossary: [{ term: 'Shed', policy: 'keep' }] };

/** Each opening with spaces, each repeated, each filling alone, and seeded mixtures. */
function awkwardValues(count) {
  const { pick } = seeded(Number(process.env.FUZZ_SEED ?? 1));
  const mixed = Array.from({ length: count }, () => [
    pick(OPENINGS),
    pick([pick(FILLINGS), pick(OPENINGS) + pick(FILLINGS)]),
    pick(['', '}', '}}', '>', ')', '!']),
  ]);
  return [
    ...OPENINGS.flatMap((opening) => [
      [opening, ' ', 'x'],
      ['', opening || '}', ''],
    ]),
    ...FILLINGS.map((filling) => ['{<%$@:', filling, '']),
    ...mixed,
  ];
}

function throughEveryCheck(writing, value) {
  const { units } = indexOf(writing, { long: value, short: 'Hi {a} <b>{{a}}</b> %s %{a} %a% $1 :a|b' });
  for (const unit of units) checkUnit(unit, 'pl', () => `${value} `, RULES);
  checkSourceUnit(units[0], 'en', RULES);
  checkOrphan('key', value, units[0].syntax, RULES, units[0]);
  learnPlaceholders([{ candidates: candidatesIn(units), translations: [() => `${value} `] }]);
  pseudoOf(units[0], 'ja');
}

function cpuTime(work) {
  const before = process.cpuUsage();
  work();
  return process.cpuUsage(before).user / 1000;
}

/**
 * Whether a value ten times as long costs far more than ten times as much; a quadratic pattern costs a hundred times.
 * Both are measured in one run, in CPU time, and a suspect is measured again.
 */
function isWorseThanLinear(work, [opening, filling, ending]) {
  const cost = (length) => cpuTime(() => work(opening + filling.repeat(length / filling.length) + ending));
  const isSuspect = () => {
    const long = cost(LENGTH);
    return long > 150 && long > 40 * cost(LENGTH / 10);
  };
  return isSuspect() && isSuspect();
}

const WRITINGS = [
  ...SYNTAX_NAMES.map((syntax) => ({ syntax })),
  ...[...LIBRARY_NAMES, 'vue-i18n@8']
    .filter((library) => libraryNamed(library).dialect)
    .map((library) => ({ library })),
  {
    delimiters: [
      ['<%=', '%>'],
      ['_', '_'],
    ],
  },
];
const VALUES = awkwardValues(Number(process.env.FUZZ_RUNS ?? 20));

/** Without FUZZ_RUNS, each writing takes its turn at a share of the values, to keep the suite short. */
const valuesFor = (turn) => VALUES.filter((_, at) => process.env.FUZZ_RUNS || at === 0 || (at + turn) % 8 === 0);

test.each(WRITINGS)('%j takes linear time', { timeout: 600_000 }, (writing) => {
  const check = (value) => throughEveryCheck(writing, value);
  expect(valuesFor(WRITINGS.indexOf(writing)).filter((parts) => isWorseThanLinear(check, parts))).toEqual([]);
});

test('the measure tells a quadratic pattern from a linear one', { timeout: 60_000 }, () => {
  const verdicts = [/ +$/, /^ +$/].map((pattern) =>
    isWorseThanLinear((value) => pattern.test(value), ['<a =', ' ', 'x']),
  );
  expect(verdicts).toEqual([true, false]);
});

test('finding the library takes linear time', { timeout: 600_000 }, () => {
  const detect = (value) =>
    detectLibrary([{ path: 'en.json', entries: entriesOf({ a: value }), shape: { layout: 'tree', rooted: false } }], {
      paths: ['Gemfile', 'go.mod', 'pubspec.yaml'],
      readText: () => value,
    });
  expect(VALUES.filter((parts) => isWorseThanLinear(detect, parts))).toEqual([]);
});
