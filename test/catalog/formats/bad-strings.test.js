import { describe, expect, test } from 'vitest';
import { damageIn } from '../../../src/catalog/damage.ts';
import { angular2, array, filesAt, resources, string, unit2 } from './xml-files.js';

const lines = (write) => (pairs) => pairs.map(([key, text]) => `${write(key, text)}\n`).join('');

/** Each format's path, its writer, and its spelling of half a character. */
const FORMATS = [
  ['{locale}.json', (pairs) => `{${pairs.map(([key, text]) => `"${key}": "${text}"`).join(',\n')}}\n`, '\\ud83c'],
  ['{locale}.yml', lines((key, text) => `? ${key}\n: "${text}"`), '\\ud83c'],
  ['messages_{locale}.properties', lines((key, text) => `${key}=${text}`), '\\ud83c'],
  ['{locale}.lproj/Localizable.strings', lines((key, text) => `"${key}" = "${text}";`), '\\Ud83c'],
  ['values-{locale}/strings.xml', (pairs) => resources(...pairs.map((pair) => string(...pair))), '\\uD83C'],
  [
    'messages.{locale}.xlf',
    (pairs) => angular2(...pairs.map(([key, text]) => unit2(key, 'Source', text))),
    '<cp hex="D83C"/>',
  ],
];

describe.each(FORMATS)('a bad string costs only itself in %s', (path, write, half) => {
  const { read, edit } = filesAt(path);
  const withBad = (key, text) =>
    write([
      [key, text],
      ['good', 'Bon'],
    ]);

  test.each([
    ['a long value', 'x'.repeat(70_000), /over the limit of 64 KiB/],
    ['half a character', `a${half}`, /half of a character/],
  ])('%s', (_, value, fault) => {
    const text = withBad('bad', value);
    const [bad, good] = read(text).entries;
    expect([bad.key, damageIn(bad.value), good.value]).toEqual(['bad', expect.stringMatching(fault), 'Bon']);
    expect(edit(text, { good: 'Bien' })).toBe(text.replace('Bon', 'Bien'));
    expect(read(edit(text, { bad: 'Mieux' })).entries.map(({ value }) => value)).toEqual(['Mieux', 'Bon']);
  });

  test('a long key', () => {
    expect(read(withBad('k'.repeat(5000), 'Long'))).toMatchObject({
      entries: [{ key: 'good' }],
      findings: [{ severity: 'error', code: 'parse', key: null, message: expect.stringContaining('4,096') }],
    });
  });
});

test("an Android array's long name is reported once", () => {
  const { findings } = filesAt('values-{locale}/strings.xml').read(resources(array('k'.repeat(5000), 'a', 'b')));
  expect(findings).toHaveLength(1);
});

test('the source texts that an XLIFF translation carries are marked too', () => {
  const { originals } = filesAt('messages.{locale}.xlf').read(angular2(unit2('a', '<cp hex="0000"/>', 'Un')));
  expect(damageIn(originals()[0].value)).toMatch(/NUL/);
});
