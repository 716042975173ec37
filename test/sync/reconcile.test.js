import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { config, PSEUDO, startLoop } from '../support/loop.js';
import { tempDir, writeFiles } from '../support/repo.js';

const garden = { 'en.json': { garden: 'Garden', begin: 'Begin' }, 'fr.json': { garden: 'Jardn', begin: 'Début' } };
const many = (count, name = 'key', text = 'Text') =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`${name}${at}`, `${text} ${at}`]));
const keyCount = async (loop, profile) => (await loop.get(`/v1/profiles/${profile}`)).keyCount;

describe('three ways', () => {
  test('a change in Git alone becomes the hosted value, and nothing is proposed', async () => {
    const loop = await startLoop(garden);
    expect(loop.first).toMatchObject({ created: 4, proposal: null, errors: [] });
    const report = await loop.push({ 'fr.json': { garden: 'Jardin', begin: 'Début' } });
    expect(report).toMatchObject({ created: 0, updated: 1, deleted: 0, conflicts: 0, proposal: null });
    expect(await loop.key('fr:prod', 'garden')).toMatchObject({ value: 'Jardin', updatedBy: 'git' });
    expect(await loop.list(`${loop.keyPath('fr:prod', 'garden')}/history`)).toMatchObject([
      { action: 'updated', value: 'Jardin', commit: report.commit },
      { action: 'created', value: 'Jardn', commit: loop.first.commit },
    ]);
  });

  test('a hosted edit survives a push that adds another key, and is proposed as one line', async () => {
    const loop = await startLoop(garden);
    await loop.edit('en:prod', 'begin', 'Start');
    await loop.push({ 'en.json': { dig: 'Dig', ...garden['en.json'] } });
    expect(loop.diff()).toEqual(['-  "begin": "Begin"', '+  "begin": "Start"']);
    expect((await loop.live('en:prod')).begin).toBe('Begin');
    expect((await loop.key('fr:prod', 'begin')).stale).toBe(false);
  });

  test('the same change on both sides is agreed', async () => {
    const loop = await startLoop(garden);
    await loop.edit('fr:prod', 'garden', 'Jardin');
    const report = await loop.push({ 'fr.json': { garden: 'Jardin', begin: 'Début' } });
    expect(report).toMatchObject({ updated: 0, conflicts: 0, proposal: null });
    expect((await loop.live('fr:prod')).garden).toBe('Jardin');
  });

  test.each([
    ['restore', 'Start', ['-  "begin": "Go"', '+  "begin": "Start"']],
    ['dismiss', 'Go', undefined],
  ])('different changes give a conflict that a person can %s', async (action, value, diff) => {
    const loop = await startLoop(garden);
    await loop.edit('en:prod', 'begin', 'Start');
    expect((await loop.push({ 'en.json': { garden: 'Garden', begin: 'Go' } })).conflicts).toBe(1);
    const [conflict] = await loop.list('/v1/conflicts');
    expect(conflict).toMatchObject({ profile: 'en:prod', key: 'begin', base: 'Begin', git: 'Go', hosted: 'Start' });

    await loop.post(`/v1/conflicts/${conflict.id}/resolve`, { action });
    await loop.sync();
    expect((await loop.key('en:prod', 'begin')).value).toBe(value);
    expect(loop.head() && loop.diff()).toEqual(diff);
    expect(await loop.list('/v1/conflicts')).toEqual([]);
    expect((await loop.request('POST', `/v1/conflicts/${conflict.id}/resolve`, { action })).status).toBe(409);
  });

  test('absence is a value: a deletion on either side conflicts with an edit on the other', async () => {
    const loop = await startLoop(garden);
    await loop.ok('DELETE', loop.keyPath('fr:prod', 'garden'));
    await loop.edit('fr:prod', 'begin', 'Commencer');
    await loop.push({ 'fr.json': { garden: 'Jardin' } });
    expect(await loop.list('/v1/conflicts')).toMatchObject([
      { key: 'begin', git: null, hosted: 'Commencer' },
      { key: 'garden', git: 'Jardin', hosted: null },
    ]);
  });

  test('a dry run says what a pass would do, and does none of it', async () => {
    const loop = await startLoop(garden);
    const report = await loop.push({ 'fr.json': { garden: 'Jardin' } }, { dryRun: true });
    expect(report).toMatchObject({
      updated: 1,
      deleted: 1,
      applied: loop.first.commit,
      releases: [{ profile: 'fr:prod' }],
    });
    expect(await loop.live('fr:prod')).toEqual(garden['fr.json']);
    expect(await loop.sync()).toMatchObject({ updated: 1, deleted: 1 });
  });

  test('only files whose blob changed are read again', async () => {
    const read = [];
    const wrap = (repository) => ({
      ...repository,
      read: (blobs) => (read.push(...blobs) && repository.read(blobs)) || new Map(),
    });
    const loop = await startLoop({ ...garden, 'de.json': { garden: 'Garten' } }, { wrap });
    read.length = 0;
    await loop.push({ 'fr.json': { garden: 'Jardin' } });
    await loop.sync();
    expect(read).toEqual([loop.head('main:fr.json')]);
  });

  test('a force-push is just another head', async () => {
    const loop = await startLoop(garden);
    await loop.push({ 'fr.json': { garden: 'Jardin', begin: 'Début' } });
    await loop.edit('fr:prod', 'begin', 'Commencer');
    loop.repo.git('reset', '--hard', 'HEAD~');
    await loop.sync();
    expect((await loop.live('fr:prod')).garden).toBe('Jardn');
    expect(await loop.history('fr:prod', 'garden')).toContain('Jardin');
    expect(loop.diff()).toEqual(['-  "begin": "Début"', '+  "begin": "Commencer"']);
  });
});

