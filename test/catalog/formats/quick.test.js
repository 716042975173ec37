import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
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
