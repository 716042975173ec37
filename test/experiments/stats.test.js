import { describe, expect, test } from 'vitest';
import { holm, sampleRatioP } from '../../src/flags/stats/checks.ts';
import { compare } from '../../src/flags/stats/compare.ts';
import { findingsOf } from '../../src/flags/stats/findings.ts';
import { randomFrom } from '../support/experiments.js';
import { REFERENCE } from './reference.js';

/** To six significant digits, however small the number. */
function expectClose(actual, expected, path = '') {
  if (typeof expected === 'number') expect(actual / expected, path).toBeCloseTo(1, 6);
  else for (const name in expected) expectClose(actual[name], expected[name], `${path}.${name}`);
}

test.each(REFERENCE)('agrees with scipy: $name', ({ control, variant, tuning, expected }) => {
  expectClose({ ...compare(control, variant, tuning), srmP: sampleRatioP([control.n, variant.n], [1, 1]) }, expected);
});

test('the sample ratio and Holm agree with their references', () => {
  expectClose(sampleRatioP([821588, 815482], [0.5, 0.5]), 1.821792873e-6);
  expectClose(sampleRatioP([5000, 2600, 2400], [5000, 2500, 2500]), 0.01831563889);
  expectClose(holm([0.01, 0.04, 0.03, 0.005]), [0.03, 0.06, 0.06, 0.02]);
});

test('samples with no users, no variance or a control of zero give no NaN', () => {
  expect(compare({ n: 0, sum: 0 }, { n: 5, sum: 1 })).toBeNull();
  expect(compare({ n: 2, sum: 0 }, { n: 2, sum: 2 })).toBeNull();
  expect(compare({ n: 500, sum: 0 }, { n: 500, sum: 0 })).toMatchObject({ difference: { p: 1 }, lift: null });
  expect(compare({ n: 500, sum: 0 }, { n: 500, sum: 500 }).difference.sequentialP).toBe(0);
  const same = (n) => ({ n, sum: n * 0.1, sumSquares: n * 0.1 * 0.1 });
  expect(compare(same(333), same(777)).difference.sequentialP).toBe(1);
});

const GOAL = { name: 'buyers', role: 'goal', aggregation: 'count_users', better: 'higher' };
const GUARDRAIL = { name: 'crashes', role: 'guardrail', aggregation: 'count_users', better: 'lower' };
const NAMES = ['control', 'b', 'c'];

/** Each row is a group's index, its users, its buyers, those who crashed, and a locale. */
function judge(rows, { mixedUsers = 0, days = 7, goal = GOAL } = {}) {
  const tallies = (column) =>
    rows.map((row) => ({ group: NAMES[row[0]], locale: row[4] ?? '', users: row[column] ?? 0, sum: row[column] ?? 0 }));
  const groups = [...new Set(rows.map(([index]) => NAMES[index]))].map((name) => ({ name, weight: 1 }));
  const counted = { exposed: tallies(1), mixedUsers, measures: [tallies(2), tallies(3)] };
  return findingsOf({ groups, min_days: 7 }, [goal, GUARDRAIL], counted, days);
}

describe('the verdict', () => {
  const pair = (control, variant) => [
    [0, ...control],
    [1, ...variant],
  ];
  const WIN = pair([3000, 300], [3000, 450]);
  test.each([
    ['ship', /^b beats control on buyers \(\+50\.0%, p < 0\.001\), and no guardrail/, WIN],
    ['wait', /has run for 6 of the 7 days/, WIN, { days: 6.9 }],
    ['hold', /sample ratio.*control 3,000, b 3,461/, pair([3000, 1396], [3461, 2422])],
    ['hold', /61 of 6,061 users were seen in two groups/, WIN, { mixedUsers: 61 }],
    ['ship', /beats/, WIN, { mixedUsers: 60 }],
    ['wait', /most so far is 149/, pair([3000, 10], [3000, 149])],
    ['wait', /Nobody in control has converted/, pair([3000, 0], [3000, 400])],
    ['hold', /b is worse than control on the goal buyers \(−33\.3%/, pair([3000, 450], [3000, 300])],
    ['hold', /worse than control on the goal/, WIN, { goal: { ...GOAL, better: 'lower' } }],
    ['hold', /on the guardrail crashes \(a difference of 0\.02/, pair([3000, 300, 0], [3000, 450, 60])],
    ['wait', /No variant differs clearly/, pair([44700, 8502], [45489, 8279])],
    ['wait', /No user has seen/, pair([0, 0], [0, 0])],
  ])('%s: %s', (verdict, reason, rows, options) => {
    expect(judge(rows, options)).toMatchObject({ verdict, reason: expect.stringMatching(reason) });
  });

  test('variants are one Holm family, and locales another', () => {
    const narrow = pair([3000, 300], [3000, 378]);
    expect(judge(narrow).winner).toBe('b');
    expect(judge([...narrow, [2, 3000, 300]]).verdict).toBe('wait');
    const { locales } = judge([
      ...pair([3000, 300, 0, 'fr'], [3000, 450, 0, 'fr']),
      ...pair([2999, 300, 0, 'de'], [3000, 378, 0, 'de']),
      ...pair([20, 1, 0, 'ja'], [20, 19, 0, 'ja']),
    ]);
    expect(locales.map(({ locale, outcome }) => `${locale} ${outcome}`)).toEqual([
      'fr better',
      'de unclear',
      'ja too_few',
    ]);
    expect(locales[1].sequentialP).toBeLessThan(0.05);
  });
});

/** The share of tests that ever say ship, each looked at 100 times. */
function shareShipped({ tests, perLook, rates, seed }) {
  const random = randomFrom(seed);
  const experiment = { groups: NAMES.slice(0, 2).map((name) => ({ name, weight: 1 })), min_days: 0 };
  let shipped = 0;
  for (let run = 0; run < tests; run++) {
    const [exposed, converted] = [0, 1].map(() =>
      experiment.groups.map(({ name }) => ({ group: name, locale: '', users: 0, sum: 0 })),
    );
    for (let look = 0; look < 100; look++) {
      for (let user = 0; user < perLook; user++) {
        const group = random() < 0.5 ? 0 : 1;
        exposed[group].users++;
        if (random() < rates[group]) converted[group].sum = ++converted[group].users;
      }
      if (findingsOf(experiment, [GOAL], { exposed, mixedUsers: 0, measures: [converted] }, 1).verdict !== 'ship')
        continue;
      shipped++;
      break;
    }
  }
  return shipped / tests;
}

test('of 2,000 A/A tests that are looked at 100 times each, at most 5% ever ship, and real wins do', () => {
  const falseAlarms = shareShipped({ tests: 2000, perLook: 200, rates: [0.1, 0.1], seed: 1 });
  expect(falseAlarms).toBeLessThanOrEqual(0.05);
  expect(shareShipped({ tests: 100, perLook: 200, rates: [0.1, 0.12], seed: 2 })).toBeGreaterThan(0.85);
});
