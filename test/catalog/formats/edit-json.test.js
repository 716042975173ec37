import { describe, expect, it } from 'vitest';
import { editLocaleFile } from '../../../src/catalog/formats/edit.ts';
import { DEFAULT_LIMITS } from '../../../src/catalog/limits.ts';
import { edit, file, lines, tryEdit, values } from './support.js';

const pretty = (data, indent = 2) => `${JSON.stringify(data, null, indent)}\n`;
const editData = (data, edits, source) => edit('fr.json', pretty(data), edits, source && pretty(source));
const form = (key, value = key) => ({ key, value, segments: key.split('.') });

describe('style', () => {
  it('changes one line, and keeps tabs, CRLF, the byte-order mark and the open end', () => {
    const text = (value) => `\ufeff{\r\n\t"a": "A",\r\n\t"b": "${value}"\r\n}`;
    expect(edit('fr.json', text('B'), { b: 'C' })).toBe(text('C'));
  });

  it('changes no byte for edits that change nothing', () => {
    const target = file('fr.json', '{"a":"\\u00e9" , "b": {}}');
    const edits = [
      { key: 'a', value: 'é' },
      { key: 'gone', value: null },
    ];
    expect(editLocaleFile(target, target, edits)).toEqual({ bytes: target.bytes, refused: [] });
    expect(tryEdit('fr.json', undefined, { gone: null }, '{}')).toMatchObject({ bytes: undefined, refused: [] });
  });

  it('keeps comments beside their keys, and follows trailing commas', () => {
    expect(edit('fr.json', lines('{', '  "a": "A" // note', '}'), { b: 'B' })).toBe(
      lines('{', '  "a": "A", // note', '  "b": "B"', '}'),
    );
    expect(
      edit('fr.json', lines('{', '  /* On b', '', '  */', '  "b": "B",', '}'), { a: 'A', c: 'C' }, '{"a":"1","b":"2"}'),
    ).toBe(lines('{', '  "a": "A",', '  /* On b', '', '  */', '  "b": "B",', '  "c": "C",', '}'));
  });

  it('follows a file that is minified, or that escapes', () => {
    expect(edit('fr.json', '{"a":"\\u00e9\\/"}', { 'b.c': 'è/' })).toBe('{"a":"\\u00e9\\/","b":{"c":"\\u00e8\\/"}}');
  });

  it.each([undefined, '{}\n', '{ }\n', '{\n}\n', '[]\n'])(
    "fills %j in the source's style, with only what is given",
    (text) => {
      const source = pretty({ a: { b: 'B', c: 'C' }, d: { e: 'E' } }, '\t');
      expect(edit('fr.json', text, { 'a.c': 'Ç' }, source)).toBe(pretty({ a: { c: 'Ç' } }, '\t'));
    },
  );
});

