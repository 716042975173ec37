import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { indexSource } from '../../src/catalog/messages/units.ts';
import { describeChanges } from '../../src/flags/changes.ts';
import { editFlags } from '../../src/flags/edit.ts';
import { jsonSchema } from '../../src/flags/json-schema.ts';
import { parseFlags } from '../../src/flags/parse.ts';
import { allocate } from '../../src/flags/slots.ts';
import { mergeFlags } from '../../src/flags/splice/merge.ts';
import { spliceYaml, writtenIn } from '../../src/flags/splice/splice.ts';
import { unitFinder } from '../../src/flags/wording.ts';

const FILE = `# Ask payments before you change these.
gates:
  new_checkout:
    rules: [{ when: { country: [FR, DE] }, rollout: 100 }]   # the first that matches wins
    rollout: 10                   # percent of everyone else

configs:
  max_items: { value: 20 }
universes:
  checkout: { holdout: 5 }
events:
  purchase: { properties: { value: number } }
metrics:
  purchases: { event: purchase, aggregation: count_users }
experiments:
  color:
    status: running
    universe: checkout
    slots: [[5, 35]]
    targeting_gate: new_checkout
    groups:
      - { name: control, weight: 5000, params: { color: gray } }
      - name: test
        weight: 5000
        strings: { add: add_short }
    goal: purchases
`;

const SOURCE = { add: 'Add {{item}}', add_short: 'Add', add_named: 'Add, {{name}}' };
const entries = Object.entries(SOURCE).map(([key, value]) => ({ key, value, segments: [key], line: 1 }));
const findUnit = unitFinder(() => indexSource(entries, 'i18next').units);
const edit = (text, ...edits) => editFlags(text, edits, 'flags.yml', findUnit).text;
const update = (section, name, fields) => ({ do: 'update', section, name, fields });
const SECOND =
  '  size:\n    universe: checkout\n    slots: [[30, 50]]\n    groups: [{ name: a, weight: 5000 }, { name: b, weight: 5000 }]\n';

describe('checks', () => {
  test('a sound file, an empty one and empty sections have no fault', () => {
    for (const text of [
      FILE,
      '',
      '# None yet\n',
      'gates:\nevents:\n  click:\nconfigs:\n  constructor: { value: null }\n',
    ]) {
      expect(parseFlags(text, findUnit).faults).toEqual([]);
    }
  });

  test.each([
    ['rollout: 10 ', 'rollout: 10.05 ', 5, 'gates.new_checkout.rollout: Use a multiple of 0.1.'],
    ['rollout: 10 ', 'rollout: 10% ', 5, 'without quotes or %'],
    ['rollout: 10 ', 'rolout: 10 ', 5, 'Did you mean "rollout"?'],
    ['country: [FR, DE]', 'country: ', 4, 'Give a value'],
    ['max_items', 'Max Items', 8, 'Use up to 64 of a-z'],
    ['max_items', 'color', 16, 'also under configs'],
    ['{ value: 20 }', '{}', 8, 'It is missing'],
    ['{ value: 20 }', '{ value: 20, value: 3 }', 8, 'given twice'],
    ['event: purchase,', 'event: purchased,', 14, 'The nearest is "purchase"'],
    ['aggregation: count_users', 'aggregation: sum, property: total', 14, 'sum needs a number'],
    ['[[5, 35]]', '[[0, 35]]', 19, 'overlaps the holdout'],
    ['[[5, 35]]', '[[35, 5]]', 19, 'is empty'],
    ['weight: 5000\n', 'weight: 4000\n', 21, 'add up to 9000'],
    ['weight: 5000\n', 'weight: 4995\n', 24, 'multiple of 10'],
    ['add_short', 'add_shrt', 25, 'The source has no key add_shrt'],
    ['add_short', 'add_named', 25, 'uses {{name}}, which the app does not pass'],
    ['goal: purchases\n', 'goal: constructor\n', 26, 'no "constructor" under metrics'],
    ['goal: purchases\n', `goal: purchases\n${SECOND}`, 29, '30–50% overlaps color, which has 5–35% of checkout'],
    ['    status', '\tstatus', 17, 'tabs'],
  ])('%j as %j is an error on line %i', (right, wrong, line, message) => {
    expect(parseFlags(FILE.replace(right, wrong), findUnit).faults).toEqual([
      { severity: 'error', line, message: expect.stringContaining(message) },
    ]);
  });

  test('a draft may come before its strings', () => {
    const draft = FILE.replace('running', 'draft').replace('add_short', 'add_later');
    expect(parseFlags(draft, findUnit).faults).toMatchObject([{ severity: 'warning', line: 25 }]);
  });

  test('the JSON Schema is up to date (run node scripts/schema.mjs)', () => {
    expect(JSON.parse(readFileSync(new URL('../../flags.schema.json', import.meta.url), 'utf8'))).toEqual(jsonSchema());
  });
});

