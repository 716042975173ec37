import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';

const CONFIG = 'source: en\nfiles:\n  - path: locales/{locale}.json\n    syntax: i18next\n';
const EN = { water: 'Water {{plant}}', dig: 'Dig {{hole}}', sow: 'Sow' };
/** Has an old error, an old orphan and an old gap. */
const FR = { water: 'Arrosez {{plant}} {{vite}}', dig: 'Creusez {{hole}}', old: 'Vieux' };
const FILES = { 'localeops.yml': CONFIG, 'locales/en.json': EN, 'locales/fr.json': FR };

function branch(files = {}) {
  const repo = createRepo({ ...FILES, ...files });
  repo.git('switch', '-q', '-c', 'topic');
  return repo;
}

async function brought(cwd) {
  const result = await cli(['check', '--base', 'main', '--json'], { cwd });
  const { findings } = result.json();
  expect(result.code).toBe(findings.some(({ severity }) => severity === 'error') ? 1 : 0);
  return findings.map(({ code, locale, key }) => `${code} ${locale} ${key}`).sort();
}

test.each([
  ['moving lines', { 'locales/fr.json': { sow: 'Semez', old: FR.old, dig: FR.dig, water: FR.water } }],
  [
    'renaming a key',
    {
      'locales/en.json': { pour: EN.water, dig: EN.dig, plant: EN.sow },
      'locales/fr.json': { pour: FR.water, dig: FR.dig },
    },
  ],
  ['tightening a check', { 'localeops.yml': `${CONFIG}checks: { orphan: error, missing: error }` }],
  ['starting a locale', { 'locales/de.json': { sow: 'Säen' } }],
  [
    'moving the files',
    {
      'localeops.yml': CONFIG.replace('locales/', 'i18n/'),
      'locales/en.json': null,
      'locales/fr.json': null,
      'i18n/en.json': EN,
      'i18n/fr.json': FR,
    },
  ],
])('%s brings in no old fault', async (_, changes) => {
  const repo = branch();
  repo.commit(changes);
  expect(await brought(repo.dir)).toEqual([]);
});

test('adding the config brings in no old fault, and still shows a reworded source', async () => {
  const repo = branch({ 'localeops.yml': null });
  repo.commit({ 'localeops.yml': CONFIG, 'locales/en.json': { ...EN, dig: 'Fill {{hole}}' } });
  expect(await brought(repo.dir)).toEqual(['stale fr dig']);
});

test.each(['en', 'fr'])('mending an unreadable %s file unveils no old fault, but hides no new one', async (locale) => {
  const path = `locales/${locale}.json`;
  const repo = branch({ [path]: JSON.stringify(FILES[path], null, 2).slice(0, -1) });
  repo.commit({ ...FILES, 'locales/fr.json': { ...FR, dig: 'Creusez {{hole}} {{x}}' } });
  expect(await brought(repo.dir)).toEqual(['placeholder fr dig']);
});

test('new faults and new gaps are listed, committed or not', async () => {
  const repo = branch();
  repo.commit({ 'locales/en.json': { ...EN, prune: 'Prune' } });
  repo.write({ 'locales/fr.json': { ...FR, dig: 'Creusez {{hole}} {{x}}' } });
  expect(await brought(repo.dir)).toEqual(['missing fr prune', 'placeholder fr dig']);
});

test('a key that now collides with an untouched file is new, and an old collision is not', async () => {
  const repo = branch({
    'localeops.yml': `${CONFIG}  - path: more/{locale}.json\n`,
    'more/en.json': { sow: 'Pig', water: 'Sea' },
    'more/fr.json': { water: 'Mer' },
  });
  repo.commit({ 'locales/fr.json': { ...FR, sow: 'Semez' }, 'more/fr.json': { water: 'Mer', sow: 'Truie' } });
  expect(await brought(repo.dir)).toEqual(['duplicate fr sow']);
  repo.commit({ 'locales/fr.json': FR, 'more/fr.json': { water: 'Mer', old: 'Ancien' } });
  expect(await brought(repo.dir)).toContain('duplicate fr old');
  expect(await brought(repo.dir)).not.toContain('duplicate fr water');
});

test('a second fault in an already faulty message is new', async () => {
  const repo = branch();
  repo.commit({ 'locales/fr.json': { ...FR, water: `${FR.water} {{bien}}` } });
  expect(await brought(repo.dir)).toEqual(['placeholder fr water']);
});

test('renaming a placeholder in the source breaks translations in files that the change does not touch', async () => {
  const repo = branch();
  repo.commit({ 'locales/en.json': { ...EN, dig: 'Dig {{pit}}' } });
  expect(await brought(repo.dir)).toEqual(expect.arrayContaining(['placeholder fr dig', 'stale fr dig']));
});

test('only translations that this change leaves behind are stale findings', async () => {
  const repo = createRepo({ ...FILES, 'locales/de.json': { dig: 'Grabe {{hole}}' } });
  repo.commit({ 'locales/en.json': { ...EN, water: 'Soak {{plant}}' } });
  repo.git('switch', '-q', '-c', 'topic');
  repo.commit({
    'locales/en.json': { ...EN, water: 'Soak {{plant}}', dig: 'Fill {{hole}}' },
    'locales/de.json': { dig: 'Fülle {{hole}}' },
  });
  expect(await brought(repo.dir)).toEqual(['stale fr dig']);
});

test('what the base branch has mended since is not held against the change', async () => {
  const repo = branch();
  repo.git('switch', '-q', 'main');
  repo.commit({ 'locales/fr.json': { water: 'Arrosez {{plant}}' } });
  repo.git('switch', '-q', 'topic');
  expect(await brought(repo.dir)).toEqual([]);
});

test('a project below the top of its repository is compared with its own past', async () => {
  const repo = createRepo(Object.fromEntries(Object.entries(FILES).map(([path, content]) => [`web/${path}`, content])));
  repo.write({ 'web/locales/en.json': { ...EN, prune: 'Prune' } });
  expect(await brought(join(repo.dir, 'web'))).toEqual(['missing fr prune']);
});

test('a key that many locales lack is shown once', async () => {
  const repo = branch({ 'locales/de.json': {} });
  repo.write({ 'locales/en.json': { ...EN, prune: 'Prune' } });
  const { stdout } = await cli(['check', '--base', 'main'], { cwd: repo.dir });
  expect(stdout.match(/locales\/en.json:5 .*\n.*/g)).toEqual([expect.stringContaining('No translation in de, fr.')]);
});

test('an unknown ref, a shallow clone and a plain folder each get their own advice', async () => {
  const repo = branch();
  repo.commit({ 'locales/de.json': {} });
  const [shallow, plain] = [tempDir(), tempDir()];
  repo.git('clone', '-q', '--depth=1', '--no-single-branch', `file://${repo.dir}`, shallow);
  writeFiles(plain, FILES);
  for (const [cwd, ref, advice] of [
    [repo.dir, 'nope', 'no such branch'],
    [repo.dir, '--all', 'no such branch'],
    [shallow, 'main', 'fetch-depth: 0'],
    [plain, 'main', 'no Git repository'],
  ]) {
    expect(await cli(['check', `--base=${ref}`], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(advice),
    });
  }
});
