import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createRepo } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { CONFIG, hosted, plainStore, project, reasons, transfers } from '../support/transfer.js';

async function pushed(files, intercept) {
  const repo = project(files);
  const api = await plainStore(intercept);
  const moves = transfers(repo.dir, api);
  await moves.push();
  const fr = () => JSON.parse(repo.read('fr.json'));
  return {
    repo,
    api,
    ...moves,
    fr,
    edit: (values) => repo.write({ 'fr.json': { ...fr(), ...values } }),
    asFreshClone: () => rmSync(join(repo.dir, '.git/localeops'), { recursive: true }),
  };
}

describe('with a plain store', () => {
  test('push creates the profiles, releases nothing, and then has nothing to send', async () => {
    const { api, push } = await pushed();
    expect(await hosted(api, 'fr:prod')).toEqual({ hello: 'Salut {{name}}', bye: 'Ciao' });
    expect(await api.list('/v1/profiles/fr:prod/releases')).toEqual([]);
    expect(await push()).toMatchObject({ unchanged: 4, changes: [], skipped: [], newProfiles: [] });
  });

  test.each([false, true])("each side's edit crosses, and neither is undone (fresh clone: %s)", async (isFresh) => {
    const { repo, api, push, pull, edit, fr, asFreshClone } = await pushed();
    await api.edit('fr:prod', 'bye', 'Adieu');
    edit({ hello: 'Bonjour {{name}}' });
    repo.commit();
    if (isFresh) asFreshClone();
    expect(reasons(await pull({ dryRun: true }))).toEqual({ hello: 'newer' });
    expect(reasons(await push())).toEqual({ bye: 'newer' });
    await pull();
    expect(fr()).toEqual({ hello: 'Bonjour {{name}}', bye: 'Adieu' });
    expect(await hosted(api, 'fr:prod')).toEqual(fr());
    expect(repo.git('diff', '--numstat')).toBe('1\t1\tfr.json');
  });

  test.each([false, true])('a key that both changed stays on both until forced (fresh clone: %s)', async (isFresh) => {
    const { api, push, pull, edit, fr, asFreshClone } = await pushed();
    await api.edit('fr:prod', 'bye', 'Adieu');
    edit({ bye: 'À plus' });
    if (isFresh) asFreshClone();
    expect([reasons(await push()), reasons(await pull())]).toEqual([{ bye: 'conflict' }, { bye: 'conflict' }]);
    expect([fr().bye, (await hosted(api, 'fr:prod')).bye]).toEqual(['À plus', 'Adieu']);
    await push({ force: true });
    expect(await api.history('fr:prod', 'bye')).toEqual(['À plus', 'Adieu', 'Ciao']);
  });

  test('pulling twice needs no commit, and discarding a pull does not undo the hosted edit', async () => {
    const { repo, api, push, pull, fr } = await pushed();
    for (const value of ['Adieu', 'Au revoir']) {
      await api.edit('fr:prod', 'bye', value);
      await pull();
      expect(fr().bye).toBe(value);
    }
    repo.git('checkout', '.');
    expect(reasons(await push())).toEqual({ bye: 'newer' });
    expect((await pull()).updated).toBe(1);
  });

  test('a hosted edit back to the committed value is an edit too', async () => {
    const { api, push, edit } = await pushed();
    edit({ bye: 'Adieu' });
    await push();
    await api.edit('fr:prod', 'bye', 'Ciao');
    edit({ bye: 'À plus' });
    expect(reasons(await push())).toEqual({ bye: 'conflict' });
  });

  test('a hosted edit that lands in the middle of a push stays', async () => {
    let race;
    const { api, push, edit } = await pushed({}, async ({ url }) => void (url.endsWith('/bulk') && (await race?.())));
    edit({ bye: 'À plus' });
    race = () => api.edit('fr:prod', 'bye', 'Adieu');
    expect(reasons(await push())).toEqual({ bye: 'refused' });
    expect((await hosted(api, 'fr:prod')).bye).toBe('Adieu');
  });

  test('an empty value never replaces a translation, and is filled from the other side', async () => {
    const { api, push, pull, edit, fr } = await pushed({ 'de.json': {} });
    edit({ bye: '' });
    await api.edit('fr:prod', 'hello', '');
    await api.post('/v1/profiles/de:prod/keys', { key: 'bye', value: '' });
    expect(reasons(await push({ dryRun: true, keys: ['bye'], locales: ['fr'] }))).toEqual({ bye: 'empty' });
    expect(await pull()).toMatchObject({ files: ['fr.json'], skipped: [{ key: 'hello', reason: 'empty' }] });
    expect(fr()).toEqual({ hello: 'Salut {{name}}', bye: 'Ciao' });
  });

  test("deletions cross only with prune, and never take the other side's new keys along", async () => {
    const { api, push, pull, edit, fr } = await pushed();
    edit({ bye: undefined, mine: 'À moi' });
    await api.ok('DELETE', api.keyPath('fr:prod', 'hello'));
    await api.post('/v1/profiles/fr:prod/keys', { key: 'theirs', value: 'À eux' });
    expect(reasons(await push({ dryRun: true }))).toEqual({ bye: 'deleted', hello: 'newer', theirs: 'newer' });
    expect(reasons(await pull({ dryRun: true }))).toEqual({ bye: 'newer', hello: 'deleted', mine: 'newer' });
    await pull({ prune: true });
    await push({ prune: true });
    expect(fr()).toEqual({ mine: 'À moi', theirs: 'À eux' });
    expect(await hosted(api, 'fr:prod')).toEqual(fr());
  });

  test('an unreadable file is not taken for an empty one, and the others go on', async () => {
    const { repo, api, push, pull } = await pushed();
    repo.write({ 'fr.json': '{ "hello": ', 'en.json': { hello: 'Hello {{name}}', bye: 'Goodbye' } });
    const outcome = { deleted: 0, errors: [{ file: 'fr.json' }] };
    expect(await push({ prune: true, force: true })).toMatchObject({ ...outcome, updated: 1 });
    expect(await pull({ force: true })).toMatchObject({ ...outcome, files: [] });
    expect(Object.keys(await hosted(api, 'fr:prod'))).toHaveLength(2);
  });

  test('a broken value crosses in neither direction, even when forced', async () => {
    const { api, push, pull, edit, fr } = await pushed();
    await api.edit('fr:prod', 'hello', 'Salut {{nom}}');
    expect(reasons(await pull({ force: true }))).toEqual({ hello: 'broken' });
    expect(fr().hello).toBe('Salut {{name}}');
    edit({ bye: 'Ciao {{x}}' });
    expect(reasons(await push({ keys: ['bye'] }))).toEqual({ bye: 'broken' });
  });

  test('a dry run changes neither side, and judges translations against the source that it would pull', async () => {
    const { repo, api, push, pull } = await pushed();
    await api.edit('en:prod', 'hello', 'Hello {{user}}');
    await api.edit('fr:prod', 'hello', 'Salut {{user}}');
    expect((await push({ environment: 'staging', dryRun: true })).newProfiles).toEqual(['en:staging', 'fr:staging']);
    expect(await api.list('/v1/profiles')).toHaveLength(2);
    const planned = await pull({ dryRun: true });
    expect(repo.git('status', '--porcelain')).toBe('');
    expect(planned.updated).toBe(2);
    expect(await pull()).toEqual({ ...planned, dryRun: false });
  });

  test('pull takes the live release when asked', async () => {
    const { api, pull, fr } = await pushed();
    await api.edit('fr:prod', 'bye', 'Adieu');
    await api.post('/v1/profiles/fr:prod/publish', {});
    await api.edit('fr:prod', 'bye', 'Brouillon');
    await pull({ released: true, locales: ['fr'] });
    expect(fr().bye).toBe('Adieu');
    await expect(pull({ released: true, prune: true })).rejects.toThrow('cannot go with prune');
  });

  test("a new locale gets a file in the source's style, with the plural forms that the source lacks", async () => {
    const repo = createRepo({
      'localeops.yml': 'source: en\nfiles:\n  - path: "{locale}.yml"\n    syntax: rails\n',
      'en.yml': 'en:\n  v1.0:\n    one: One bike\n    other: "%{count} bikes"\n',
    });
    const api = await plainStore();
    const { push, pull } = transfers(repo.dir, api);
    await push();
    await api.post('/v1/profiles', { name: 'pl:prod' });
    const keys = ['one', 'few', 'many', 'other'].map((form) => ({ key: `v1.0.${form}`, value: `%{count} ${form}` }));
    await api.post('/v1/profiles/pl:prod/keys/bulk', { keys });
    expect(await pull()).toMatchObject({ created: 4, newProfiles: ['pl:prod'], skipped: [] });
    expect(repo.read('pl.yml')).toMatch(
      /^pl:\n {2}"?v1\.0"?:\n {4}one: .*\n {4}few: .*\n {4}many: .*\n {4}other: .*\n$/,
    );
  });

  test('a locale that the config leaves out is pulled only by name', async () => {
    const { repo, api, pull } = await pushed({ 'localeops.yml': `${CONFIG}locales: [fr]\n` });
    await api.post('/v1/profiles', { name: 'de:prod' });
    await api.post('/v1/profiles/de:prod/keys', { key: 'bye', value: 'Tschüss' });
    expect((await pull()).unlisted).toEqual(['de']);
    expect(existsSync(join(repo.dir, 'de.json'))).toBe(false);
    expect((await pull({ locales: ['de'] })).files).toEqual(['de.json']);
  });

  test('both work in a folder that is no repository', async () => {
    const repo = project();
    rmSync(join(repo.dir, '.git'), { recursive: true });
    const api = await plainStore();
    const { push, pull } = transfers(repo.dir, api);
    await push();
    await api.edit('fr:prod', 'bye', 'Adieu');
    expect(await pull()).toMatchObject({ updated: 1, skipped: [] });
  });

  test('push goes in requests of 500, with progress, and sends a failed one again', async () => {
    const strings = Object.fromEntries(Array.from({ length: 1200 }, (_, at) => [`key${at}`, `Text ${at}`]));
    const sizes = [];
    const api = await plainStore(async (request) => {
      if (!request.url.endsWith('/bulk')) return undefined;
      sizes.push((await request.clone().json()).keys.length);
      return sizes.length === 2 ? new Response('', { status: 503 }) : undefined;
    });
    const seen = [];
    const { push } = transfers(project({ 'en.json': strings, 'fr.json': null }).dir, api);
    expect((await push({}, { progress: ({ done }) => seen.push(done) })).created).toBe(1200);
    expect([sizes, seen]).toEqual([
      [500, 500, 500, 200],
      [500, 1000, 1200],
    ]);
  });
});

