import { describe, expect, it } from 'vitest';
import { readLocaleFile } from '../../../src/catalog/formats/read.ts';
import { DEFAULT_LIMITS } from '../../../src/catalog/limits.ts';
import { file, lines, read, values } from './support.js';

const RAILS = { shape: { layout: 'tree', rooted: true } };

function expectFault(result, line, message) {
  expect(result).toMatchObject({ ok: false, finding: { severity: 'error', code: 'parse', key: null, line } });
  expect(result.finding.message).toMatch(message);
}

describe('keys and values', () => {
  it('gives each string its key, segments and line', () => {
    const text = lines('{', '  "shed": {', '    "tools.long": ["Rake"]', '  }', '}');
    expect(readLocaleFile(file('en.json', text, { prefix: 'app.' })).entries).toEqual([
      { key: 'app.shed.tools.long.0', segments: ['shed', 'tools.long', 0], value: 'Rake', line: 3 },
    ]);
  });

  it('keeps a sentence as one flat key', () => {
    expect(read('en.json', '{"Saved. Carry on.": "Ok"}').entries[0].segments).toEqual(['Saved. Carry on.']);
  });

  it('takes only strings as entries', () => {
    const json = '{"$schema": "./x", "steps": ["Dig", "Sow"], "digits": 2, "rtl": false, "suffix": "", "no": null}';
    expect(values('en.json', json)).toEqual({ 'steps.0': 'Dig', 'steps.1': 'Sow', suffix: '' });
    const yaml = lines('a: :day', 'b: 1.5', 'c: ~', 'd: !ruby/symbol x', 'e: ! "%n"', 'yes: No', '404: "1"', 'f: :-)');
    expect(values('en.yml', yaml)).toEqual({ e: '%n', yes: 'No', 404: '1', f: ':-)' });
  });

  it.each(['json', 'yml'])('reads awkward names in file order from %s', (extension) => {
    const { entries } = read(
      `en.${extension}`,
      '{"b": "1", "10": "2", "2": "3", "": "4", "__proto__": {"constructor": "5"}}',
    );
    expect(entries.map(({ key }) => key)).toEqual(['b', '10', '2', '', '__proto__.constructor']);
  });

  it('follows aliases and merges, with own keys first', () => {
    const text = lines('a: &a {x: A, y: A}', 'b: &b {y: B, z: B}', 'c:', '  x: C', '  <<: [*a, *b]');
    expect(values('en.yml', text)).toMatchObject({ 'c.x': 'C', 'c.y': 'A', 'c.z': 'B' });
  });

  it('accepts the loose indents that Ruby does', () => {
    const text = lines('a:', '  days: [', '    Mon,', '  ]', '  b: "one', '  two"', '  c: three');
    expect(read('en.yml', text).entries.map(({ value, line }) => [value, line])).toEqual([
      ['Mon', 3],
      ['one two', 5],
      ['three', 7],
    ]);
  });
});

describe('descriptions', () => {
  const descriptions = (...args) => read(...args).entries.map(({ description }) => description);

  it('takes the comment directly above a key', () => {
    const yaml = lines('# Title', '', 'a: A # beside', '# A verb,', '# kept short', 'b: |', '  # text', 'c: C');
    expect(descriptions('en.yml', yaml)).toEqual([undefined, 'A verb,\nkept short', undefined]);
    const json = lines(
      '{',
      '  // A verb',
      '  "a": "A", // beside',
      '  "b": "B",',
      '  /*',
      '   * A noun',
      '   */',
      '  "c": "C",',
      '}',
    );
    expect(descriptions('en.json', json)).toEqual(['A verb', undefined, 'A noun']);
  });

  it("shares a plural group's comment with its forms, but not a section's with its keys", () => {
    const text = lines('# In the cart', 'pots:', '  one: A', '  other: B', '# Menus', 'menu:', '  quit: C');
    expect(descriptions('en.yml', text)).toEqual(['In the cart', 'In the cart', undefined]);
  });
});

