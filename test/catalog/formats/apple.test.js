import { describe, expect, test } from 'vitest';
import { editLocaleFile } from '../../../src/catalog/formats/edit.ts';
import { readLocaleFile } from '../../../src/catalog/formats/read.ts';
import { checkUnit, DEFAULT_RULES } from '../../../src/catalog/messages/check.ts';
import { formsFor } from '../../../src/catalog/messages/forms.ts';
import { pseudoTranslate } from '../../../src/catalog/messages/pseudo.ts';
import { indexSource } from '../../../src/catalog/messages/units.ts';
import { CATALOG, catalog, plural, unit, varied } from '../../support/apple.js';
import { testEdits } from './flat-property.js';
import { dice } from './generate.js';
import { lines, valuesOf } from './support.js';

const place = (path, text, locale) => ({ path, locale, prefix: '', bytes: text && Buffer.from(text) });
const editsOf = (values) => Object.entries(values).map(([key, value]) => ({ key, value }));
const read = (text, locale, path = CATALOG) => readLocaleFile(place(path, text, locale));

function tryEdit(text, locale, values, { path = CATALOG, source = text } = {}) {
  const { bytes, refused } = editLocaleFile(place(path, text, locale), place(path, source, 'en'), editsOf(values));
  return { bytes, text: Buffer.from(bytes).toString(), refused };
}

function edit(...args) {
  const { text, refused } = tryEdit(...args);
  expect(refused).toEqual([]);
  return text;
}

const substituted = (text, forms, more = { argNum: 1 }) => ({
  ...unit(text),
  substitutions: { pots: { ...more, formatSpecifier: 'lld', ...plural(forms) } },
});
const POTS = substituted('%#@pots@ by %2$@', { one: '%arg pot', other: '%arg pots' });
const POTS_TEXT = '%#@pots@ by %2$@\n[@pots=%1$lld plural=one] %arg pot\n[@pots=%1$lld plural=other] %arg pots';
const TEXTS = ['Dig', 'a "b" \\ c', 'two\nlines', '%@ 🌱', '/* no */ // comment;', ' = ', 'é\t\u2028'];

