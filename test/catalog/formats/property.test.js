import { parseTree } from 'jsonc-parser';
import { describe, expect, it } from 'vitest';
import { dice, jsonLines, keysOf, outline, thinned, yamlLines } from './generate.js';
import { leaves, read, tryEdit, yamlData } from './support.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 250);

function jsonData(text) {
  const errors = [];
  const data = (node) =>
    node.type === 'object' ? new Map(node.children.map(({ children: [k, v] }) => [k.value, data(v)])) : node.value;
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  expect(errors).toEqual([]);
  return data(tree);
}

const FORMATS = {
  JSON: { extension: 'json', write: jsonLines, parsers: [jsonData] },
  YAML: {
    extension: 'yml',
    write: (random, pairs) => yamlLines(random, pairs),
    parsers: ['1.1', '1.2'].map((version) => (text) => yamlData(text, version)),
  },
  'Rails YAML': {
    extension: 'yml',
    write: yamlLines,
    parsers: [(text) => yamlData(text, '1.1').values().next().value],
  },
};

function sample(seed, { extension, write }) {
  const random = dice(seed);
  const whole = outline(random);
  const kept = thinned(random, whole);
  const eol = random.pick(['\n', '\n', '\r\n']);
  const rows = write(random, kept, 'fr');
  const join = (all) => all.map(({ text }) => text + eol).join('');
  const open = random.chance(0.2) && rows.at(-1)?.text && !/deep$/.test(rows.at(-1).text);
  const text = open ? join(rows).slice(0, -eol.length) : join(rows);
  return { random, rows, eol, text, path: `fr.${extension}`, source: join(write(random, whole, 'en')), whole, kept };
}

/** Runs a check for each seed, and names the seed that fails. */
function forSeeds(check) {
  for (let seed = 1; seed <= RUNS; seed++) {
    const notes = [];
    try {
      check(seed, (note) => notes.push(note));
    } catch (error) {
      error.message = `Seed ${seed}: ${error.message}\n${notes.join('\n=====\n')}`;
      throw error;
    }
  }
}

function expectReadBack(text, path, wanted, parsers) {
  const strings = new Map([...wanted].filter(([, value]) => typeof value === 'string'));
  expect(new Map(read(path, text).entries?.map(({ key, value }) => [key, value]))).toEqual(strings);
  for (const parse of parsers) expect(leaves(parse(text))).toEqual(wanted);
}

describe.each(Object.entries(FORMATS))('%s in odd styles', (_, format) => {
  it('reads back any set of edits exactly, and leaves all other lines alone', () => {
    forSeeds((seed, note) => {
      const { random, rows, eol, text, path, source, whole } = sample(seed, format);
      const before = leaves(format.parsers[0](text));
      const edits = keysOf(whole)
        .filter(() => random.chance(0.4))
        .map((key) => ({ key, value: random.chance(0.35) ? null : random.text() }))
        .sort(() => random.below(3) - 1);
      const wanted = new Map(before);
      for (const { key, value } of edits) value === null ? wanted.delete(key) : wanted.set(key, value);

      const result = tryEdit(path, text, edits, source);
      for (const part of [text, JSON.stringify(edits), result.text]) note(part);
      expect(result.refused).toEqual([]);
      expectReadBack(result.text, path, wanted, format.parsers);
      if (text.includes(eol)) expect(result.text.replaceAll(eol, '')).not.toMatch(/[\r\n]/);
      if (text) expect(result.text.endsWith(eol)).toBe(text.endsWith(eol));

      const isEdited = (own) => edits.some(({ key }) => key === own || key.startsWith(`${own}.`));
      const isEmptied = (stem) => ![...wanted.keys()].some((key) => key.startsWith(stem));
      const bare = (line) => line.replace(/,( \/[/*].*)?$/, '$1');
      const after = result.text.split(eol).map(bare);
      let at = 0;
      const staying = rows.filter(
        ({ own, within }) => !(own ? isEdited(own) : within !== undefined && isEmptied(within)),
      );
      // A file without a final line break cannot end in a blank line.
      while (!text.endsWith(eol) && staying.at(-1)?.text === '') staying.pop();
      for (const { text: line } of staying) {
        at = after.indexOf(bare(line), at) + 1;
        expect(at, `the line ${JSON.stringify(line)} stays in its place`).toBeGreaterThan(0);
      }
    });
  });

  it('gives the same bytes again when added keys are removed', () => {
    forSeeds((seed, note) => {
      const { random, text, path, source, whole, kept } = sample(seed, format);
      if (kept.length === 0) return;
      const present = new Set(keysOf(kept));
      const keys = keysOf(whole).filter((key) => !present.has(key) && random.chance(0.7));
      const additions = keys.map((key) => ({ key, value: random.text() }));
      const removals = keys.map((key) => ({ key, value: null }));
      const grown = tryEdit(path, text, additions, source);
      for (const part of [text, grown.text]) note(part);
      expect(grown.refused).toEqual([]);
      expect(read(path, grown.text).entries.map(({ key }) => key)).toEqual(
        keysOf(whole).filter((key) => present.has(key) || keys.includes(key)),
      );
      expect(tryEdit(path, grown.text, removals, source).text).toBe(text);
    });
  });
});

describe('YAML with anchors, merges and lists', () => {
  const text = [
    'word: &w Dig',
    'base: &b',
    '  a: *w',
    '  b: Sow',
    '  deep: &d',
    '    c: Rake',
    '    d: [Mow, Hoe]',
    'other: &o {b: Prune, e: Weed}',
    'copy: *b',
    'both: &m',
    '  <<: [*b, *o]',
    '  e: Water',
    'chain:',
    '  <<: *m',
    '  deep:',
    '    <<: *d',
    '    c: Pick',
    'flow: {<<: *o, x: *d}',
    '',
  ].join('\n');

  it('changes or removes just the keys asked for, wherever else their values show', () => {
    const before = leaves(yamlData(text, '1.1'));
    forSeeds((seed, note) => {
      const random = dice(seed);
      const odds = random.pick([0.1, 0.4, 0.9]);
      const removals = random.pick([0, 0.5, 1]);
      const edits = [...before.keys()]
        .filter(() => random.chance(odds))
        .map((key) => ({ key, value: random.chance(removals) ? null : random.pick(['Same', random.text()]) }));
      const result = tryEdit('fr.yml', text, edits, text);
      for (const part of [JSON.stringify(edits), result.text]) note(part);
      const isRemoved = (key) => edits.some((edit) => edit.key === key && edit.value === null);
      const shifting = edits
        .map(({ key }) => key)
        .filter((k) => /0$/.test(k) && isRemoved(k) && !isRemoved(`${k.slice(0, -1)}1`));
      expect(result.refused.map(({ key }) => key)).toEqual(shifting);
      const wanted = new Map(before);
      for (const { key, value } of edits.filter((edit) => !shifting.includes(edit.key))) {
        value === null ? wanted.delete(key) : wanted.set(key, value);
      }
      expectReadBack(result.text, 'fr.yml', wanted, [(edited) => yamlData(edited, '1.1')]);
    });
  });
});
