import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { json } from '../../../src/catalog/formats/json/format.ts';
import { parseJson } from '../../../src/catalog/formats/json/parse.ts';
import { parseFully } from '../../../src/catalog/formats/yaml/parse.ts';
import { parseQuickly } from '../../../src/catalog/formats/yaml/quick.ts';
import { DEFAULT_LIMITS } from '../../../src/catalog/limits.ts';
import { corpusPath, describeCorpus } from '../../support/corpus.js';
import { blockYaml, dice, jsonLines, mutated, outline } from './generate.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 250);

/** As JSON, which compares large trees quickly. */
function outcome(parse, text, limits = DEFAULT_LIMITS) {
  try {
    return JSON.stringify(parse(text, limits)?.top);
  } catch (error) {
    return `${error.line}: ${error.message}`;
  }
}

describe('the quick YAML parser', () => {
  it("gives the full parser's tree, or nothing", () => {
    let taken = 0;
    for (let seed = 1; seed <= RUNS * 16; seed++) {
      const random = dice(seed);
      const text = mutated(random, blockYaml(random));
      const limits = { ...DEFAULT_LIMITS, depth: random.pick([2, 64, 64, 64]) };
      const quick = outcome(parseQuickly, text, limits);
      if (quick === undefined) continue;
      taken++;
      expect(quick, JSON.stringify(text)).toBe(outcome(parseFully, text, limits));
    }
    expect(taken).toBeGreaterThan(RUNS * 3);
  });
});

describeCorpus('the quick YAML parser on real files', () => {
  it("takes most, and gives the full parser's tree", () => {
    const paths = readdirSync(corpusPath(), { recursive: true }).filter((path) => /\.ya?ml$/.test(path));
    const texts = paths.filter((_, at) => at % 8 === 0).map((path) => readFileSync(corpusPath(path), 'utf8'));
    const taken = texts.filter((text) => parseQuickly(text, DEFAULT_LIMITS));
    expect(taken.filter((text) => outcome(parseQuickly, text) !== outcome(parseFully, text))).toEqual([]);
    expect(taken.length).toBeGreaterThan(texts.length * 0.7);
  });
});

describe("the JSON parser's short cut", () => {
  it('reads a member as the long way does', () => {
    for (let seed = 1; seed <= RUNS * 4; seed++) {
      const random = dice(seed);
      const lines = jsonLines(random, outline(random)).map(({ text }) => text);
      const text = mutated(random, lines.join(random.pick(['\n', '\r\n', '\r'])));
      // A tab after the colon closes the short cut, and moves no offset.
      const long = outcome(parseJson, text.replace(/(?<=^\s*"[^"\\\r\n]*":) (?=")/gm, '\t'));
      const untabbed = (tree) => tree.replaceAll('\\t', ' ');
      expect(untabbed(outcome(parseJson, text)), JSON.stringify(text)).toBe(untabbed(long));
    }
  });
});

describe('the quick JSON reader', () => {
  const NAMES = ['a', 'b', 'c', 'a.b', 'a.a', '', '7', '10', '__proto__', '$schema', '@metadata', 'é', '\\u0061'];
  const VALUES = ['"Dig"', '"{"', '""', '"\\u00e9\\n\\"\\\\"', '"🌱"'];
  const ODD_VALUES = ['"\\u0000"', '"\\ud83c"', '7', 'null', '["a"]', `"${'é'.repeat(33_000)}"`];

  function map(random, depth) {
    const gap = () => random.pick(['', ' ', '\n', '\n  ', '\r\n\t', '\r']);
    const value = () =>
      depth < 3 && random.chance(0.25)
        ? map(random, depth + 1)
        : random.pick(random.chance(0.03) ? ODD_VALUES : VALUES);
    const members = Array.from({ length: random.below(4) }, () => `"${random.pick(NAMES)}":${random.pick([' ', ''])}`);
    if (random.chance(0.5)) members.sort();
    return `{${members.map((head) => gap() + head + value()).join(',')}${random.chance(0.05) ? ',' : ''}${gap()}}`;
  }

  it('gives what the parser does, or nothing', () => {
    let taken = 0;
    for (let seed = 1; seed <= RUNS * 16; seed++) {
      const random = dice(seed);
      // Decoding leaves no half of a character in a text.
      const text = mutated(random, map(random, 0)).toWellFormed();
      const library = random.pick([undefined, 'mediawiki', 'next-intl', 'paraglide', 'rails']);
      const file = { path: 'fr.json', locale: 'fr', prefix: random.pick(['', 'app.']), library };
      const shape = random.chance(0.8)
        ? { layout: 'tree', rooted: false }
        : {
            layout: random.pick(['tree', 'chrome']),
            ...random.pick([{ rooted: true }, { under: 'a' }, { textField: 'a' }]),
          };
      const given = [text, file, shape, { ...DEFAULT_LIMITS, depth: random.pick([2, 64]) }];
      const quick = json.readQuickly(...given);
      if (!quick) continue;
      if (quick.entries.length > 0) taken++;
      const { entries, shape: found, findings } = json.parse(...given);
      expect(quick, JSON.stringify(text)).toEqual({ entries, shape: found, findings });
    }
    expect(taken).toBeGreaterThan(RUNS);
  });
});