describe('duplicates', () => {
  it.each([
    ['en.json', lines('{"a": {"b": "old"},', '"a": {"c": "new"}}')],
    ['en.yml', lines('a: {b: old}', 'a: {c: new}')],
  ])('warns of the same key twice in %s, and counts the last', (path, text) => {
    expect(values(path, text)).toEqual({ 'a.c': 'new' });
    expect(read(path, text).findings).toMatchObject([{ severity: 'warning', code: 'duplicate', key: 'a', line: 2 }]);
  });

  it('names both places that give one name', () => {
    const { entries, findings } = read('en.json', lines('{"tray.size": "A",', '"tray": {"size": "B"}}'));
    expect(entries).toHaveLength(1);
    expect(findings).toMatchObject([{ severity: 'error', code: 'duplicate', key: 'tray.size' }]);
    expect(findings[0].message).toContain('"tray.size" (line 1) and "tray" > "size" (line 2)');
  });
});

describe('layouts', () => {
  it.each(['pt-BR', 'pt_BR', 'pt-br', '"pt-BR"', ':pt-BR'])('takes %s as the root key of pt-BR', (root) => {
    expect(values('pt-BR.yml', lines(`${root}:`, '  a: A'), RAILS)).toEqual({ a: 'A' });
  });

  it('says what a wrong or absent root key should be', () => {
    expectFault(read('fr-CA.yml', lines('---', 'fr:', '  a: A'), RAILS), 2, /is "fr", but should be "fr-CA"/);
    expectFault(read('fr.yml', lines('a: A'), RAILS), 1, /root key "fr" is missing/);
    expectFault(read('config/locales/fr.yml', lines('en:', '  a: A')), 1, /should be "fr"/);
  });

  it("takes a path's alias for the locale as its root key", () => {
    expect(readLocaleFile(file('cn.yml', lines('cn:', '  a: A'), { locale: 'zh-CN' }), RAILS).entries).toHaveLength(1);
  });

  it('warns of a key that slipped out of the root', () => {
    const { findings } = read('fr.yml', lines('fr:', '  a: A', 'b: B'), RAILS);
    expect(findings).toMatchObject([{ severity: 'warning', line: 3, message: expect.stringContaining('outside') }]);
  });

  it('does not mistake a section for a root key when the source has none', () => {
    expect(values('id.yml', lines('id:', '  a: A'), { shape: { layout: 'tree', rooted: false } })).toEqual({
      'id.a': 'A',
    });
  });

  it.each(['', '# Soon\n', '---\n', 'fr:\n', 'fr: {}\n', '{}\n', '---\nfr:\n...\n'])(
    'reads YAML %j as empty',
    (text) => {
      expect(values('fr.yml', text, RAILS)).toEqual({});
    },
  );

  it('reads browser-extension messages', () => {
    const text = '{"hi": {"message": "Hi $WHO$", "description": "Greets", "placeholders": {"who": {"content": "$1"}}}}';
    expect(read('_locales/en/messages.json', text)).toMatchObject({
      shape: { layout: 'chrome' },
      entries: [{ key: 'hi', segments: ['hi'], value: 'Hi $WHO$', description: 'Greets', placeholders: ['who'] }],
    });
  });

  it('leaves plain message and description pairs as text', () => {
    expect(values('en.json', '{"lost": {"message": "A", "description": "B"}}')).toEqual({
      'lost.message': 'A',
      'lost.description': 'B',
    });
  });

  it("reads Hugo's lists and maps", () => {
    const list = lines(
      '- id: home',
      '  translation: Home',
      '- id: pots',
      '  translation: {one: A, other: B}',
      '- id: x',
      '  other: X',
    );
    expect(values('en.yaml', list)).toEqual({ home: 'Home', 'pots.one': 'A', 'pots.other': 'B', 'x.other': 'X' });
    expect(read('en.yaml', lines('pots:', '  description: In the cart', '  other: B')).entries).toEqual([
      { key: 'pots.other', segments: ['pots', 'other'], value: 'B', line: 3, description: 'In the cart' },
    ]);
  });
});

