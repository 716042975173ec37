import { describe, expect, test } from 'vitest';
import { editLocaleFile } from '../../../src/catalog/formats/edit.ts';
import { compileChoice } from '../../../src/catalog/formats/po/expression.ts';
import { readLocaleFile } from '../../../src/catalog/formats/read.ts';
import { PO, PO_HEADER } from './flat-files.js';
import { testEdits } from './flat-property.js';
import { file, lines, valuesOf } from './support.js';

const po = (header, ...entries) => [header, ...entries].join('\n');
const entry = (id, text = '', ...comments) => lines(...comments, `msgid "${id}"`, `msgstr "${text}"`);
const plural = (...texts) =>
  lines('msgid "%d pot"', 'msgid_plural "%d pots"', ...texts.map((text, n) => `msgstr[${n}] "${text}"`));
const rule = (count, choice) => PO_HEADER(`Plural-Forms: nplurals=${count}; plural=${choice};`);
const HEADER = PO_HEADER();
const POLISH = 'n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2';

const target = (locale, text) => file(`${locale}.po`, text, { isSource: false });
const template = (text) => file('app.pot', text, { locale: 'en', isSource: true });
const values = (locale, text) => valuesOf(readLocaleFile(target(locale, text)));

function tryEdit(locale, text, edits, source = text, options = {}) {
  const list = Array.isArray(edits) ? edits : Object.entries(edits).map(([key, value]) => ({ key, value }));
  const { bytes, refused } = editLocaleFile(target(locale, text), source ? template(source) : undefined, list, options);
  return { bytes, text: Buffer.from(bytes ?? '').toString(), refused };
}

function edit(...args) {
  const { text, refused } = tryEdit(...args);
  expect(refused).toEqual([]);
  return text;
}

describe('reading', () => {
  const text = po(
    HEADER,
    lines(
      '#. A verb',
      '#: a.c:1',
      '#, c-format',
      'msgctxt "menu"',
      'msgid "Open %s"',
      'msgstr ""',
      '"Ouvrir "',
      '"%s"',
    ),
    entry('Dig'),
    entry('Sow', 'Semer \\"\\303\\251\\"\\n', '#, fuzzy'),
    lines('#~ msgid "Old"', '#~ msgstr "Vieux"'),
  );

  test('a translation gives what is translated, and marks what is fuzzy', () => {
    expect(readLocaleFile(target('fr', text)).entries).toEqual([
      { key: 'menu|Open %s', segments: ['menu|Open %s'], value: 'Ouvrir %s', line: 10 },
      { key: 'Sow', segments: ['Sow'], value: 'Semer "é"\n', line: 19, stale: true },
    ]);
  });

  test('a source gives its own text or else its ids, with notes and flags', () => {
    expect(readLocaleFile(template(text)).entries).toMatchObject([
      { value: 'Ouvrir %s', description: 'Context: menu\nA verb', format: 'c-format' },
      { value: 'Dig' },
      { value: 'Sow' },
    ]);
  });

  test.each([
    ['msgid "a"\n', 1, /no msgstr/],
    ['msgid "a"\nmsgstr "b\n', 2, /not closed/],
    ['msgid "a"\nmsgstr "say "hi""\n', 2, /is no keyword/],
    ['msgid "a"\nmsgstr "l\\\'eau"\n', 2, /no escape/],
    ['msgid "a"\nmsgstr[0] "b"\n', 2, /where msgid_plural belongs/],
    ['msgid "a"\nmsgid_plural "b"\nmsgstr[1] "b"\n', 3, /where msgstr\[0\] belongs/],
    ['# Note\rmsgid "a"\rmsgstr "b"\r', 1, /CR alone/],
    ['{"a": "b"}', 1, /is no keyword/],
    [po(rule(2, 'n + 5'), plural('a', 'b')), 2, /Plural-Forms is no rule/],
    [PO_HEADER('', 'KLINGON'), 3, /charset KLINGON is unknown/],
  ])('%j cannot be read', (broken, line, message) => {
    expect(readLocaleFile(target('fr', broken)).finding).toMatchObject({
      line,
      message: expect.stringMatching(message),
    });
  });

  test('what msgfmt rejects in a readable file is an error', () => {
    const { findings } = readLocaleFile(
      target('pl', po(rule(3, POLISH), entry('a', 'b'), entry('a', 'c'), plural('a', 'b'))),
    );
    expect(findings).toMatchObject([
      { severity: 'error', code: 'duplicate', key: 'a' },
      { severity: 'error', code: 'plural' },
    ]);
  });

  test('a msgid too long for a key is still translated', () => {
    const long = po(HEADER, entry('word '.repeat(1000)));
    const [{ key }] = readLocaleFile(template(long)).entries;
    expect(edit('fr', long, { [key]: 'mots' })).toBe(long.replace(/""\n$/, '"mots"\n'));
  });
});

