import { describe, expect, test } from 'vitest';
import { fromLocale, toLocale } from '../../../src/catalog/formats/android/qualifiers.ts';
import { testEdits } from './flat-property.js';
import { valuesOf } from './support.js';
import { ANDROID, array, filesAt, plurals, resources, string } from './xml-files.js';

const { read, edit, tryEdit } = filesAt(ANDROID.path);
const one = (xml) => resources(string('a', xml));

describe('reading Android strings', () => {
  test.each([
    [String.raw`It\'s \"dry\"\n\t\\ \@ \u00e9\uD83C\uDF31`, 'It\'s "dry"\n\t\\ @ é🌱'],
    ['\n  Dig   the\n  bed  ', 'Dig the bed'],
    ['"  It\'s  dry "', "  It's  dry "],
    ['Rake &amp; hoe&#8230; &lt;b>', 'Rake & hoe… <b>'],
    ['Dig <b>now</b> <a href="x">here</a><br/>', 'Dig <b>now</b> <a href="x">here</a><br/>'],
    [String.raw`<![CDATA[<a href=\"x\">It\'s</a>]]>`, '<a href="x">It\'s</a>'],
    ['Hi <xliff:g id="who">%1$s</xliff:g> <!-- aside --> there', 'Hi %1$s there'],
    [String.raw`\@string/b`, '@string/b'],
  ])('%s', (xml, value) => {
    expect(read(one(xml))).toMatchObject({ entries: [{ value }], findings: [] });
  });

  test('gives plurals, arrays and products, and nothing that is not to be translated', () => {
    const result = read(
      resources(
        '<!-- On the button -->',
        string('pot', 'Pot of <xliff:g id="app" example="Shed">Garden</xliff:g>'),
        plurals('pot', { one: 'A pot', other: '%d pots' }),
        array('tools', 'Hoe', '@string/pot', 'Rake'),
        '<string name="pot" product="tablet">Tub</string>',
        '<string name="id" translatable="false">x.y</string>',
        string('alias', '@string/pot'),
        '<color name="leaf">#0f0</color>',
      ),
    );
    expect(Object.keys(valuesOf(result))).toEqual(['pot', 'pot.one', 'pot.other', 'tools.0', 'tools.2', 'pot:tablet']);
    expect(result.entries[0]).toMatchObject({
      line: 4,
      description: 'On the button Keep Garden as it is (app, such as Shed).',
    });
  });

  test.each([
    [string('a', "It's"), 'syntax', /apostrophe/],
    [string('a', "<![CDATA[It's]]>"), 'syntax', /apostrophe/],
    [string('a', String.raw`C:\users`), 'syntax', /four hexadecimal/],
    [string('a', 'x') + string('a', 'y'), 'duplicate', /again on line 3/],
    ['<plurals name="a"><item quantity="2">x</item></plurals>', 'plural', /quantity "2"/],
  ])('what breaks the build is an error: %s', (xml, code, message) => {
    expect(read(resources(xml)).findings).toMatchObject([
      { severity: 'error', code, line: 3, message: expect.stringMatching(message) },
    ]);
  });

  test('Compose gives quotes no meaning', () => {
    const compose = filesAt('composeResources/values-{locale}/strings.xml');
    expect(compose.read(one('It\'s "dry"'))).toMatchObject({ entries: [{ value: 'It\'s "dry"' }], findings: [] });
    expect(compose.edit(one('x'), { a: "L'eau\n" })).toBe(one("L'eau\\n"));
  });

  test.each([
    ['pt-BR', 'pt-rBR'],
    ['he', 'iw'],
    ['id-ID', 'in-rID'],
    ['sr-Latn', 'b+sr+Latn'],
    ['es-419', 'b+es+419'],
  ])('%s is values-%s', (locale, qualifier) => {
    expect([fromLocale(locale), toLocale(qualifier)]).toEqual([qualifier, locale]);
  });
});

describe('XML that cannot be read', () => {
  const withDtd = (entity) =>
    one('&e;').replace('<resources', `<!DOCTYPE resources [<!ENTITY e ${entity}>]><resources`);
  test.each([
    ['an empty file', '', 1, /Root element/],
    ['a cut-off file', one('🌱🌱').slice(0, -8), 4, /not well formed/],
    ['a bare ampersand', one('a & b'), 3, /&amp;/],
    ['an entity', withDtd('"text"'), 3, /not expanded/],
    ['an outside entity', withDtd('SYSTEM "other.txt"'), 3, /not expanded/],
    ['deep nesting', one(`${'<b>'.repeat(70)}${'</b>'.repeat(70)}`), 3, /deeper than the limit/],
    ['nesting past the stack', one('<b>'.repeat(50_000)), 1, /deeper than the limit/],
    ['other XML', '<menu/>', 1, /not <resources>/],
  ])('%s', (_, text, line, message) => {
    expect(read(text)).toMatchObject({ ok: false, finding: { line, message: expect.stringMatching(message) } });
    expect(tryEdit(text, { a: 'x' })).toMatchObject({ text, refused: [{ key: 'a' }] });
  });
});