describe('files that cannot be read', () => {
  test('a file that is cut off is an error with its place; its keys stay and other files go on', async () => {
    const loop = await startLoop(garden);
    const report = await loop.push({
      'en.json': '{\n  "garden": "Garden",\n  "beg',
      'fr.json': { garden: 'Jardin', begin: 'Début' },
    });
    expect(report).toMatchObject({ deleted: 0, updated: 1, errors: [{ code: 'parse', file: 'en.json', line: 3 }] });
    expect(await loop.live('en:prod')).toEqual(garden['en.json']);
    expect((await loop.sync()).errors).toHaveLength(1);
    expect((await loop.push({ 'en.json': garden['en.json'] })).errors).toEqual([]);
  });

  test('an edit for a broken file waits, and is proposed once the file is mended', async () => {
    const loop = await startLoop(garden);
    await loop.edit('fr:prod', 'garden', 'Jardin');
    await loop.sync();
    expect((await loop.push({ 'fr.json': '{' })).skipped).toMatchObject([{ reason: 'refused' }]);
    await loop.push({ 'fr.json': garden['fr.json'] });
    expect(loop.proposed('fr.json').garden).toBe('Jardin');
  });

  test('a symbolic link is neither followed nor written through', async () => {
    const outside = tempDir();
    writeFiles(outside, { 'secret.json': { garden: 'secret' } });
    const loop = await startLoop(garden);
    await loop.edit('fr:prod', 'begin', 'Commencer');
    loop.repo.write({ 'fr.json': null });
    symlinkSync(join(outside, 'secret.json'), join(loop.repo.dir, 'fr.json'));
    const report = await loop.push({});
    expect(report).toMatchObject({
      proposal: null,
      errors: [{ file: 'fr.json', message: expect.stringContaining('link') }],
    });
    expect(await loop.live('fr:prod')).toEqual(garden['fr.json']);
  });

  test('a submodule in place of a folder of locale files takes no key away', async () => {
    const layout = 'source: en\nlocales: [fr]\nfiles: [{ path: "{locale}/app.json" }]\n';
    const loop = await startLoop({
      'localeops.yml': layout,
      'en/app.json': garden['en.json'],
      'fr/app.json': garden['fr.json'],
    });
    await loop.edit('fr:prod', 'begin', 'Commencer');
    loop.repo.git('rm', '-rq', 'fr');
    loop.repo.git('update-index', '--add', '--cacheinfo', `160000,${loop.head('main')},fr`);
    loop.repo.git('commit', '-m', 'Use a submodule');
    expect(await loop.sync()).toMatchObject({ deleted: 0, proposal: null, errors: [{ file: 'fr/app.json' }] });
  });

  test('a bad config fails the pass with its line, changes nothing, and is on record', async () => {
    const loop = await startLoop(garden);
    const commit = loop.repo.commit({ 'localeops.yml': config('locals: [fr]\n'), 'fr.json': {} });
    const { status, body } = await loop.request('POST', '/v1/sync');
    expect([status, body.error.message]).toEqual([400, expect.stringMatching(/localeops\.yml:4.*locales/)]);
    expect(await keyCount(loop, 'fr:prod')).toBe(2);
    expect((await loop.list('/v1/syncs'))[0]).toMatchObject({
      commit,
      applied: loop.first.commit,
      failure: body.error.message,
    });
  });

  test('one name in two files is an error that names both, until one drops it', async () => {
    const two = 'source: en\nfiles: [{ path: "a/{locale}.json" }, { path: "b/{locale}.json" }]\n';
    const loop = await startLoop({ 'localeops.yml': two, 'a/en.json': { x: 'A', y: 'Y' }, 'b/en.json': { x: 'B' } });
    expect(loop.first.errors).toMatchObject([
      { code: 'duplicate', message: expect.stringMatching(/a\/en.json.*b\/en.json/) },
    ]);
    expect((await loop.push({ 'a/en.json': { y: 'Y' } })).errors).toEqual([]);
    expect(await loop.live('en:prod')).toEqual({ x: 'B', y: 'Y' });
  });
});