describe('placement', () => {
  it('puts a key after the nearest earlier source key, else first', () => {
    const source = { soak: '0', wash: '1', chop: '2', bake: '3' };
    expect(editData({ wash: 'W', bake: 'B' }, { chop: 'C' }, source)).toBe(pretty({ wash: 'W', chop: 'C', bake: 'B' }));
    expect(editData({ bake: 'B', wash: 'W' }, { chop: 'C', soak: 'S' }, source)).toBe(
      pretty({ soak: 'S', bake: 'B', wash: 'W', chop: 'C' }),
    );
  });

  it('fills an empty string or a null in place', () => {
    expect(editData({ b: '', a: null }, { a: 'A', b: 'B' }, { a: '1', b: '2' })).toBe(pretty({ b: 'B', a: 'A' }));
  });

  it('writes a translation that equals its source', () => {
    expect(editData({}, { dish: 'Pizza' }, { dish: 'Pizza' })).toBe(pretty({ dish: 'Pizza' }));
  });

  it('puts plural forms in CLDR order', () => {
    const source = { a: '1', seed_one: '2', seed_other: '3', z: '4' };
    const edits = ['seed_many', 'z', 'seed_other', 'seed_zero', 'seed_few', 'seed_one'].map((key) => form(key));
    const order = ['a', 'seed_zero', 'seed_one', 'seed_few', 'seed_many', 'seed_other', 'z'];
    expect(Object.keys(JSON.parse(editData({ a: 'A' }, edits, source)))).toEqual(order);
    const partial = { seed_one: 'A', seed_few: 'B', seed_many: 'C' };
    expect(editData(partial, { seed_other: 'D' }, source)).toBe(pretty({ ...partial, seed_other: 'D' }));
    expect(editData(partial, { z: 'Z' }, source)).toBe(pretty({ ...partial, z: 'Z' }));
  });

  it('puts numbered plural forms where the source has the group', () => {
    const source = { a: '1', pot: '2', pot_plural: '3', z: '4' };
    const text = editData({ a: 'A', z: 'Z' }, [form('pot_1'), form('pot_0'), form('pot_2')], source);
    expect(Object.keys(JSON.parse(text))).toEqual(['a', 'pot_0', 'pot_1', 'pot_2', 'z']);
  });

  it.each([
    ['nested', { a: { b: 'B' }, z: 'Z' }, 'a.c.d', { a: { b: 'B', c: { d: 'N' } }, z: 'Z' }],
    ['flat', { 'a.b': 'B', c: 'C' }, 'c.d', { 'a.b': 'B', c: 'C', 'c.d': 'N' }],
    ['mixed', { 'v1.2': { 'x.y': 'X' } }, 'v1.2.z.w', { 'v1.2': { 'x.y': 'X', 'z.w': 'N' } }],
    ['sentence', { a: { b: 'B' } }, 'Saved. Carry on.', { a: { b: 'B' }, 'Saved. Carry on.': 'N' }],
  ])('places a key that no file has by its name: %s', (_, before, key, after) => {
    expect(editData(before, { [key]: 'N' }, before)).toBe(pretty(after));
  });

  it('adds awkward names', () => {
    const edits = ['__proto__', 'constructor', '', '1'].map((key) => ({ key, value: 'N' }));
    expect(edit('fr.json', '{"b": "B"}', edits)).toBe(
      '{"b": "B", "__proto__": "N", "constructor": "N", "": "N", "1": "N"}',
    );
  });

  it('takes the prefix off, and refuses a key without it', () => {
    const edits = ['app.b', 'web.c'].map((key) => ({ key, value: 'B' }));
    const { bytes, refused } = editLocaleFile(file('fr.json', '{"a": "A"}', { prefix: 'app.' }), undefined, edits);
    expect(Buffer.from(bytes).toString()).toBe('{"a": "A", "b": "B"}');
    expect(refused).toEqual([{ key: 'web.c', message: expect.stringContaining('prefix') }]);
  });
});

describe('removal', () => {
  it('removes the parents that it empties, and no others', () => {
    expect(editData({ a: { b: { c: 'C' } }, d: {}, e: { f: 'F', n: 1 } }, { 'a.b.c': null, 'e.f': null })).toBe(
      pretty({ d: {}, e: { n: 1 } }),
    );
    expect(editData({ a: 'A' }, { a: null })).toBe('{}\n');
  });

  it('turns a string into a plural group and back, in place', () => {
    const [single, group] = ['P', { one: 'O' }].map((pots) => ({ a: 'A', pots, z: 'Z' }));
    expect(editData(single, { 'pots.one': 'O', pots: null })).toBe(pretty(group));
    expect(editData(group, { pots: 'P', 'pots.one': null })).toBe(pretty(single));
  });

  it('edits the last of two equal keys, and removes both', () => {
    const text = '{"a": "1", "b": "B", "a": "2"}';
    expect(edit('fr.json', text, { a: '3' })).toBe('{"a": "1", "b": "B", "a": "3"}');
    expect(edit('fr.json', text, { a: null })).toBe('{"b": "B"}');
  });
});

