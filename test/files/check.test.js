import { describe, expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { createRepo } from '../support/repo.js';

const CONFIG = 'source: en\nfiles:\n  - path: locales/{locale}.json\n    syntax: i18next\n';
const EN = { water: 'Water {{plant}}', dig: 'Dig', sow: 'Sow' };
const FR = { water: 'Arrosez {{plant}}', dig: 'Creuser', sow: 'Semer' };
const project = (files) =>
  createRepo({ 'localeops.yml': CONFIG, 'locales/en.json': EN, 'locales/fr.json': FR, ...files });
const run = (repo, ...args) => cli(args, { cwd: repo.dir });

describe('check', () => {
  test('shows the locales that a change touches, and counts all of them as JSON', async () => {
    const repo = project({ 'locales/de.json': { dig: 'Graben' } });
    repo.write({ 'locales/fr.json': { ...FR, sow: '' } });
    const { stdout } = await run(repo, 'check', '--base', 'HEAD');
    expect(stdout.match(/^\w+(?= +[█░])/gm)).toEqual(['fr']);
    expect(Object.keys((await run(repo, 'check', '--base', 'HEAD', '--json')).json().locales)).toEqual(['de', 'fr']);
  });

  test('gives each finding its place, counts missing keys without listing them, and exits 1 for an error', async () => {
    const repo = project({ 'locales/fr.json': { dig: '', water: 'Arrosez {{plant}} {{vite}}', old: 'Vieux' } });
    const result = await run(repo, 'check', '--json');
    const place = { file: 'locales/fr.json', locale: 'fr' };
    expect(result.code).toBe(1);
    expect(result.json()).toEqual({
      findings: [
        {
          ...place,
          severity: 'error',
          code: 'placeholder',
          line: 3,
          key: 'water',
          message: expect.stringContaining('vite'),
        },
        {
          ...place,
          severity: 'warning',
          code: 'orphan',
          line: 4,
          key: 'old',
          message: expect.stringContaining('locales/en.json'),
        },
      ],
      locales: { fr: { total: 3, translated: 1, missing: 2, stale: 0 } },
    });
  });

  test.each([
    ['warning', 0, ['warning']],
    ['error', 1, ['error']],
    ['off', 0, []],
  ])('with orphan: %s exits %i', async (setting, code, severities) => {
    const repo = project({
      'localeops.yml': `${CONFIG}checks: { orphan: ${setting} }`,
      'locales/fr.json': { ...FR, old: 'Vieux' },
    });
    const result = await run(repo, 'check', '--json');
    expect([result.code, result.json().findings.map(({ severity }) => severity)]).toEqual([code, severities]);
  });

  test("takes a locale's own plural forms for one translation, and no orphans", async () => {
    const pl = { seed_one: 'a', seed_few: 'b', seed_many: 'c', seed_other: 'd' };
    const repo = project({
      'locales/en.json': { seed_one: 'Seed', seed_other: 'Seeds' },
      'locales/fr.json': null,
      'locales/pl.json': pl,
    });
    expect((await run(repo, 'check', '--json')).json()).toEqual({
      findings: [],
      locales: { pl: { total: 1, translated: 1, missing: 0, stale: 0 } },
    });
  });

  test('reports a broken source once, calls no translation an orphan, and goes on to other files', async () => {
    const repo = project({ 'locales/en.json': '{\n  "water": "Wa', 'locales/de.json': '{{' });
    const { findings } = (await run(repo, 'check', '--json')).json();
    expect(findings.map(({ code, file, line }) => `${code} ${file}:${line}`)).toEqual([
      'parse locales/de.json:1',
      'parse locales/en.json:2',
    ]);
  });

  test('names both files that give one key', async () => {
    const repo = project({
      'localeops.yml': `${CONFIG}  - path: more/{locale}.json\n`,
      'more/en.json': { sow: 'Pig' },
    });
    const { findings } = (await run(repo, 'check', '--json')).json();
    expect(findings).toMatchObject([{ severity: 'error', code: 'duplicate', key: 'sow', locale: 'en' }]);
    expect(findings[0].message).toMatch(/locales\/en.json:4 and more\/en.json:2/);
  });

  test('names the limit that a file is over', async () => {
    const repo = project({ 'locales/fr.json': { dig: 'x'.repeat(500) } });
    const { findings } = (
      await cli(['check', '--json'], { cwd: repo.dir, env: { LOCALEOPS_MAX_FILE_BYTES: '400' } })
    ).json();
    expect(findings).toMatchObject([
      { code: 'parse', file: 'locales/fr.json', message: expect.stringContaining('LOCALEOPS_MAX_FILE_BYTES') },
    ]);
  });

  test('exits 2 for a bad config, with one JSON value on stdout', async () => {
    const result = await run(project({ 'localeops.yml': `${CONFIG}locale: [fr]` }), 'check', '--json');
    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('localeops.yml:5') });
    expect(result.json().error.code).toBe('invalid_config');
  });

  test("shows path:line and a bar, and no control character of the user's", async () => {
    const { stdout } = await run(project({ 'locales/fr.json': { ...FR, 'a\u001b[2J\n::error\u202e': 'x' } }), 'check');
    expect(stdout).toContain('locales/fr.json:5  warning orphan  a\\u001b[2J\\n::error\\u202e\n');
    expect(stdout).toMatch(/^fr {2}█{20} {2}100%/m);
  });

  test('keeps errors in sight among many warnings, which --all lists', async () => {
    const orphans = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`old${n}`, 'Vieux']));
    const repo = project({ 'locales/fr.json': { ...orphans, water: '{{plant}} {{x}}' } });
    const { stdout } = await run(repo, 'check');
    expect(stdout).toMatch(/error placeholder {2}water.*190 more warnings not shown/s);
    expect((await run(repo, 'check', '--all')).stdout.match(/warning orphan/g)).toHaveLength(200);
  });

  test('with --locale leaves other locales out', async () => {
    const result = await run(project({ 'locales/de.json': '{{' }), 'check', '--locale', 'FR', '--json');
    expect([result.code, Object.keys(result.json().locales)]).toEqual([0, ['fr']]);
  });
});

