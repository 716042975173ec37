import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findStale } from '../../src/git/worktree/stale.ts';
import { openWorkspace } from '../../src/git/worktree/workspace.ts';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';

const CONFIG = 'source: en\nfiles:\n  - path: locales/{locale}.json\n';
const en = (ship) => ({ 'locales/en.json': { ship, cart: 'Cart' } });
const fr = (ship) => ({ 'locales/fr.json': { ship, cart: 'Panier' } });
const START = { 'localeops.yml': CONFIG, ...en('In 2 days'), ...fr('En 2 jours') };
const STALE = { 'locales/fr.json': { ship: 'In 2 days' } };

async function stale(dir) {
  const found = await findStale(await openWorkspace(dir, {}));
  return Object.fromEntries([...found].map(([path, units]) => [path, Object.fromEntries(units)]));
}

describe('staleness from the working tree', () => {
  test('an uncommitted source edit makes the translation stale, until that is edited too', async () => {
    const repo = createRepo(START);
    expect(await stale(repo.dir)).toEqual({});
    repo.write(en('In 9 days'));
    expect(await stale(repo.dir)).toEqual(STALE);
    repo.write(fr('En 9 jours'));
    expect(await stale(repo.dir)).toEqual({});
  });

  test('it is seen before the config is committed', async () => {
    const repo = createRepo({ ...en('In 2 days'), ...fr('En 2 jours') });
    repo.write({ 'localeops.yml': CONFIG, ...en('In 9 days') });
    expect(await stale(repo.dir)).toEqual(STALE);
    repo.commit();
    expect(await stale(repo.dir)).toEqual(STALE);
  });

  test('nothing is stale outside Git, or before the first commit', async () => {
    const dir = tempDir();
    writeFiles(dir, START);
    expect(await stale(dir)).toEqual({});
    createRepo().git('init', '-q', dir);
    expect(await stale(dir)).toEqual({});
  });
});

describe('staleness from history', () => {
  test('a translation stays stale through later commits, and names the text that it was made for', async () => {
    const repo = createRepo(START);
    repo.commit(en('In 5 days'));
    repo.commit({ 'locales/fr.json': { ship: 'En 2 jours', cart: 'Chariot' }, 'README.md': 'Hello' });
    repo.commit(en('In 9 days'));
    expect(await stale(repo.dir)).toEqual(STALE);
    repo.commit(fr('En 9 jours'));
    expect(await stale(repo.dir)).toEqual({});
  });

  test('a source that changes back clears it, unless the translation had followed', async () => {
    const repo = createRepo({ ...START, 'locales/de.json': { ship: 'In 2 Tagen' } });
    repo.commit({ ...en('In 9 days'), 'locales/de.json': { ship: 'In 9 Tagen' } });
    repo.commit(en('In 2 days'));
    expect(await stale(repo.dir)).toEqual({ 'locales/de.json': { ship: 'In 9 days' } });
  });

  test('changes from before the config do not count, and moving the config forgets nothing', async () => {
    const repo = createRepo({ ...en('In 1 day'), ...fr('En 2 jours') });
    repo.commit(en('In 2 days'));
    repo.commit({ 'localeops.yml': CONFIG });
    expect(await stale(repo.dir)).toEqual({});
    repo.commit(en('In 9 days'));
    repo.commit({ 'localeops.yml': null, '.github/localeops.yml': CONFIG });
    expect(await stale(repo.dir)).toEqual(STALE);
  });

  test('reformatting neither makes a translation stale nor clears it', async () => {
    const repo = createRepo(START);
    repo.commit({ 'locales/en.json': '{\r\n\t"cart": "Cart", "ship": "In \\u0032 days"}' });
    expect(await stale(repo.dir)).toEqual({});
    repo.commit(en('In 9 days'));
    repo.commit({ 'locales/fr.json': '{"cart":"Panier","ship":"En 2 jours"}' });
    expect(await stale(repo.dir)).toEqual(STALE);
  });

  test('a commit with a broken source file hides nothing', async () => {
    const repo = createRepo(START);
    repo.commit({ 'locales/en.json': '{"ship": "In' });
    repo.commit(en('In 9 days'));
    expect(await stale(repo.dir)).toEqual(STALE);
  });

  test('a plural group is stale as a whole when one source form changes', async () => {
    const seeds = (one) => ({ 'locales/en.json': { seed_one: one, seed_other: '{{count}} seeds' } });
    const repo = createRepo({ ...START, ...seeds('A seed'), 'locales/fr.json': { seed_other: '{{count}} graines' } });
    repo.commit(seeds('One seed'));
    expect(await stale(repo.dir)).toEqual({ 'locales/fr.json': { seed_other: expect.stringContaining('A seed') } });
  });

  test('a translation made on a branch for the old source is stale after the merge', async () => {
    const repo = createRepo({ ...START, ...fr('En 2 jour') });
    repo.git('switch', '-qc', 'french');
    repo.commit(fr('En 2 jours'));
    repo.git('switch', '-q', 'main');
    repo.commit(en('In 9 days'));
    repo.git('merge', '-q', '--no-edit', 'french');
    expect(await stale(repo.dir)).toEqual(STALE);
  });

  test('merging an old branch does not make an updated translation stale again', async () => {
    const repo = createRepo(START);
    repo.git('switch', '-qc', 'docs');
    repo.commit({ 'README.md': 'Hello' });
    repo.git('switch', '-q', 'main');
    repo.commit(en('In 9 days'));
    repo.commit(fr('En 9 jours'));
    repo.git('merge', '-q', '--no-edit', 'docs');
    expect(await stale(repo.dir)).toEqual({});
  });

  test('a shallow clone knows what its commits show, and no more', async () => {
    const repo = createRepo(START);
    repo.commit({ 'README.md': 'Hello' });
    repo.commit(en('In 9 days'));
    const clone = (depth) => {
      const dir = tempDir();
      repo.git('clone', '-q', `--depth=${depth}`, `file://${repo.dir}`, dir);
      return dir;
    };
    expect(await stale(clone(1))).toEqual({});
    expect(await stale(clone(2))).toEqual(STALE);
  });

  test('a project below the top of its repository is read from there', async () => {
    const below = (files) => Object.fromEntries(Object.entries(files).map(([path, text]) => [`my app/${path}`, text]));
    const repo = createRepo(below(START));
    repo.commit(below(en('In 9 days')));
    expect(await stale(join(repo.dir, 'my app'))).toEqual(STALE);
  });

  test('a commit trailer confirms translations for the source as it then is', async () => {
    const repo = createRepo(START);
    repo.commit(en('In two days'));
    repo.commit({}, 'Confirm another key\n\nLocaleOps-Confirm: cart');
    expect(await stale(repo.dir)).toEqual(STALE);
    repo.commit({}, 'Only the wording changed\n\nLocaleOps-Confirm: sh*');
    expect(await stale(repo.dir)).toEqual({});
    repo.commit(en('In 9 days'));
    expect(await stale(repo.dir)).toEqual({ 'locales/fr.json': { ship: 'In two days' } });
  });
});
