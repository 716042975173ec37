import { expect, test } from 'vitest';
import { edit, lines } from './support.js';

const keysOf = (text) => Object.keys(JSON.parse(text));
const file = (keys) => JSON.stringify(Object.fromEntries(keys.map((key) => [key, key])), null, 2);

test.each([
  ['code unit', ['B', 'D', 'a', 'c', 'e'], 'C', ['B', 'C', 'D', 'a', 'c', 'e']],
  ['letter, whatever its case', ['a', 'B', 'd', 'E', 'f'], 'C', ['a', 'B', 'C', 'd', 'E', 'f']],
  ['number', ['k1', 'k2', 'k10', 'k11', 'k12'], 'k3', ['k1', 'k2', 'k3', 'k10', 'k11', 'k12']],
])('a file sorted by %s stays so, although its source is not', (_, keys, added, expected) => {
  expect(keysOf(edit('fr.json', file(keys), { [added]: 'x' }, file([...keys, added])))).toEqual(expected);
});

test("a sorted file sorts a plural's forms too", () => {
  const source = lines('a: A', 'b: B', 'pot:', '  one: Pot', '  other: Pots', 'z: Z');
  const edits = { 'pot.one': '1', 'pot.few': '2', 'pot.other': '3' };
  expect(edit('pl.yml', lines('a: A', 'b: B', 'z: Z'), edits, source)).toBe(
    lines('a: A', 'b: B', 'pot:', '  few: "2"', '  one: "1"', '  other: "3"', 'z: Z'),
  );
});

const packed = lines('{', '  "days": ["Mon", "Tue"],', '  "hi": "Hi"', '}');
const broken = (first) => lines('{', '  "days": [', `    "${first}",`, '    "Tue"', '  ],', '  "hi": "Hi"', '}');

test.each([
  ['x'.repeat(58), false],
  ['x'.repeat(59), true],
  ['月'.repeat(30), true],
])('a list goes on one line exactly when it fits in 80 columns: %s', (first, isBroken) => {
  const expected = isBroken ? broken(first) : packed.replace('Mon', first);
  const edits = { 'days.0': first, 'days.1': 'Tue' };
  expect(edit('fr.json', lines('{', '  "hi": "Hi"', '}'), edits, packed)).toBe(expected);
  expect(edit('fr.json', packed, edits, packed)).toBe(expected);
  expect(edit('fr.json', expected, { 'days.0': 'Mon' }, packed)).toBe(packed);
});

test('a project that spreads its short lists goes on doing so', () => {
  const edits = { 'days.0': 'Lun', 'days.1': 'Tue' };
  expect(edit('fr.json', lines('{', '  "hi": "Hi"', '}'), edits, broken('Mon'))).toBe(broken('Lun'));
});
