// A longer search: FUZZ_RUNS=100000 FUZZ_SEED=2 npm run test:full -- flat-fuzz
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { editLocaleFile } from '../../src/catalog/formats/edit.ts';
import { readLocaleFile } from '../../src/catalog/formats/read.ts';
import { ARB, PO, PROPERTIES } from '../catalog/formats/flat-files.js';
import { anyText } from '../catalog/formats/flat-property.js';
import { XML_FORMATS } from '../catalog/formats/xml-files.js';

const SETTINGS = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 1500),
  seed: Number(process.env.FUZZ_SEED ?? 1),
  includeErrorInReport: true,
};
const XML_PIECES = [..."<>/&'", '<b>', '</b>', '<!--', '<![CDATA[', ']]>', '&#13;', '<x id="a"/>', '🌱'];
const PIECES = [
  ...XML_PIECES,
  ...'"\\#~|,:=!{}[]@0 \n\r\t\0é\ufeff',
  '\\u',
  '\\\n',
  'msgid ',
  'msgstr ',
  'msgstr[0] ',
  '#, fuzzy\n',
];

const change = fc.tuple(fc.nat(), fc.nat(8), fc.oneof(fc.constantFrom('', ...PIECES), fc.nat()));
const mutate = (text, [place, length, piece]) => {
  const at = place % (text.length + 1);
  const put = typeof piece === 'string' ? piece : text.slice(piece % (text.length + 1)).slice(0, 30);
  return text.slice(0, at) + put + text.slice(at + length);
};
const valuesIn = ({ entries }) => new Map(entries.map(({ key, value }) => [key, value]));

describe.each([...XML_FORMATS, PO, ARB, PROPERTIES])('$path', ({ path, write }) => {
  const fileOf = (locale, bytes) => ({
    path: path.replace('{locale}', locale),
    locale,
    prefix: '',
    isSource: locale === 'en',
    bytes,
  });
  const names = ['key0', 'key1', 'key2', 'key3'];
  const source = fileOf(
    'en',
    Buffer.from(
      write(
        'en',
        names.map((name) => ({ name, text: 'Some text', style: 2 })),
      ),
    ),
  );
  const { shape } = readLocaleFile(source);
  const texts = fc
    .tuple(fc.array(fc.nat(20), { maxLength: 4 }), fc.array(change, { maxLength: 3 }))
    .map(([styles, changes]) => {
      const items = styles.map((style, n) => ({ name: names[n], style, text: style % 7 ? 'Un texte' : undefined }));
      return changes.reduce(mutate, write('fr', items));
    });
  const files = fc.tuple(texts, fc.constantFrom('utf8', 'utf8', 'utf8', 'latin1', 'utf16le'));

  test('any bytes are read, or refused with a line and a cause', () => {
    const bytes = fc.oneof(
      files.map((each) => Buffer.from(...each)),
      fc.uint8Array(),
    );
    const property = fc.property(bytes, (content) => {
      const result = readLocaleFile(fileOf('fr', content), { shape });
      if (!result.ok) expect(result.finding.message).not.toMatch(/^The file cannot be read:/);
      else expect(valuesIn(result).size).toBe(result.entries.length);
      for (const { line } of result.ok ? result.entries : [result.finding]) expect(line).toBeGreaterThan(0);
    });
    fc.assert(property, SETTINGS);
  });

  test('any edit is made exactly or refused, and making it again changes no byte', () => {
    const edit = fc.record({ key: fc.constantFrom(...names, 'fresh'), value: fc.option(anyText, { freq: 4 }) });
    let changed = 0;
    const property = fc.property(files, fc.uniqueArray(edit, { selector: ({ key }) => key }), (content, edits) => {
      const target = fileOf('fr', Buffer.from(...content));
      const before = readLocaleFile(target, { shape });
      const { bytes, refused } = editLocaleFile(target, source, edits);
      const made = edits.filter(({ key }) => !refused.some((each) => each.key === key));
      if (made.length === 0 || !before.ok) return void expect([bytes, made]).toEqual([target.bytes, []]);
      expect(refused.filter(({ message }) => /cannot be read, so|undefined/.test(message))).toEqual([]);
      const wanted = valuesIn(before);
      for (const { key, value } of made) value === null ? wanted.delete(key) : wanted.set(key, value);
      expect(valuesIn(readLocaleFile({ ...target, bytes }, { shape }))).toEqual(wanted);
      expect(editLocaleFile({ ...target, bytes }, source, made).bytes).toEqual(bytes);
      if (bytes !== target.bytes) changed++;
    });
    fc.assert(property, SETTINGS);
    expect(changed).toBeGreaterThan(SETTINGS.numRuns / 20);
  });
});
