import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { createProject } from '../../src/access/service.ts';
import { syncLocal } from '../../src/client/sync-local.ts';
import { inProcessClient } from '../../src/operations/client.ts';
import { cli } from '../support/cli.js';
import { config, PSEUDO, people } from '../support/loop.js';
import { createRepo, tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { apiClient, startService } from '../support/service.js';

const files = {
  'localeops.yml': config(),
  'en.json': { save: 'Save', open: 'Open' },
  'fr.json': { save: 'Enregistrer' },
};

/** A project without a repository. `sync` gives the report, and the blobs that were uploaded for it. */
async function start(service) {
  const { store, app } = service ?? (await startService());
  const created = await createProject(store, 'Shop');
  const project = store.project(created.id);
  const inner = inProcessClient({ project, actor: 'test', scopes: ['admin'], env: {} }, 'test');
  async function sync(dir, request = {}, before = async () => {}) {
    const uploaded = [];
    const call = async (operation, input) => {
      await before(operation.name, input);
      if (operation.name === 'upload-files') uploaded.push(...input.files.map(({ blob }) => blob));
      return inner.call(operation, input);
    };
    return { ...(await syncLocal({ ...inner, isRemote: true, call }, { dir, env: {} }, request)), uploaded };
  }
  return { project, sync, api: apiClient(app.fetch, created) };
}

test('localeops sync feeds a server that has no repository, and proposes on a local branch', async () => {
  const data = tempDir();
  const project = (await cli(['projects', 'create', 'Shop', '--data', data, '--json'])).json();
  const { url } = await startServer(['serve', '--data', data]);
  const api = apiClient(fetch, { url, ...project });
  const repo = createRepo({ ...files, 'localeops.yml': PSEUDO });
  const sync = () => cli(['sync'], { cwd: repo.dir, env: { LOCALEOPS_URL: url, LOCALEOPS_TOKEN: project.token } });

  expect((await sync()).stdout).toContain('To review: 1 string on the branch localeops/main.');
  people(repo).review({ 'fr.json': { save: 'Enregistrer', open: 'Ouvrir' } });
  people(repo).merge();
  expect((await sync()).code).toBe(0);
  expect(await api.live('fr:prod')).toEqual({ save: 'Enregistrer', open: 'Ouvrir' });
  expect(people(repo).head()).toBeUndefined();
});

test('only the config and locale files that the server lacks are uploaded, and it keeps only those in use', async () => {
  const { project, sync } = await start();
  const repo = createRepo({ ...files, 'secret.txt': 'private' });
  expect((await sync(repo.dir)).uploaded).toHaveLength(3);
  repo.commit({ 'fr.json': { save: 'Sauver' } });
  expect(await sync(repo.dir)).toMatchObject({ updated: 1, uploaded: [repo.git('rev-parse', 'HEAD:fr.json')] });
  expect(await project.uploadIds()).toHaveLength(3);
});

test('a second clone declines nothing by lacking the proposal, and one that is behind undoes nothing', async () => {
  const { api, sync } = await start();
  const repo = createRepo(files);
  const other = tempDir();
  repo.git('clone', '-q', '.', other);
  await sync(repo.dir);
  await api.edit('fr:prod', 'save', 'Sauver');
  await sync(repo.dir);
  expect(await sync(other)).toMatchObject({ declined: 0, proposal: { entries: 1 } });

  repo.commit({ 'en.json': { save: 'Save' } });
  await sync(repo.dir);
  expect((await sync(other)).skipped).toMatchObject([{ reason: 'late' }]);
  expect(await api.live('en:prod')).toEqual({ save: 'Save' });

  repo.git('reset', '-q', '--hard', 'HEAD~');
  await sync(other);
  expect(await api.live('en:prod')).toEqual(files['en.json']);
  people(repo).decline();
  expect((await sync(repo.dir)).declined).toBe(1);
});

test("a client that stops after moving the branch does not take its own commit for a person's", async () => {
  const { sync } = await start();
  const repo = createRepo({ ...files, 'localeops.yml': PSEUDO });
  const crash = async (name, { next }) => {
    if (name === 'record-proposal' && !next) throw new Error('Crash');
  };
  await expect(sync(repo.dir, {}, crash)).rejects.toThrow('Crash');
  const base = repo.commit({ 'README.md': 'Hello' });
  await sync(repo.dir);
  expect(repo.git('log', '-1', '--format=%P', 'localeops/main')).toBe(base);
});

test('the default branch changes only when an admin confirms it', async () => {
  const { api, sync } = await start();
  const repo = createRepo(files);
  await sync(repo.dir);
  repo.git('checkout', '-q', '-b', 'trunk');
  repo.commit({ 'fr.json': { save: 'Sauver' } });
  expect((await sync(repo.dir)).skipped).toMatchObject([{ reason: 'no-environment' }]);
  repo.git('symbolic-ref', 'refs/remotes/origin/HEAD', 'refs/remotes/origin/trunk');
  await expect(sync(repo.dir)).rejects.toThrow("This project's default branch is main, not trunk.");
  await sync(repo.dir, { confirm: true });
  expect(await api.live('fr:prod')).toEqual({ save: 'Sauver' });
});

test("the server checks a snapshot's contents, and one project's commit ids say nothing of another's", async () => {
  const service = await startService();
  const [first, second] = [await start(service), await start(service)];
  const described = (path, text) => {
    const blob = createHash('sha1').update(`blob ${text.length}\0${text}`).digest('hex');
    return { listed: { path, blob, kind: 'file', size: text.length }, sent: { blob, content: btoa(text) } };
  };
  async function send({ api }, source, { upload = true, after } = {}) {
    const all = [described('localeops.yml', config().replace('en', source)), described(`${source}.json`, '{"a":"b"}')];
    if (upload) await api.post('/v1/uploads', { files: all.map(({ sent }) => sent) });
    const snapshot = {
      after: after ?? (await api.get('/v1/uploads?branch=main')).position,
      defaultBranch: 'main',
      commit: 'a'.repeat(40),
      files: all.map(({ listed }) => listed),
      review: { state: null, dropped: [], written: [], overtaken: [] },
    };
    return api.request('POST', '/v1/sync', { snapshot });
  }
  const wrong = { ...described('en.json', '{}').sent, content: btoa('[]') };
  expect((await first.api.request('POST', '/v1/uploads', { files: [wrong] })).status).toBe(400);
  const { position } = await first.api.get('/v1/uploads?branch=main');
  expect((await send(first, 'en')).body).toMatchObject({ created: 1, wanted: [] });
  expect((await send(first, 'en', { after: position })).status).toBe(409);
  expect((await send(second, 'en', { upload: false })).body.error.message).toContain('The server lacks localeops.yml');
  await send(second, 'de');
  expect(await second.api.live('de:prod')).toEqual({ a: 'b' });
});