describe('string catalogs', () => {
  test('each locale has its own entries, and a key stands for a source that has no text', () => {
    const text = catalog({
      '': { fr: '' },
      Dig: { $: { comment: 'A verb' }, fr: unit('Creuser', 'needs_review'), de: unit('Dig', 'new') },
      Acme: { $: { shouldTranslate: false }, fr: 'Acmé' },
      Ask: { en: { stringSet: { state: 'new', values: ['Ask'] } } },
      beds: { en: plural({ one: '%lld bed', other: '%lld beds' }), fr: '%lld planches' },
      pots: { en: POTS },
      tap: { en: varied('device', { other: 'Tap', mac: plural({ one: 'Click', other: 'Clicks' }) }) },
    });
    expect(valuesOf(read(text, 'en'))).toEqual({
      Dig: 'Dig',
      'beds.one': '%lld bed',
      'beds.other': '%lld beds',
      pots: POTS_TEXT,
      tap: '[device=mac plural=one] Click\n[device=mac plural=other] Clicks\n[device=other] Tap',
    });
    expect(read(text, 'fr').entries).toMatchObject([
      { key: 'beds', value: '%lld planches' },
      { key: 'Dig', value: 'Creuser', description: 'A verb', stale: true },
    ]);
    expect(read(text, 'de').entries).toEqual([]);
  });

  test('a plural whose form is also a key of its own stays one value', () => {
    const text = catalog({ bed: { en: plural({ one: 'Bed', other: 'Beds' }) }, 'bed.other': { en: 'Other bed' } });
    expect(valuesOf(read(text, 'en'))).toEqual({
      bed: '[plural=one] Bed\n[plural=other] Beds',
      'bed.other': 'Other bed',
    });
  });

  test('writing the same value takes a mark off, and changes nothing else', () => {
    const with_ = (fr) => catalog({ Dig: { de: unit('Graben', 'needs_review'), fr } });
    expect(edit(with_(unit('Creuser', 'needs_review')), 'fr', { Dig: 'Creuser' })).toBe(with_('Creuser'));
  });

  test('a new source string is marked as manual and sorted as Xcode sorts, and a removed one takes its translations', () => {
    const text = catalog({ 'bed 2': {}, 'Bed 10': { fr: 'Dix' }, zest: {} });
    expect(edit(text, 'en', { 'bed 3': 'Three', 'Bed 10': null })).toBe(
      catalog({ 'bed 2': {}, 'bed 3': { $: { extractionState: 'manual' }, en: 'Three' }, zest: {} }),
    );
  });

  test('what the catalog cannot hold is refused, and the rest is written', () => {
    const strings = { Acme: { $: { shouldTranslate: false } }, beds: { fr: 'Planches' }, pots: { en: POTS } };
    const backwards = POTS_TEXT.split('\n');
    const pots = [backwards[0], backwards[2], backwards[1]].join('\n');
    const values = { Acme: 'Acmé', gone: 'Parti', 'beds.one': 'Planche', pots, Dig: 'Creuser' };
    const { text, refused } = tryEdit(catalog({ ...strings, Dig: {} }), 'fr', values);
    expect(text).toBe(catalog({ ...strings, Dig: { fr: 'Creuser' } }));
    expect(Object.fromEntries(refused.map(({ key, message }) => [key, message]))).toEqual({
      Acme: expect.stringContaining("Don't translate"),
      gone: expect.stringContaining('Add it to the source first'),
      'beds.one': expect.stringContaining('not both'),
      pots: expect.stringContaining('out of order'),
    });
  });

  test.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['four spaces and tight colons', (text) => `${JSON.stringify(JSON.parse(text), null, 4)}\n`],
    ['one line', (text) => JSON.stringify(JSON.parse(text))],
  ])('a file with %s keeps its style', (_, restyle) => {
    const [before, after] = [
      { a: { de: 'x' }, b: {} },
      { a: { de: 'x', fr: 'y' }, b: { fr: 'z' } },
    ];
    expect(edit(restyle(catalog(before)), 'fr', { a: 'y', b: 'z' })).toBe(restyle(catalog(after)));
  });

  test.each([
    ['\n', 1, 'let Xcode create it'],
    ['{}', 1, 'no string catalog'],
    ['{"sourceLanguage": "en",\n"strings": []}', 2, 'must be an object'],
    [catalog({ a: { fr: unit(3) } }), 9, 'must be a text'],
    [catalog({ a: {} }).slice(0, -20), 7, 'cut off'],
  ])('a broken file is never an empty one: %#', (text, line, cause) => {
    expect(read(text, 'fr').finding).toMatchObject({ line, message: expect.stringContaining(cause) });
  });

  test('any edits give the bytes that Xcode would write', () => {
    for (let seed = 0; seed < 150; seed++) {
      const random = dice(seed);
      const [names, locales] = [
        ['Dig', 'a.b', 'bed 2', 'Bed 10', '%@ é'],
        ['de', 'fr', 'pt-BR'],
      ];
      /** A localization, and its entries by what follows the name in their keys. */
      const any = () => {
        const [one, other] = [random.pick(TEXTS), random.pick(TEXTS)];
        const head = '[@pots=%lld plural=';
        return random.pick([
          [undefined, {}],
          [one, { '': one }],
          [plural({ other }), { '.other': other }],
          [plural({ one, other }), { '.one': one, '.other': other }],
          [varied('device', { mac: one, other }), { '': `[device=mac] ${one}\n[device=other] ${other}` }],
          [POTS, { '': POTS_TEXT }],
          [substituted(one, { other }, {}), { '': `${one}\n${head}other] ${other}` }],
        ]);
      };
      const state = new Map(names.flatMap((name) => locales.map((locale) => [`${name}|${locale}`, any()])));
      const render = () => {
        const own = (name) =>
          locales.map((locale) => [locale, state.get(`${name}|${locale}`)[0]]).filter(([, held]) => held);
        return catalog(Object.fromEntries(names.map((name) => [name, Object.fromEntries(own(name))])));
      };
      const [before, locale, values] = [render(), random.pick(locales), {}];
      for (const name of names.filter(() => random.pick([true, false]))) {
        const [id, next] = [`${name}|${locale}`, any()];
        for (const ending of Object.keys(state.get(id)[1])) values[name + ending] = null;
        for (const [ending, value] of Object.entries(next[1])) values[name + ending] = value;
        state.set(id, next);
      }
      expect(edit(before, locale, values), `seed ${seed}`).toBe(render());
    }
  });
});

