import { describe, expect, it } from 'vitest';
import { edit, leaves, lines, tryEdit, values, yamlData } from './support.js';

const RAILS = lines(
  '---',
  'en:',
  '    shed:',
  '        light: Lit',
  '        door: Shut',
  '    days:',
  '    -',
  '    - Mon',
);

/** Each row is the lines before, the edits, and the lines after. */
function itEdits(rows, source) {
  it.each(Object.entries(rows))('%s', (_, [before, edits, after]) => {
    expect(edit('fr.yml', lines(...before), edits, source)).toBe(lines(...after));
  });
}

describe('values', () => {
  const rest = ['# Head', '---', `long: ${'word '.repeat(40)}end`, "b: 'single'   # note", '', 'c: "double"'];
  itEdits({
    'leaves long lines, comments and mixed quotes alone': [[...rest, 'd: D'], { d: 'E' }, [...rest, 'd: E']],
    'keeps a comment beside the value': [
      ['prune: Tailler # keep short'],
      { prune: 'Couper' },
      ['prune: Couper # keep short'],
    ],
    'keeps quotes, tags and anchors': [
      ["a: ! 'x'", 'b: &b "y"'],
      { a: "l'eau", b: 'z' },
      ["a: ! 'l''eau'", 'b: &b "z"'],
    ],
    'quotes a plain value that needs it': [
      ['a: x', 'b: [x]'],
      { a: 'Note : 1', 'b.0': 'x, y' },
      ['a: "Note : 1"', 'b: ["x, y"]'],
    ],
    'replaces a wrapped value': [['a: one', '  two', 'b: B'], { a: 'A' }, ['a: A', 'b: B']],
    'fills a key without a value': [
      ['a: # later', 'b: ~', '? c', 'd: {e}'],
      { a: 'A', b: 'B', c: 'C', 'd.e': 'E' },
      ['a: A # later', 'b: B', '? c', ': C', 'd: {e: E}'],
    ],
    'keeps a literal block': [
      ['a: | # note', '    x', '', 'b: B'],
      { a: 'y\n z' },
      ['a: |- # note', '    y', '     z', '', 'b: B'],
    ],
    'keeps a folded block': [['a: >-', '  x', '  y'], { a: 'y\nz\n' }, ['a: >', '  y', '', '  z']],
    'marks the indent of a block that starts with a space': [['a: |', '  x'], { a: ' y' }, ['a: |2-', '   y']],
    'keeps a block that keeps its blank lines': [
      ['a: |+', '  x', '', 'b: B'],
      { a: 'y\n\n\n' },
      ['a: |+', '  y', '', '', 'b: B'],
    ],
    'quotes what a block cannot hold': [['a: | # note', '  x'], { a: 'y\r' }, ['a: "y\\r" # note']],
    "follows the file's quotes": [["'a': 'A'"], { b: 'B' }, ["'a': 'A'", "'b': 'B'"]],
    'edits the last of two equal keys': [['a: 1st', 'a: 2nd'], { a: '3rd' }, ['a: 1st', 'a: 3rd']],
    "edits beside Ruby's loose indents": [
      ['a: [', '  A', ']', 'b: "x', 'y"'],
      { 'a.0': 'B', c: 'C' },
      ['a: [', '  B', ']', 'b: "x', 'y"', 'c: C'],
    ],
  });

  it.each(['y', 'Off', '~', '1,000', '1_0', '0o7', '0b1', '1:30', '.5', '1e3', '+.INF', '2024-1-2', ':sym', '<<', '='])(
    'quotes %s, which some parser would not take for text',
    (value) => expect(edit('fr.yml', 'a: A\n', { a: value })).toBe(`a: "${value}"\n`),
  );

  it('writes a key too long to be implicit', () => {
    const key = 'k'.repeat(2000);
    expect(leaves(yamlData(edit('fr.yml', 'a: A\n', { [key]: 'B' }), '1.2')).get(key)).toBe('B');
  });

  it("writes several lines as a block where the source does, if the file's end allows", () => {
    const source = lines('a: A', 'b: |', '  x', '  y');
    expect(edit('fr.yml', 'a: A\n', { b: 'x\ny\n' }, source)).toBe(source);
    expect(edit('fr.yml', 'a: A', { b: 'x\ny\n' }, source)).toBe('a: A\nb: "x\\ny\\n"');
  });
});

describe('structure', () => {
  itEdits({
    'turns a string into a group': [
      ['pots: P # note', 'z: Z'],
      { pots: null, 'pots.one': 'O' },
      ['pots: # note', '  one: O', 'z: Z'],
    ],
    'turns a group into a string': [
      ['pots: # note', '  one: O', 'z: Z'],
      { pots: 'P', 'pots.one': null },
      ['pots: P # note', 'z: Z'],
    ],
    'removes emptied parents with the comments inside them': [
      ['a: |', '  A', 'b:', '  # On c', '  c: C', '  # End', 'd: D'],
      { 'b.c': null },
      ['a: |', '  A', 'd: D'],
    ],
    'replaces all the keys of a section': [
      ['a:', '  b: B', '  c: C'],
      { 'a.b': null, 'a.c': null, 'a.d': 'D', e: 'E' },
      ['a:', '  d: D', 'e: E'],
    ],
    'edits the first key of a list item': [['a:', '- x: X', '  z: Z'], { 'a.0.x': null }, ['a:', '- z: Z']],
    'edits a flow map': [['a: { b: B, c: C }'], { 'a.b': null, 'a.d': 'D' }, ['a: { c: C, d: D }']],
    'leaves an emptied file a map': [['# Head', 'a: A'], { a: null }, ['# Head', '{}']],
    'adds before the end of the document': [['---', '# Soon', '...'], { a: 'A' }, ['---', '# Soon', 'a: A', '...']],
  });

  it('puts a first key above the comment of the old one', () => {
    expect(edit('fr.yml', lines('---', '# On b', 'b: B'), { a: 'A' }, lines('a: A', 'b: B'))).toBe(
      lines('---', 'a: A', '# On b', 'b: B'),
    );
  });
});