describe('plurals', () => {
  test.each([
    ['pl', 3, POLISH, { one: 'a', few: 'b', many: 'c' }],
    ['pl', 4, POLISH, { one: 'a', few: 'b', many: 'c', other: 'd' }],
    ['cs', 4, 'n==1 ? 0 : n>=2 && n<=4 ? 1 : 3', { one: 'a', few: 'b', many: 'c', other: 'd' }],
    [
      'sl',
      4,
      'n%100==1 ? 1 : n%100==2 ? 2 : n%100==3 || n%100==4 ? 3 : 0',
      { other: 'a', one: 'b', two: 'c', few: 'd' },
    ],
    ['tr', 1, '0', { one: 'a', other: 'a' }],
    ['he', 2, 'n != 1', { one: 'a', two: 'b', other: 'b' }],
    ['ja', 2, 'n != 1', { one: 'a', other: 'b' }],
  ])('%s with %i forms is named by its own header', (locale, count, choice, forms) => {
    const named = Object.fromEntries(Object.entries(forms).map(([form, text]) => [`%d pot.${form}`, text]));
    expect(values(locale, po(rule(count, choice), plural(...'abcd'.slice(0, count))))).toEqual(named);
  });

  test('a form that no whole number takes repeats the main one', () => {
    const text = po(rule(4, POLISH), plural('', '', '', ''));
    const done = edit('pl', text, { '%d pot.one': 'a', '%d pot.few': 'b', '%d pot.many': 'c' });
    expect(done).toBe(po(rule(4, POLISH), plural('a', 'b', 'c', 'c')));
    expect(edit('pl', done, { '%d pot.many': 'x' })).toBe(po(rule(4, POLISH), plural('a', 'b', 'x', 'x')));
  });

  test('a file with fewer forms than its language takes the general one, and refuses the other alone', () => {
    const done = edit('tr', po(rule(1, '0'), plural('')), { '%d pot.one': 'a', '%d pot.other': 'b' });
    expect(done).toBe(po(rule(1, '0'), plural('b')));
    expect(tryEdit('tr', done, { '%d pot.one': 'c' })).toMatchObject({ text: done, refused: [{ key: '%d pot.one' }] });
  });

  test('the header gains a rule and a charset when the first string needs them, and not before', () => {
    const blank = PO_HEADER('Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;', 'CHARSET');
    const text = po(blank, entry('Dig'), plural('', ''));
    expect(edit('cs', text, { Dig: 'Kopat' })).toBe(po(blank, entry('Dig', 'Kopat'), plural('', '')));
    const forms = { '%d pot.one': 'č', '%d pot.few': 'b', '%d pot.other': 'c' };
    const czech = rule(3, '(n==1 ? 0 : n>=2 && n<=4 ? 1 : 2)');
    expect(edit('cs', text, forms)).toBe(po(czech, entry('Dig'), plural('č', 'b', 'c')));
    expect(edit('cs', po(HEADER, plural('', '')), forms)).toBe(po(czech, plural('č', 'b', 'c')));
  });

  test.each(['n +', '(n', 'n ? 1', 'process.exit()', 'n constructor 1', ''])('%j is no expression', (text) => {
    expect(compileChoice(text)).toBeUndefined();
  });
});