describe('arrays', () => {
  const source = pretty({ steps: ['Dig', 'Sow', 'Reap'] });
  const refusedKeys = (data, edits) => {
    const { text, refused } = tryEdit('fr.json', pretty(data), edits, source);
    expect(text).toBe(pretty(data));
    return refused.map(({ key }) => key);
  };

  it('never writes a blank or shifted item', () => {
    expect(refusedKeys({}, { 'steps.2': 'C' })).toEqual(['steps.2']);
    expect(refusedKeys({}, { 'steps.0': 'A', 'steps.1': 'B' })).toEqual(['steps.0', 'steps.1']);
    expect(refusedKeys({ steps: ['A'] }, { 'steps.2': 'C' })).toEqual(['steps.2']);
    expect(refusedKeys({ steps: ['A', 'B'] }, { 'steps.0': null })).toEqual(['steps.0']);
  });

  it('writes a whole array, extends one, and shortens one from its end', () => {
    const whole = { steps: ['A', 'B', 'C'] };
    expect(edit('fr.json', '{}\n', { 'steps.2': 'C', 'steps.0': 'A', 'steps.1': 'B' }, source)).toBe(pretty(whole));
    expect(edit('fr.json', '{"steps": ["A"]}', { 'steps.1': 'B' }, source)).toBe('{"steps": ["A", "B"]}');
    expect(editData(whole, { 'steps.1': null, 'steps.2': null })).toBe(pretty({ steps: ['A'] }));
    expect(editData(whole, { 'steps.4': 'E', 'steps.3': 'D' }, whole)).toBe(pretty({ steps: [...'ABCDE'] }));
  });

  it('copies what is no text from the source, and removes it with the last string', () => {
    const tabs = (a, b) => ({ tabs: [null, { id: 1, label: a }, '', [b, true]] });
    expect(editData({}, { 'tabs.1.label': 'A', 'tabs.3.0': 'B' }, tabs('1', '2'))).toBe(pretty(tabs('A', 'B')));
    expect(editData(tabs('A', 'B'), { 'tabs.1.label': null, 'tabs.2': null, 'tabs.3.0': null })).toBe('{}\n');
  });
});

describe('browser extensions', () => {
  const path = '_locales/fr/messages.json';
  const placeholders = { who: { content: '$1' } };
  const source = pretty({ hi: { message: 'Hi $WHO$', description: 'Greets', placeholders }, bye: { message: 'Bye' } });

  it("gives a new message the source's placeholders", () => {
    expect(edit(path, undefined, { hi: 'Salut $WHO$', 'x.y': 'X' }, source)).toBe(
      pretty({ hi: { message: 'Salut $WHO$', placeholders }, 'x.y': { message: 'X' } }),
    );
  });

  it('changes only the message, and removes the whole entry', () => {
    expect(edit(path, source, { hi: 'Salut' }, source)).toBe(source.replace('Hi $WHO$', 'Salut'));
    expect(edit(path, source, { hi: null }, source)).toBe(pretty({ bye: { message: 'Bye' } }));
  });
});

describe('refusals', () => {
  const text = '{"lid": "L", "box": {"size": "S"}, "n": 2, "tray.size": "A", "tray": {"size": "B"}}';

  it.each([
    ['lid.color', 'X', /"lid.color".*"lid" is a string on line 1/],
    ['box', 'X', /"box".*"box.size"/],
    ['n', 'X', /non-string value 2/],
    ['tray.size', 'X', /"tray.size" \(line 1\) and "tray" > "size"/],
    ['tray.size', null, /both give/],
    ['a', 'x\ud83c', /lone surrogate/],
    ['a', 'x\0', /NUL/],
    ['a', 'x'.repeat(65_537), /64 KiB/],
    ['k'.repeat(4097), 'X', /4,096/],
    [`${'a.'.repeat(64)}a`, 'X', /LOCALEOPS_MAX_DEPTH/],
    ['$schema', 'X', /would not read back/],
  ])('refuses a bad edit and makes the others: %#', (key, value, message) => {
    const result = tryEdit('fr.json', text, { [key]: value, lid: 'M' });
    expect(result.refused).toEqual([{ key, message: expect.stringMatching(message) }]);
    expect(result.text).toBe(text.replace('"L"', '"M"'));
  });

  it('refuses only the edit that takes a file past its size limit', () => {
    const limits = { ...DEFAULT_LIMITS, fileBytes: 60 };
    const result = tryEdit('fr.json', '{}', { a: 'A', b: 'x'.repeat(60), c: 'C' }, undefined, { limits });
    expect(result.refused).toEqual([{ key: 'b', message: expect.stringContaining('LOCALEOPS_MAX_FILE_BYTES') }]);
    expect(values('fr.json', result.text)).toEqual({ a: 'A', c: 'C' });
  });

  it('leaves an unreadable file alone, and does without an unreadable source', () => {
    expect(tryEdit('fr.json', '{"a":', { a: 'A' })).toMatchObject({
      text: '{"a":',
      refused: [{ key: 'a', message: expect.stringContaining('fr.json:1 cannot be read') }],
    });
    expect(edit('fr.json', '{"a": "A"}', { a: 'B' }, '{"a":')).toBe('{"a": "B"}');
  });
});