describe('mass removal', () => {
  const big = { 'en.json': many(300), 'fr.json': many(300, 'key', 'Texte') };

  test('300 keys becoming {} is held until confirmed', async () => {
    const loop = await startLoop(big);
    const held = { deleted: 0, held: [{ file: 'en.json', keys: 300 }], proposal: null };
    expect(await loop.push({ 'en.json': {} })).toMatchObject(held);
    expect(await loop.sync()).toMatchObject(held);
    expect(Object.keys(await loop.live('en:prod'))).toHaveLength(300);
    expect(await loop.sync({ confirm: true })).toMatchObject({ deleted: 300, held: [], proposal: { entries: 300 } });
  });

  test('putting the keys back ends the hold', async () => {
    const loop = await startLoop(big);
    expect((await loop.push({ 'fr.json': null })).held).toEqual([{ file: 'fr.json', keys: 300 }]);
    expect(await loop.push(big)).toMatchObject({ held: [], created: 0, deleted: 0, releases: [] });
  });

  test('a confirmation covers only the removal that was held', async () => {
    const loop = await startLoop(big);
    await loop.push({ 'en.json': many(100) });
    const report = await loop.push({ 'en.json': {}, 'fr.json': {} }, { confirm: true });
    expect(report).toMatchObject({
      deleted: 200,
      held: [
        { file: 'en.json', keys: 100 },
        { file: 'fr.json', keys: 300 },
      ],
    });
  });

  test.each([
    [40, 20, 0],
    [41, 20, 1],
    [20, 0, 0],
    [21, 0, 1],
  ])('going from %i keys to %i gives %i holds', async (before, after, holds) => {
    const loop = await startLoop({ 'en.json': many(before) });
    expect((await loop.push({ 'en.json': many(after) })).held).toHaveLength(holds);
  });

  test('renames do not count', async () => {
    const loop = await startLoop(big);
    expect((await loop.push({ 'en.json': { app: many(300) } })).held).toEqual([]);
    expect(loop.proposed('fr.json')).toEqual({ app: big['fr.json'] });
  });
});

describe('config changes', () => {
  test('a moved file set keeps its keys, edits and release', async () => {
    const loop = await startLoop(garden);
    await loop.edit('fr:prod', 'garden', 'Jardin');
    const report = await loop.push({
      'localeops.yml': 'source: en\nfiles: [{ path: "i18n/{locale}.json" }]\n',
      'en.json': null,
      'fr.json': null,
      'i18n/en.json': garden['en.json'],
      'i18n/fr.json': garden['fr.json'],
    });
    expect(report).toMatchObject({ created: 0, deleted: 0, conflicts: 0, releases: [] });
    expect(loop.proposed('i18n/fr.json').garden).toBe('Jardin');
  });

  test('a locale that is added gets a profile and a file', async () => {
    const loop = await startLoop({ ...garden, 'localeops.yml': PSEUDO });
    await loop.push({ 'localeops.yml': `${PSEUDO}locales: [fr, pt_BR]\n` });
    expect(await loop.live('pt-BR:prod')).toEqual({});
    expect(loop.repo.git('diff', '--name-status', 'main', 'localeops/main')).toMatch(/^A\tpt[-_]BR\.json$/);
  });

  test('a locale that is left out keeps its strings and edits, and catches up when it is back', async () => {
    const loop = await startLoop({ ...garden, 'de.json': {} });
    await loop.edit('fr:prod', 'garden', 'Jardin');
    const report = await loop.push({
      'localeops.yml': config('locales: [de]\n'),
      'fr.json': { garden: 'Jardn', begin: 'Départ' },
    });
    expect(report).toMatchObject({ deleted: 0, proposal: null, skipped: [{ reason: 'no-file' }] });
    await loop.push({ 'localeops.yml': config() });
    expect(loop.proposed('fr.json')).toEqual({ garden: 'Jardin', begin: 'Départ' });
  });

  test('a profile can be deleted only once Git does not feed it, and comes back whole', async () => {
    const loop = await startLoop({ ...garden, 'de.json': {} });
    const refused = await loop.request('DELETE', '/v1/profiles/fr:prod');
    expect([refused.status, refused.body.error.message]).toEqual([409, expect.stringContaining('fr.json')]);
    await loop.push({ 'localeops.yml': config('locales: [de]\n') });
    await loop.ok('DELETE', '/v1/profiles/fr:prod');
    await loop.push({ 'localeops.yml': config() });
    expect(await loop.live('fr:prod')).toEqual(garden['fr.json']);
  });

  test('a file set that is removed is held like any mass removal, and its files are not touched', async () => {
    const both = config('  - { path: "mail/{locale}.json", chunk: mail, prefix: mail. }\n');
    const loop = await startLoop({
      ...garden,
      'localeops.yml': both,
      'mail/en.json': many(30),
      'mail/fr.json': many(30),
    });
    expect((await loop.push({ 'localeops.yml': config() })).held).toHaveLength(2);
    expect(await loop.sync({ confirm: true })).toMatchObject({ deleted: 60, proposal: null, skipped: [] });
    expect(await loop.history('fr:prod', 'mail.key1')).toEqual([null, 'Text 1']);
  });
});
