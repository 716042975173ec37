import { describe, expect, test } from 'vitest';
import { testEdits } from './flat-property.js';
import { valuesOf } from './support.js';
import { angular1, angular2, filesAt, symfony1, symfony2, unit1, unit2, XML_FORMATS } from './xml-files.js';

const WHO = '<x id="INTERPOLATION" equiv-text="{{ who }}"/>';

describe("Angular's XLIFF", () => {
  const { read, edit, tryEdit } = filesAt('locale/messages.{locale}.xlf');

  test('a source gives its texts, with placeholders and notes', () => {
    const noted = unit1('hi', `Hi ${WHO} &amp; co`).replace(
      '</source>',
      '</source><note from="description">On top</note>',
    );
    const result = read(
      angular1(noted, unit1('n', `{VAR_PLURAL, plural, other {${WHO} pots}}`), unit1('x" translate="no', 'X')),
      'en',
    );
    expect(valuesOf(result)).toEqual({
      hi: 'Hi {$INTERPOLATION} & co',
      n: '{VAR_PLURAL, plural, other {{INTERPOLATION} pots}}',
    });
    expect(result.entries[0]).toMatchObject({ line: 5, description: 'On top; INTERPOLATION is {{ who }}' });
  });

  test.each([
    [undefined, undefined, []],
    ['Dig', 'new', []],
    ['', 'needs-translation', []],
    ['Creuser', 'new', [['Creuser', true]]],
    ['Dig', 'needs-review-translation', [['Dig', true]]],
    ['Dig', undefined, [['Dig', undefined]]],
    ['Creuser', 'final', [['Creuser', undefined]]],
  ])('the target %s in the state %s', (target, state, found) => {
    expect(read(angular1(unit1('a', 'Dig', target, state))).entries.map(({ value, stale }) => [value, stale])).toEqual(
      found,
    );
  });

  test('a translation gets the elements of its placeholders, its state, and the present source', () => {
    const source = angular1(
      unit1('a', `Hello ${WHO}`),
      unit1('b', `{VAR_PLURAL, plural, other {${WHO} pots}}`),
      unit1('c', 'Sow'),
    );
    const before = angular1(unit1('a', 'Hi', 'Salut', 'new'), unit1('c', 'Sow'));
    const edits = { a: '{$INTERPOLATION} <3', b: '{VAR_PLURAL, plural, one {Un} other {{INTERPOLATION}}}', c: 'Semer' };
    expect(edit(before, edits, source)).toBe(
      angular1(
        unit1('a', `Hello ${WHO}`, `${WHO} &lt;3`, 'translated'),
        unit1(
          'b',
          `{VAR_PLURAL, plural, other {${WHO} pots}}`,
          `{VAR_PLURAL, plural, one {Un} other {${WHO}}}`,
          'translated',
        ),
        unit1('c', 'Sow', 'Semer', 'translated'),
      ),
    );
  });

  test('the same text takes the mark off, unless it is written as stale', () => {
    const marked = angular1(unit1('a', 'Dig', 'Creuser', 'needs-review-translation'));
    expect(edit(marked, { a: 'Creuser' })).toBe(angular1(unit1('a', 'Dig', 'Creuser', 'translated')));
    expect(edit(marked, [{ key: 'a', value: 'Creuser', stale: true }])).toBe(marked);
  });

  test('2.0 pairs its codes, and a new file names its language', () => {
    const bold = (xml) => `<pc id="0" equivStart="START_BOLD_TEXT" equivEnd="CLOSE_BOLD_TEXT">${xml}</pc>`;
    const who = '<ph id="1" equiv="PH"/>';
    const source = angular2(unit2('a', `Hi ${bold(who)}`));
    expect(valuesOf(read(source, 'en'))).toEqual({ a: 'Hi {$START_BOLD_TEXT}{$PH}{$CLOSE_BOLD_TEXT}' });
    expect(edit(undefined, { a: '{$PH} {$START_BOLD_TEXT}!{$CLOSE_BOLD_TEXT}' }, source)).toBe(
      angular2(unit2('a', `Hi ${bold(who)}`, `${who} ${bold('!')}`, 'translated')).replace('"en"', '"en" trgLang="fr"'),
    );
    expect(tryEdit(undefined, { a: '{$START_BOLD_TEXT}' }, source).refused).toHaveLength(1);
  });

  test.each([
    [{ a: '\x07' }, /control character/],
    [{ b: 'x' }, /needs its source text/],
  ])('refuses %j', (edits, message) => {
    const text = angular1(unit1('a', 'Dig'));
    expect(tryEdit(text, edits)).toMatchObject({ text, refused: [{ message: expect.stringMatching(message) }] });
  });

  test.each(['<resources/>', angular1('<trans-unit id="a"/>'), angular1().replace('"1.2"', '"3.0"')])(
    'cannot read %s',
    (text) => {
      expect(read(text).ok).toBe(false);
    },
  );
});

describe("Symfony's XLIFF", () => {
  const { read, edit } = filesAt('translations/messages.{locale}.xlf');
  const source = symfony1(unit1('1', 'bed.dig', 'Dig'), unit1('2" resname="bed.sow', 'Sow'));

  test('a key is the name or else the source, and the source file has its text in the target', () => {
    expect(valuesOf(read(source, 'en'))).toEqual({ 'bed.dig': 'Dig', 'bed.sow': 'Sow' });
    const extracted = symfony2(unit2('x" name="bed.dig', 'Dig', 'Creuser'), unit2('y', 'Sow', '__Sow'));
    expect(valuesOf(read(extracted))).toEqual({ 'bed.dig': 'Creuser' });
  });

  test('a new unit gets an id that is free', () => {
    expect(edit(symfony1(unit1('1" resname="bed.sow', 'Sow', 'Semer')), { 'bed.dig': 'Creuser' }, source)).toMatch(
      /<trans-unit id="[\w.]{7}">\n {8}<source>bed.dig<\/source>\n {8}<target>Creuser<\/target>\n {6}<\/trans-unit>\n {6}<trans-unit id="1"/,
    );
  });

  test('changing the source text keeps the key', () => {
    expect(edit(symfony1(unit1('1', 'Dig')), { Dig: 'Dig in' }, undefined, 'en')).toBe(
      symfony1(unit1('1', 'Dig', 'Dig in')),
    );
  });
});

for (const format of XML_FORMATS.slice(1)) testEdits({ ...format, numRuns: 60 });
