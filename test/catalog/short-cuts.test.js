import { describe, expect, it } from 'vitest';
import { resolveLayout } from '../../src/catalog/config/layout.ts';
import { parseConfig } from '../../src/catalog/config/parse.ts';
import { DEFAULT_LIMITS } from '../../src/catalog/limits.ts';
import { checkUnit, DEFAULT_RULES } from '../../src/catalog/messages/check.ts';
import { checkChange } from '../../src/catalog/report/change.ts';
import { dice } from './formats/generate.js';
import { unitOf } from './messages/helpers.js';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 250);

describe('a unit that has checked other translations', () => {
  const PIECES = ['{a}', '{b}', '<b>x</b>', '<i>', "'", 'a}', ' [[c]] ', '{a, select, x {x} other {y}}', 'Dig'];
  const PLURAL = '{a, plural, one {#} other {#}}';

  it('judges one as a fresh unit does', () => {
    for (let seed = 1; seed <= RUNS; seed++) {
      const random = dice(seed);
      const pieces = [random.pick([...PIECES, PLURAL]), random.pick(PIECES)];
      const fresh = () => unitOf({ syntax: 'icu', learned: ['[[c]]'] }, pieces.join(' '));
      const used = fresh();
      for (let turn = 0; turn < 8; turn++) {
        const value = pieces.map((piece) => (random.chance(0.8) ? piece : random.pick(PIECES))).join(' rake ');
        const rules = { ...DEFAULT_RULES, placeholders: random.pick([[], [], ['b']]) };
        const given = [random.pick(['de', 'pl', 'ja']), () => value, rules];
        expect(checkUnit(used, ...given), `${pieces} / ${value}`).toEqual(checkUnit(fresh(), ...given));
      }
    }
  });
});

describe('a check of a change', () => {
  const KEYS = ['a', 'b', 'n.one', 'n.other', 'n', 'p_one', 'p_few', 'p_other', 'a_female'];
  const TEXTS = ['Dig', 'Rake [[it]]', 'Sow [[it]]', '{{count}} %{count}', '{{x}} %{x}', '{{x %{x', '<b>Hoe</b>', ''];
  const SETS = ['library: i18next', 'library: rails', 'source: keys, library: i18next', 'prefix: x., library: rails'];
  const LOCALES = ['en', 'de', 'de-CH', 'pl'];

  function projectOf(config, files) {
    const text = (path) => JSON.stringify(files[path], null, 1);
    const readFile = (path) => files[path] && Buffer.from(text(path));
    return { config, layout: resolveLayout(config, Object.keys(files)), limits: DEFAULT_LIMITS, readFile };
  }

  it('reads other locales to learn placeholders only for a message that may have one', () => {
    const config = parseConfig(Buffer.from('source: en\nfiles: [{ path: "{locale}.json", syntax: icu }]'), 'c.yml');
    const strings = (word) => ({ a: `${word} [[crop]]`, b: `${word} {name}` });
    const files = { 'en.json': strings('Sow'), 'de.json': strings('Säe'), 'pl.json': strings('Siej') };
    const changing = (edit) => {
      const after = projectOf(config, { ...files, 'pl.json': { ...files['pl.json'], ...edit } });
      const read = new Set();
      const readFile = (path) => read.add(path) && after.readFile(path);
      const before = { ...projectOf(config, files), unchanged: new Set(['en.json', 'de.json']) };
      const { findings } = checkChange(
        { ...before, readFile: (path) => read.add(path) && before.readFile(path) },
        { ...after, readFile },
        { onlyTouched: true },
      );
      return { keys: findings.map(({ key }) => key), readsGerman: read.has('de.json') };
    };
    expect(changing({ a: 'Siej' })).toEqual({ keys: ['a'], readsGerman: true });
    expect(changing({ b: 'Siej {imie}' })).toEqual({ keys: ['b'], readsGerman: false });
  });

  it('finds the same when it skips what is unchanged as when it compares every unit', () => {
    let found = 0;
    for (let seed = 1; seed <= RUNS / 2; seed++) {
      const random = dice(seed);
      const set = random.pick(SETS);
      const [config, respelled] = ['', '@99'].map((version) => {
        const files = `[{ path: "l/{locale}/{chunk}.json", ${set}${version} }]`;
        return parseConfig(Buffer.from(`source: en\noverlays: { de-CH: de }\nfiles: ${files}`), 'localeops.yml');
      });
      // Each chunk has keys of its own, apart from a few that stray into the other.
      const strings = (stem, odds) =>
        KEYS.filter(() => random.chance(odds)).map((key) => [
          (random.chance(0.95) ? stem : 's') + key,
          random.pick(TEXTS),
        ]);
      const paths = LOCALES.flatMap((locale) => ['s', 't'].map((chunk) => `l/${locale}/${chunk}.json`));
      const before = Object.fromEntries(paths.map((path) => [path, Object.fromEntries(strings(path.at(-6), 0.6))]));
      const after = { ...before };
      for (const path of [random.pick(paths), random.pick(paths.slice(0, 3))]) {
        const kept = Object.entries(before[path]).filter(() => random.chance(0.85));
        after[path] = Object.fromEntries([...strings(path.at(-6), 0.15), ...kept, ...strings(path.at(-6), 0.15)]);
      }
      // With another name for the same library, no file or unit is shared between the two sides.
      const slow = checkChange(projectOf(respelled, before), projectOf(config, after));
      const sides = [projectOf(config, before), projectOf(config, after)];
      expect(checkChange(...sides), `seed ${seed}`).toEqual(slow);
      expect(checkChange(...sides, { onlyTouched: true }).findings, `seed ${seed}`).toEqual(slow.findings);
      found += slow.findings.length;
    }
    expect(found).toBeGreaterThan(RUNS);
  });
});