describe('files that cannot be read', () => {
  it.each([
    ['en.json', '', 1, /empty/],
    ['en.json', ' \n\n', 1, /empty/],
    ['en.json', '{\n  "a": "A",\n  "b": "cu', 3, /column 11.*cut off/],
    ['en.json', '{\n  "a": "A"\n', 2, /cut off/],
    ['en.json', '{\n  "a": "A"\n  "b": "B"\n}', 3, /expected a comma/],
    ['en.json', '{\n  “a”: "A"\n}', 2, /straight double quotes/],
    ['en.json', '```json\n{}\n```', 1, /code fence/],
    ['en.json', '{"a": "C:\\x"}', 1, /backslash/],
    ['en.json', '{"a": "one\ntwo"}', 1, /not closed/],
    ['en.json', '{} {}', 1, /end of the file/],
    ['en.json', '"text"', 1, /map of keys/],
    ['en.json', '["a"]', 1, /no "id"/],
    ['en.yml', 'a:\n\tb: B', 2, /spaces/],
    ['en.yml', 'a:\n  b:\u00a0B\n  c: C', 3, /no-break space/],
    ['en.yml', '```yaml\na: A\n```', 1, /code fence/],
    ['en.yml', 'a: A\nb: Note: this', 2, /in quotes/],
    ['en.yml', 'a: A\nb: {{name}}', 2, /in quotes/],
    ['en.yml', 'a: "open\nb: B\n', 2, /Close the quote/],
    ['en.yml', 'a: &a\n  b: *a', 2, /anchor &a/],
    ['en.yml', 'a: A\n---\nb: B', 2, /second YAML document/],
    ['en.json', '{\n<<<<<<< HEAD\n"a": "A"\n=======\n>>>>>>> x\n}', 2, /merge-conflict/],
    ['en.yml', 'a: A\r\n<<<<<<< HEAD\r\nb: B\r\n', 2, /merge-conflict/],
    ['en.yml', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 1\n', 1, /Git LFS/],
    ['en.toml', '', 1, /no JSON, YAML.* file. The name must end in .json, .jsonc, .yml, .yaml/],
  ])('explains %s holding %j', (path, text, line, message) => expectFault(read(path, text), line, message));
});

describe('limits', () => {
  const nested = (depth) => `${'{"a": '.repeat(depth)}"A"${'}'.repeat(depth)}`;

  it('refuses a large file, naming the setting', () => {
    expectFault(read('en.json', Buffer.alloc(20 * 2 ** 20 + 1, ' ')), 1, /20 MiB.*LOCALEOPS_MAX_FILE_BYTES/);
  });

  it.each(['en.json', 'en.yml'])('refuses nesting past 64 in %s, unless raised', (path) => {
    expect(read(path, nested(64)).ok).toBe(true);
    for (const depth of [65, 100_000]) expectFault(read(path, nested(depth)), 1, /64 levels.*LOCALEOPS_MAX_DEPTH/);
    expect(read(path, nested(200), { limits: { ...DEFAULT_LIMITS, depth: 200 } }).ok).toBe(true);
  });

  it('leaves out a key that is too long, and reads the others', () => {
    expect(read('en.json', `{"${'k'.repeat(4096)}": "${'é'.repeat(32_768)}"}`).entries[0].value).toHaveLength(32_768);
    expect(read('en.json', `{"${'k'.repeat(4097)}": "A", "b": "B"}`)).toMatchObject({
      entries: [{ key: 'b' }],
      findings: [{ severity: 'error', line: 1, message: expect.stringMatching(/4,096 characters/) }],
    });
  });

  it('refuses aliases that multiply', () => {
    const levels = Array.from({ length: 30 }, (_, at) => `l${at + 1}: &l${at + 1} [*l${at}, *l${at}, *l${at}]`);
    expectFault(read('en.yml', lines('l0: &l0 text', ...levels)), 7, /10 times its size/);
  });
});