describe('anchors', () => {
  const [common, merge] = ['common: &c {quit: Quitter, save: Garder}', ['menu:', '  <<: *c']];
  itEdits({
    'overrides a merged key': [[common, ...merge], { 'menu.quit': 'Sortir' }, [common, ...merge, '  quit: Sortir']],
    'turns an alias into a merge': [
      [common, 'menu: *c'],
      { 'menu.quit': 'Sortir' },
      [common, ...merge, '  quit: Sortir'],
    ],
    "keeps an alias's value when its anchor changes": [['a: &a X', 'b: *a'], { a: 'Z' }, ['a: &a Z', 'b: X']],
    'changes only the anchor when its aliases change alike': [
      ['a: &a X', 'b: *a'],
      { b: 'Z', a: 'Z' },
      ['a: &a Z', 'b: *a'],
    ],
    'adds to the anchor once': [
      ['a: &a', '  x: X', 'b: *a'],
      { 'a.z': 'Z', 'b.z': 'Z' },
      ['a: &a', '  x: X', '  z: Z', 'b: *a'],
    ],
    'spells out an alias whose anchor is removed': [['a: &a X', 'b: *a'], { a: null }, ['b: X']],
    'spells out a merge that loses a key': [
      [common, ...merge],
      { 'menu.quit': null },
      [common, 'menu:', '  save: Garder'],
    ],
  });
});

describe('Rails', () => {
  const shed = ['    shed:', '        light: Allumé'];

  it('writes the locale no and the value On so that YAML 1.1 and 1.2 agree', () => {
    expect(edit('no.yml', undefined, { 'shed.light': 'On' }, RAILS)).toBe(
      lines('---', '"no":', '    shed:', '        light: "On"'),
    );
  });

  it.each(['fr-CA', 'pt_BR'])("gives a new file the root key %s and the source's line ends", (locale) => {
    const crlf = (text) => text.replaceAll('\n', '\r\n');
    expect(edit(`${locale}.yml`, undefined, { 'shed.light': 'Allumé' }, crlf(RAILS))).toBe(
      crlf(lines('---', `${locale}:`, ...shed)),
    );
  });

  it('refuses to edit a file with the wrong root key', () => {
    expect(tryEdit('fr-CA.yml', 'fr:\n', { 'shed.light': 'X' }, RAILS).refused[0].message).toContain(
      'should be "fr-CA"',
    );
  });

  itEdits(
    {
      'fills a lone root key': [['fr:'], { 'shed.light': 'Allumé' }, ['fr:', ...shed]],
      'fills an empty root': [['fr: {} # soon'], { 'shed.light': 'Allumé' }, ['fr: # soon', ...shed]],
      'fills a file of comments': [['# Soon'], { 'shed.light': 'Allumé' }, ['# Soon', 'fr:', ...shed]],
      'fills an empty map': [['--- {}'], { 'shed.light': 'Allumé' }, ['---', 'fr:', ...shed]],
      'keeps the root key of an emptied file': [['fr:', ...shed], { 'shed.light': null }, ['fr: {}']],
      "copies a list's leading null": [['fr:'], { 'days.1': 'lun' }, ['fr:', '    days:', '    -', '    - lun']],
    },
    RAILS,
  );
});

describe('Hugo', () => {
  const item = (id, text) => [`- id: ${id}`, `  translation: "${text}"`];
  const pots = ['- id: pots', '  translation:', '    one: "A"', '    other: "B"'];
  const source = lines(...item('home', 'Home'), '', ...pots, '', ...item('top', 'Top'));
  const forms = { 'pots.other': 'B', 'pots.one': 'A' };

  itEdits(
    {
      'adds an item in its place': [
        [...item('home', 'H'), '', ...item('top', 'T')],
        forms,
        [...item('home', 'H'), '', ...pots, '', ...item('top', 'T')],
      ],
      'adds a first item': [pots, { home: 'H' }, [...item('home', 'H'), '', ...pots]],
      'removes a whole item': [
        [...item('home', 'H'), '', ...pots],
        { 'pots.one': null, 'pots.other': null },
        item('home', 'H'),
      ],
      'gives a string its forms': [item('pots', 'P'), { pots: null, ...forms }, pots],
      'adds a key that no file has': [pots, { 'a.b': 'X' }, [...pots, '', ...item('a.b', 'X')]],
    },
    source,
  );

  it("creates a list like the source's", () => {
    expect(edit('fr.yml', undefined, { top: 'Top', ...forms, home: 'Home' }, source)).toBe(source);
  });

  it('adds to a map without copying the description', () => {
    const text = edit('fr.yml', undefined, { 'pots.other': 'B' }, lines('pots:', '  description: D', '  other: O'));
    expect(values('fr.yml', text)).toEqual({ 'pots.other': 'B' });
  });
});