describe('editing Android strings', () => {
  test.each([
    ['x', ' L\'eau  "pure" & \\\n ', String.raw`\u0020L\'eau \u0020\"pure\" &amp; \\\n\u0020`],
    ['x', '@moi ?', String.raw`\@moi ?`],
    ['<b>x</b>', "<b>l'eau</b> <i>a < b", String.raw`<b>l\'eau</b> &lt;i&gt;a &lt; b`],
    ['&lt;b>x&lt;/b>', '<b>y</b>', '&lt;b&gt;y&lt;/b&gt;'],
    ['<![CDATA[<b>x</b>]]>', "<b>l'eau</b>", String.raw`<![CDATA[<b>l\'eau</b>]]>`],
    [
      '<xliff:g id="n">%1$d</xliff:g> for <xliff:g id="who">%2$s</xliff:g>',
      '%2$s a %1$d',
      '<xliff:g id="who">%2$s</xliff:g> a <xliff:g id="n">%1$d</xliff:g>',
    ],
  ])('follows the source %s', (source, value, xml) => {
    expect(edit(undefined, { a: value }, one(source))).toBe(one(xml));
  });

  test('marks a string whose percent signs aapt would reject', () => {
    expect(edit(one('x'), { a: '5 % ou 9 % de plus' })).toContain('<string name="a" formatted="false">5 %');
  });

  const source = resources(
    string('a', 'A'),
    plurals('p', { one: 'P', other: 'Ps' }),
    array('l', 'X', '@string/a', 'Y'),
    string('z', 'Z'),
  );

  test("puts what is new in the source's order, and forms in CLDR's", () => {
    const before = resources(plurals('p', { other: 'o' }), `${string('z', 'z')} <!-- Last -->`);
    expect(edit(before, { 'l.2': 'y', 'l.0': 'x', 'p.few': 'f', 'p.one': 'u', a: 'a', extra: 'e' }, source)).toBe(
      resources(
        string('a', 'a'),
        plurals('p', { one: 'u', few: 'f', other: 'o' }),
        array('l', 'x', '@string/a', 'y'),
        `${string('z', 'z')} <!-- Last -->`,
        string('extra', 'e'),
      ),
    );
  });

  test('removes a plural or an array with its last text', () => {
    const edits = { 'p.one': null, 'p.other': null, 'l.0': null, 'l.2': null };
    expect(edit(source, edits)).toBe(resources(string('a', 'A'), string('z', 'Z')));
  });

  test.each([
    [resources(), { 'l.0': 'x' }, /none may be missing/],
    [source, { 'l.0': null }, /none may be missing/],
    [one('@string/z'), { a: 'x' }, /refers to another/],
    [resources('<string name="a" translatable="false">x</string>'), { a: 'y' }, /translatable/],
    [resources(), { 'two words': 'x' }, /no name/],
  ])('refuses what the app could not use: %#', (text, edits, message) => {
    expect(tryEdit(text, edits, source)).toMatchObject({
      text,
      refused: [{ message: expect.stringMatching(message) }],
    });
  });

  test.each([
    ['<resources/>', '<resources>\n    <string name="a">é</string>\n</resources>'],
    ['<resources><string name="a"/></resources>', '<resources><string name="a">é</string></resources>'],
    [
      '<resources><string name="z">🌱</string></resources>',
      '<resources><string name="a">é</string><string name="z">🌱</string></resources>',
    ],
  ])('fills %s', (before, after) => {
    expect(edit(before, { a: 'é' }, source)).toBe(after);
  });

  test('keeps Latin-1, and writes what it lacks as references', () => {
    const latin1 = (xml) => Buffer.from(one(xml).replace('utf-8', 'ISO-8859-1'), 'latin1');
    expect(tryEdit(latin1('<![CDATA[é]]>'), { a: 'é œ' }).bytes).toEqual(latin1('é &#339;'));
  });

  testEdits(ANDROID);
});