describe('edits', () => {
  test.each([
    [update('gates', 'new_checkout', { rollout: 25 }), 'rollout: 10 ', 'rollout: 25 '],
    [update('gates', 'new_checkout', { killed: true }), 'everyone else\n', 'everyone else\n    killed: true\n'],
    [update('gates', 'new_checkout', { rollout: null }), /.*everyone else\n/, ''],
    [update('configs', 'max_items', { value: 'no' }), 'value: 20', 'value: "no"'],
    [update('configs', 'max_items', { description: 'A: b' }), 'value: 20', 'value: 20, description: "A: b"'],
    [
      { do: 'create', section: 'gates', name: 'beta', fields: { rollout: 1 } },
      'else\n',
      'else\n  beta:\n    rollout: 1\n',
    ],
    [{ do: 'delete', section: 'configs', name: 'max_items' }, 'configs:\n  max_items: { value: 20 }', 'configs: {}'],
    [{ do: 'update', section: 'experiments', name: 'color', allocation: 50 }, '[[5, 35]]', '[[5, 55]]'],
  ])('%j changes only its own bytes, whatever the line ending', (change, before, after) => {
    const expected = FILE.replace(before, after);
    expect(edit(FILE, change)).toBe(expected);
    for (const eol of ['\r\n', '\r']) {
      expect(edit(FILE.replaceAll('\n', eol), change)).toBe(expected.replaceAll('\n', eol));
    }
  });

  test('what would break the file, or change an anchored twin, is refused', () => {
    expect(() => edit(FILE, { do: 'delete', section: 'gates', name: 'new_checkout' })).toThrow(
      'experiments.color.targeting_gate',
    );
    expect(() => edit(FILE, { do: 'create', section: 'configs', name: 'max_items', fields: { value: 1 } })).toThrow(
      'exists already',
    );
    const twins = 'gates:\n  a: &same { rollout: 1 }\n  b: *same\n';
    expect(() => edit(twins, update('gates', 'a', { rollout: 2 }))).toThrow('by hand');
    expect(edit(twins, update('gates', 'b', { rollout: 2 }))).toContain('  b: { rollout: 2 }\n');
  });

  test('any value can be written into any style of file, and other comments stay', () => {
    const styles = [
      FILE,
      '',
      '# Only this\n',
      '{}',
      '---\nconfigs: # None\n',
      'configs: {}  # None\n...\n',
      'configs:\n    max_items:\n        value: |\n            a\n\n        rules:\n        - when: { a: 1 }\n          value: [1]\n    b:\n        value:',
      '{ "configs": { "max_items": { "value": { "a": [] }, } } }',
    ];
    const value = fc
      .jsonValue({ maxDepth: 3, stringUnit: 'binary' })
      .filter((each) => !JSON.stringify(each).includes('__proto__'));
    const step = fc.tuple(fc.constantFrom('max_items', 'b', '1', 'no'), fc.option(value, { nil: undefined }));
    const property = fc.property(fc.constantFrom(...styles), fc.array(step, { maxLength: 4 }), (start, steps) => {
      let text = start;
      for (const [name, each] of steps) {
        const file = writtenIn(text);
        const wanted = {
          ...file,
          configs: { ...file.configs, [name]: each === undefined ? each : { ...file.configs?.[name], value: each } },
        };
        text = spliceYaml(text, wanted);
        expect(writtenIn(text)).toEqual(JSON.parse(JSON.stringify(wanted)));
      }
      for (const comment of start.match(/#.*/g) ?? []) expect(text).toContain(comment);
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 100) });
  });

  test('slots come from what is free, and from a stopped experiment last', () => {
    const { flags } = parseFlags(FILE + SECOND.replace('30, 50', '50, 60'));
    expect(allocate(flags, 'new', 'checkout', 20.1)).toEqual([
      [35, 50],
      [60, 65.1],
    ]);
    expect(() => allocate(flags, 'new', 'checkout', 56)).toThrow('55% of checkout is free');
    flags.experiments.color.status = 'stopped';
    expect(allocate(flags, 'new', 'checkout', 56)).toEqual([
      [5, 6],
      [35, 50],
      [60, 100],
    ]);
  });

  test('two sides merge by meaning, unless a setting or a comment would be lost', () => {
    const adding = (name) => edit(FILE, { do: 'create', section: 'gates', name, fields: { rollout: 1 } });
    const rollout = (percent) => edit(FILE, update('gates', 'new_checkout', { rollout: percent }));
    expect(Object.keys(writtenIn(mergeFlags(FILE, adding('a'), adding('b'))).gates)).toEqual([
      'new_checkout',
      'b',
      'a',
    ]);
    expect(mergeFlags(FILE, rollout(20), rollout(30))).toBeUndefined();
    expect(mergeFlags(FILE, adding('a').replace('  a:', '  a: # Mine'), adding('b'))).toBeUndefined();
  });
});

test('a summary says what changes, and warns of a new phase', () => {
  const next = FILE.replace('rollout: 10 ', 'rollout: 50 ')
    .replace('color: gray', 'color: blue')
    .replace('max_items', 'most');
  expect(
    describeChanges(parseFlags(FILE).flags, parseFlags(next).flags).map(({ name, message }) => [name, message]),
  ).toEqual([
    ['new_checkout', 'rollout: 10 → 50'],
    ['most', 'Added: { value: 20 }'],
    ['max_items', 'Removed'],
    ['color', expect.stringMatching(/gray.*→.*blue.*starts a new phase/)],
  ]);
});
