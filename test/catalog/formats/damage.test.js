import { describe, expect, it } from 'vitest';
import { dice, jsonLines, outline, yamlLines } from './generate.js';
import { read, tryEdit } from './support.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 600);
const STRAYS = [...'{}[],:"\'#&*!|>-? \n\t\\/', '- ', '&a ', '*a', '<<: ', '---\n', ''];

/** A random file with a few characters replaced, as a careless edit leaves it. */
function damaged(seed, write) {
  const random = dice(seed);
  let text = write(random, outline(random))
    .map((line) => `${line.text}\n`)
    .join('')
    .replaceAll(' word', '');
  for (let left = 1 + random.below(2); left > 0; left--) {
    const at = random.below(text.length);
    text = text.slice(0, at) + random.pick(STRAYS) + text.slice(at + random.below(3));
  }
  return { random, text };
}

describe('damaged files', () => {
  it('accepts all the JSON that JSON.parse does, and beyond that only comments and trailing commas', () => {
    for (let seed = 1; seed <= RUNS; seed++) {
      const { text } = damaged(seed, jsonLines);
      const strict = text
        .replace(/("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g, (_, string) => string ?? ' ')
        .replace(/("(?:[^"\\]|\\.)*")|(?<![{[]\s*),(?=\s*[}\]])/g, (_, string) => string ?? '');
      if (read('fr.json', text).ok) expect(() => JSON.parse(strict), text).not.toThrow();
      else expect(() => JSON.parse(strict), text).toThrow();
    }
  });

  it.each([
    ['fr.json', jsonLines],
    ['fr.yml', yamlLines],
  ])('explains what it cannot read in %s, and makes or refuses each edit', (path, write) => {
    for (let seed = 1; seed <= RUNS; seed++) {
      const { random, text } = damaged(seed, write);
      const before = read(path, text);
      if (!before.ok) {
        expect(before.finding.message, text).not.toMatch(/cannot be read/);
        continue;
      }
      const wanted = new Map(before.entries.map(({ key, value }) => [key, value]));
      const keys = [...wanted.keys(), 'fresh'].filter(() => random.chance(0.5));
      const edits = keys.map((key) => ({ key, value: random.chance(0.3) ? null : random.text() }));
      const { text: after, refused } = tryEdit(path, text, edits);
      for (const { key, value } of edits.filter((edit) => !refused.some((refusal) => refusal.key === edit.key))) {
        value === null ? wanted.delete(key) : wanted.set(key, value);
      }
      expect(new Map(read(path, after).entries.map(({ key, value }) => [key, value])), text).toEqual(wanted);
    }
  });
});