describe('.strings files', () => {
  const path = 'fr.lproj/Localizable.strings';
  const change = (text, values, source) => edit(text, 'fr', values, { path, source });

  test('comments, escapes, bare words and the short form are read as Foundation reads them', () => {
    const text = lines(
      '/* Header */',
      '',
      '/* A verb */',
      '"a" = "\\U00e9\\n\\"\\101\\q"; // Not b',
      'b=word;',
      '"c";',
    );
    expect(read(text, 'fr', path).entries).toEqual([
      { key: 'a', segments: ['a'], value: 'é\n"Aq', line: 4, description: 'A verb' },
      { key: 'b', segments: ['b'], value: 'word', line: 5 },
      { key: 'c', segments: ['c'], value: 'c', line: 6 },
    ]);
  });

  test.each([
    ['"a" = "x"\n"b" = "y";', 1, 'Expected ; after the text'],
    ['"a" = "x";\n"b" = “y”;', 2, 'straight double quotes'],
    ['"a" = "x";\n"b" = "y', 2, 'not closed'],
    ['\n/* open', 2, 'not closed'],
    ['<?xml version="1.0"?><plist/>', 1, 'property list'],
  ])('%j cannot be read', (text, line, cause) => {
    expect(read(text, 'fr', path).finding).toMatchObject({ line, message: expect.stringContaining(cause) });
  });

  test("a new key follows its neighbour in the source, in the file's spacing, and a removed one takes its comment", () => {
    const source = lines('"a" = "A";', '"b" = "B";', '"c" = "C";', '"d" = "D";');
    const text = lines('/* One */', '"b" = "2";', '', '/* Two */', '"d" = "4";');
    expect(change(text, { a: '1', c: '3' }, source)).toBe(
      lines('"a" = "1";', '', '/* One */', '"b" = "2";', '', '"c" = "3";', '', '/* Two */', '"d" = "4";'),
    );
    expect(change(text, { d: null }, source)).toBe(lines('/* One */', '"b" = "2";'));
    expect(change(undefined, { b: '2', a: '1' }, source)).toBe(lines('"a" = "1";', '"b" = "2";'));
  });

  test('UTF-16 stays UTF-16, and a new file takes the encoding of its source', () => {
    const wide = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    const source = wide('"a" = "A";\r\n');
    for (const text of [wide('"a" = "x";\r\n'), undefined]) {
      expect(tryEdit(text, 'fr', { a: 'é🌱' }, { path, source }).bytes).toEqual(wide('"a" = "é🌱";\r\n'));
    }
  });

  testEdits({
    path: '{locale}.lproj/Localizable.strings',
    write: (_, items) =>
      items
        .filter(({ text }) => text !== undefined)
        .map(
          ({ name, text, style }) =>
            `${['', `\n/* On ${name} */\n`, '  '][style % 3]}${style % 2 ? name : `"${name}"`} = "${text}";\n`,
        )
        .join(''),
    own: (name, text) => text.match(new RegExp(`^.*${name}.*\r?\n`, 'gm')) ?? [],
  });

  test('any edits change only their own lines', () => {
    const quote = (text) => JSON.stringify(text).replace('\u2028', '\\U2028');
    for (let seed = 0; seed < 300; seed++) {
      const random = dice(seed);
      const [eol, keys] = [random.pick(['\n', '\r\n']), ['a', 'b.c', 'Dig "it"', 'd', 'e']];
      const any = () => random.pick([null, null, ...TEXTS]);
      const notes = keys.map(() => random.pick(['', '', ' // Note', ' /* Note */']));
      const before = keys.map((_, at) => (at === 0 ? 'First' : any()));
      const after = before.map((value, at) => (at > 0 && random.pick([true, false]) ? any() : value));
      const line = (value, at) => `${quote(keys[at])} = ${quote(value)};${before[at] === null ? '' : notes[at]}${eol}`;
      const render = (values) =>
        `// Header${eol}${values.map((value, at) => (value === null ? '' : line(value, at))).join('')}`;
      const values = Object.fromEntries(keys.map((key, at) => [key, after[at]]));
      expect(change(render(before), values, render(keys)), `seed ${seed}`).toBe(render(after));
    }
  });
});

describe("Apple's messages", () => {
  const unitsOf = (strings) => indexSource(read(catalog(strings), 'en').entries, 'printf', { library: 'apple' }).units;
  const check = (unit, locale, values, options) =>
    checkUnit(unit, locale, (key) => values[key], DEFAULT_RULES, options);

  test('only the file says what is a plural', () => {
    const flat = {
      'bed.one': { en: '%lld bed' },
      'bed.other': { en: '%lld beds' },
      pot: { en: plural({ other: 'Pots' }) },
    };
    expect(unitsOf(flat).map(({ id, kind }) => `${id} ${kind}`)).toEqual([
      'bed.one single',
      'bed.other single',
      'pot.other cardinal',
    ]);
  });

  test.each([
    ['the same in another shape', POTS, '%2$@: %1$lld Töpfe', []],
    ['a substitution of its own', '%lld pots by %@', POTS_TEXT, []],
    ['an argument that only the key shows', 'Potted', '%lld getopft', []],
    ['a named placeholder', '%1$(count)lld by %2$(name)@', '%2$@: %1$lld', []],
    ['swapped arguments', '%lld by %@', '%@: %lld', ['error placeholder', 'error placeholder']],
    ['a reference to nothing', POTS, '%#@pots@ von %2$@', ['error syntax']],
    ['a lacking form', POTS, POTS_TEXT.replace(/\n.*one.*/, ''), ['warning plural']],
    ['no main form', POTS, POTS_TEXT.replace(/\n.*other.*/, ''), ['error plural']],
    ['a number read as an object', POTS, POTS_TEXT.replace('%arg pots', '%1$@ Töpfe'), ['error placeholder']],
    ['a renamed parameter', 'Open $\u007bbed}', 'Öffne $\u007bBeet}', ['error placeholder']],
  ])('%s', (_, en, value, expected) => {
    const [unit] = unitsOf({ 'k %lld %@': { en } });
    expect(check(unit, 'de', { [unit.id]: value }).map(({ severity, code }) => `${severity} ${code}`)).toEqual(
      expected,
    );
  });

  test("a pseudo-translation has the locale's forms, and passes as a machine's", () => {
    const [unit] = unitsOf({ pots: { en: POTS } });
    const value = pseudoTranslate(unit, formsFor(unit, 'pl')[0], 'pl');
    expect(value.match(/(?<=plural=)\w+/g)).toEqual(['one', 'few', 'many', 'other']);
    expect(check(unit, 'pl', { pots: value }, { machine: true })).toEqual([]);
  });
});