describe('editing', () => {
  test('writing takes fuzzy off, even for the same text, and keeps the other flags and comments', () => {
    const text = po(
      HEADER,
      entry('a', 'b', '# Mine', '#, fuzzy, c-format', '#| msgid "z"'),
      entry('c', 'd', '#, fuzzy'),
    );
    expect(edit('fr', text, { a: 'x', c: 'd' })).toBe(
      po(HEADER, entry('a', 'x', '# Mine', '#, c-format'), entry('c', 'd')),
    );
    expect(edit('fr', po(HEADER, entry('a', 'x')), [{ key: 'a', value: 'b', stale: true }])).toBe(
      po(HEADER, entry('a', 'b', '#, fuzzy')),
    );
  });

  test("a new entry takes the source's place and notes, and replaces only its own obsolete twin", () => {
    const old = (id) => lines(`#~ msgid "${id}"`, '#~ msgstr "x"');
    const source = po(HEADER, entry('a'), entry('b', '', '#. Note', '#: b.c:2', '#, c-format'), entry('c'));
    const [a, c] = [entry('a', 'A', '#: a.c:1'), entry('c', 'C')];
    expect(edit('fr', po(HEADER, a, c, old('b'), old('z')), { b: 'B' }, source)).toBe(
      po(HEADER, a, entry('b', 'B', '#. Note', '#: b.c:2', '#, c-format'), c, old('z')),
    );
  });

  test('a removal empties an entry that the source has, and takes out one that it lacks', () => {
    const text = po(HEADER, entry('a', 'A'), entry('b', 'B', '#: b.c:1'), entry('c', 'C'));
    expect(edit('fr', text, { a: null, b: null }, po(HEADER, entry('a')))).toBe(
      po(HEADER, entry('a'), entry('c', 'C')),
    );
  });

  test('with no source file, an entry comes from another translation', () => {
    const siblings = () => [target('de', po(rule(2, 'n != 1'), plural('x', 'y')))];
    const edits = { '%d pot.one': 'a', '%d pot.other': 'b' };
    expect(edit('fr', rule(2, 'n > 1'), edits, null, { siblings })).toBe(po(rule(2, 'n > 1'), plural('a', 'b')));
  });

  test("long strings follow the file's wrapping", () => {
    const long = 'word '.repeat(20).trim();
    const wrapped = `""\n"${'word '.repeat(15)}"\n"${'word '.repeat(5).trim()}"`;
    expect(edit('fr', po(HEADER, entry('a')), { a: long })).toBe(po(HEADER, `msgid "a"\nmsgstr ${wrapped}\n`));
    const unwrapped = po(HEADER, entry('b', long));
    expect(edit('fr', po(unwrapped, entry('a')), { a: long })).toBe(po(unwrapped, entry('a', long)));
  });

  test('a legacy charset is kept, and what it lacks is refused', () => {
    const latin = (text) =>
      Buffer.from(po(PO_HEADER('', 'ISO-8859-1'), entry('a', 'é'), entry('b', text), entry('c')), 'latin1');
    const { bytes, refused } = tryEdit('fr', latin(''), { b: 'à', c: 'œ' });
    expect(Buffer.from(bytes)).toEqual(latin('à'));
    expect(refused).toEqual([{ key: 'c', message: expect.stringContaining('msgconv') }]);
  });

  test("a template's text is not edited, and a source locale's is", () => {
    const text = po(HEADER, entry('Dig'));
    const reword = (source) => editLocaleFile(source, source, [{ key: 'Dig', value: 'Delve' }]);
    expect(reword(template(text)).refused).toHaveLength(1);
    expect(reword(file('en.po', text, { isSource: true })).bytes.toString()).toBe(po(HEADER, entry('Dig', 'Delve')));
  });

  testEdits(PO);
});