test('where Git feeds the profile, an old checkout undoes nothing and a branch keeps its commits', async () => {
  const origin = project();
  const clone = createRepo();
  clone.git('fetch', '-q', origin.dir, 'main');
  clone.git('reset', '-q', '--hard', 'FETCH_HEAD');
  origin.commit({ 'fr.json': { hello: 'Salut {{name}}', bye: 'Adieu' } });
  clone.commit({ 'fr.json': { hello: 'Bonjour {{name}}', bye: 'Ciao' } });
  const api = await startServer(['dev', origin.dir]);
  const { push, pull } = transfers(clone.dir, api);

  expect(await push({ dryRun: true })).toMatchObject({ changes: [{ key: 'hello' }], skipped: [{ key: 'bye' }] });
  expect(await pull({ dryRun: true })).toMatchObject({ changes: [{ key: 'bye' }], skipped: [{ key: 'hello' }] });
  await api.edit('fr:prod', 'hello', 'Coucou {{name}}');
  expect([reasons(await push()).hello, reasons(await pull()).hello]).toEqual(['conflict', 'conflict']);
  await push({ force: true });
  await api.sync();
  expect(origin.git('show', 'localeops/main:fr.json')).toContain('Bonjour');
  expect((await api.live('fr:prod')).hello).toBe('Salut {{name}}');
});