describe('status', () => {
  test("lists a locale's missing and stale keys, which check reports too", async () => {
    const repo = project();
    repo.commit({ 'locales/en.json': { ...EN, dig: 'Dig deep', prune: 'Prune' } });
    expect((await run(repo, 'status', '--locale', 'fr', '--json')).json()).toMatchObject({
      locales: { fr: { total: 4, translated: 3, missing: 1, stale: 1 } },
      missing: [{ key: 'prune', file: 'locales/en.json', line: 5, source: 'Prune' }],
      stale: [{ key: 'dig', source: 'Dig deep' }],
    });
    expect((await run(repo, 'status', '--locale', 'fr')).stdout).toMatch(
      /Missing \(1\)\nlocales\/en.json:5 {2}prune.*Stale \(1\)/s,
    );
    expect((await run(repo, 'check', '--json')).json().findings).toMatchObject([
      { code: 'stale', key: 'dig', file: 'locales/fr.json', line: 3 },
    ]);
  });

  test('never rounds up to 100%', async () => {
    const strings = Object.fromEntries(Array.from({ length: 999 }, (_, n) => [`k${n}`, 'Text']));
    const { stdout, code } = await run(
      project({ 'locales/en.json': { ...strings, last: 'Last' }, 'locales/fr.json': strings }),
      'status',
    );
    expect(code).toBe(0);
    expect(stdout).toMatch(/░ +99% +999\/1,000 +1 missing/);
  });

  test('fails for a file that it cannot read, and refuses a locale that is no target', async () => {
    const repo = project({ 'locales/de.json': '{{' });
    expect(await run(repo, 'status')).toMatchObject({ code: 1, stdout: expect.stringContaining('locales/de.json:1') });
    expect(await run(repo, 'status', '--locale', 'it')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('de, fr'),
    });
  });
});
