import { describe, expect, it } from 'vitest';
import { attempt } from '../../../src/catalog/formats/attempt.ts';
import { formatOf } from '../../../src/catalog/formats/table.ts';
import { DEFAULT_LIMITS as limits } from '../../../src/catalog/limits.ts';
import { dice } from './generate.js';
import { file } from './support.js';

const range = (length, each) => Array.from({ length }, (_, at) => each(at));
const section = () => Object.fromEntries(range(12, (at) => [`k${at}`, `Été ${at}`]));
const yamlSection = (at) =>
  `  s${at}:\n${range(12, (key) => `    k${key}: ${key % 5 ? '' : '|-\n      '}Été ${key}\n`).join('')}`;
const TEXTS = {
  'fr.json': JSON.stringify(Object.fromEntries(range(12, (at) => [`s${at}`, section()])), null, 2),
  'fr.yml': `fr:\n${range(12, yamlSection).join('')}`,
};
const VALUES = [null, 'Oui', 'a: b # c', 'Deux\nlignes\n', '"', ' '];

describe.each(Object.entries(TEXTS))('reading back an excerpt of %s', (path, text) => {
  const real = formatOf(path);
  function run(edits, changed) {
    const target = file(path, text);
    const setting = { file: target, source: undefined, siblings: () => [], limits, encode: Buffer.from };
    return attempt({ ...real, ...changed }, real.parse(text, target, undefined, limits), edits, setting);
  }
  const editsFrom = (random) =>
    range(2, (at) => ({
      key: `s${at * 7 + random.pick([0, 3, 5])}.k${random.pick([0, 1, 5, 6, 11, 12])}`,
      value: random.pick(VALUES),
    }));

  it('reads a small part of the file, and gives what reading all of it gives', () => {
    for (let seed = 1; seed <= 40; seed++) {
      const edits = editsFrom(dice(seed));
      const parse = (part, ...rest) => {
        longest = Math.max(longest, part.length);
        return real.parse(part, ...rest);
      };
      let longest = 0;
      expect(run(edits, { parse }), `Seed ${seed}`).toEqual(run(edits, { excerpt: undefined }));
      expect(longest, `Seed ${seed}`).toBeLessThan(text.length * 0.6);
    }
  });

  it('lets no damaged splice through that reading all of it would stop', () => {
    let stopped = 0;
    for (let seed = 1; seed <= 120; seed++) {
      const random = dice(seed);
      const edits = editsFrom(random);
      const [offset, sign] = [random.pick([-900, -40, -3, -1, 0, 1, 2, 5, 8, 30, 900]), random.pick([...'"\n :{#s3'])];
      const damage = (write) => () => {
        const spliced = write();
        const at = Math.max(0, spliced.changes[0].start + offset);
        return { ...spliced, text: spliced.text.slice(0, at) + sign + spliced.text.slice(at + 1) };
      };
      const splice = (...args) => real.splice(...args).map(damage);
      const whole = run(edits, { splice, excerpt: undefined });
      expect(run(edits, { splice }), `Seed ${seed}`).toEqual(whole);
      stopped += Number(!whole.ok);
    }
    expect(stopped).toBeGreaterThan(60);
  });
});
