import { describe, expect, test } from 'vitest';
import { editLocaleFile } from '../../../src/catalog/formats/edit.ts';
import { readLocaleFile } from '../../../src/catalog/formats/read.ts';
import { ARB, PROPERTIES } from './flat-files.js';
import { testEdits } from './flat-property.js';
import { edit, file, lines, read, tryEdit, values } from './support.js';

describe('ARB', () => {
  const arb = (members) => `${JSON.stringify(members, null, 2)}\n`;
  const note = { description: 'A verb', placeholders: { n: { type: 'int' } } };

  test('notes describe their message, and are no strings', () => {
    const { entries } = read('en.arb', arb({ '@@locale': 'en', dig: 'Dig {n}', '@dig': note }));
    expect(entries).toMatchObject([{ key: 'dig', description: 'A verb', placeholders: ['n'] }]);
  });

  test('what Flutter rejects is an error', () => {
    const text = arb({ '@@locale': 'de', a: { b: 'c' } });
    const { entries, findings } = readLocaleFile(file('app_fr.arb', text, { locale: 'fr' }));
    expect([entries, findings.map(({ line }) => line)]).toEqual([[], [3, 2]]);
  });

  test.each([
    ['in any order', ['z', 'm', 'y', 'c', 'x', 'a']],
    ['sorted', ['a', 'b', 'c', 'd', 'e', 'f']],
  ])('%s, new messages part nothing from its notes', (_, names) => {
    const source = arb(Object.fromEntries(names.map((name) => [name, 'x'])));
    const [first, , third] = names;
    const all = names.flatMap((name) => [[name, 'x'], ...([first, third].includes(name) ? [] : [[`@${name}`, note]])]);
    const of = (pairs) => arb({ '@@locale': 'fr', ...Object.fromEntries(pairs) });
    const before = of(all.filter(([name]) => name !== first && name !== third));
    expect(edit('fr.arb', before, { [first]: 'x', [third]: 'x' }, source)).toBe(of(all));
  });

  test('a message leaves with its notes, and a new file names its locale', () => {
    expect(edit('fr.arb', arb({ a: 'x', '@a': note, b: 'y' }), { a: null })).toBe(arb({ b: 'y' }));
    expect(edit('pt_BR.arb', undefined, { a: 'y' }, arb({ a: 'x', '@a': note }))).toBe(
      arb({ '@@locale': 'pt_BR', a: 'y' }),
    );
  });

  testEdits(ARB);
});

describe('properties', () => {
  test("keys and values are read by Java's rules", () => {
    const text = lines('# Note', 'a.b = one \\', '   two', 'c\\ d:\\u00e9\\n', '  e f', '! g=h', 'i');
    expect(values('fr.properties', text)).toEqual({ 'a.b': 'one two', 'c d': 'é\n', e: 'f', i: '' });
    expect(values('fr.properties', text.replaceAll('\n', '\r'))).toEqual(values('fr.properties', text));
    expect(read('fr.properties', text).entries[0]).toMatchObject({ line: 2, description: 'Note' });
    expect(read('fr.properties', 'a=b\nc=C:\\users').finding).toMatchObject({ line: 2 });
  });

  test.each([
    ['UTF-8', 'a=é\n', 'utf8', 'b=à日\n'],
    ['escapes', 'a = \\u00e9\n', 'utf8', 'b = \\u00e0\\u65e5\n'],
    ['escapes in capitals', 'a=\\u00E9\n', 'utf8', 'b=\\u00E0\\u65E5\n'],
    ['ISO-8859-1', 'a=é\n', 'latin1', 'b=à\\u65e5\n'],
    ['no sign of either', 'a=e\n', 'utf8', 'b=\\u00e0\\u65e5\n'],
  ])('a file with %s is continued so', (_, text, encoding, added) => {
    const { bytes } = tryEdit('fr.properties', Buffer.from(text, encoding), { b: 'à日' });
    expect(Buffer.from(bytes)).toEqual(Buffer.from(text + added, encoding));
  });

  test('a new file is written as the other translations are', () => {
    const siblings = () => [file('de.properties', 'a=ä\n')];
    const edits = [{ key: 'a', value: 'é' }];
    const { bytes } = editLocaleFile(file('fr.properties'), file('en.properties', 'a = e\n'), edits, { siblings });
    expect(bytes.toString()).toBe('a = é\n');
  });

  test('the last of two namesakes is edited, and both are removed', () => {
    expect(edit('fr.properties', 'a=1\na=2\nb=3', { a: 'x', c: 'y' })).toBe('a=1\na=x\nb=3\nc=y');
    expect(edit('fr.properties', 'a=1\nb=3\na=2\n', { a: null })).toBe('b=3\n');
  });

  testEdits(PROPERTIES);
});
