import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../../src/access/service.ts';
import { checksOn, edited, SHOP, startApp, startShop } from '../support/app.js';
import { cli } from '../support/cli.js';
import { tempDir } from '../support/repo.js';

test('with an App id but no webhook secret, serve refuses to start', async () => {
  const { code, stderr } = await cli(['serve', '--port', '0', '--data', tempDir()], { env: { APP_ID: '1' } });
  expect(code).toBe(2);
  expect(stderr).toContain('WEBHOOK_SECRET');
});

test('an event without the right signature is refused', async () => {
  const { server } = await startApp();
  for (const signature of [
    {},
    { 'x-hub-signature-256': 'sha256=00' },
    { 'x-hub-signature-256': `sha256=${'0'.repeat(64)}` },
  ]) {
    const headers = { 'x-github-event': 'installation', ...signature };
    const { status } = await server.request('POST', '/api/github/webhooks', { installation: { id: 1 } }, headers);
    expect(status).toBe(401);
  }
});

test('a project follows its repository through a rename, a new default branch, suspension and reinstalling', async () => {
  const { github, repo, api, installation, store, data, settle } = await startShop();
  const save = async () => (await api.live('fr:prod')).save;
  repo.rename('garden');
  github.createRepository('acme/shop', { ...SHOP, 'locales/fr.json': { save: 'Intrus' } }, { private: false });
  github.takeEvents();
  await api.sync();
  expect(await save()).toBe('Enregistrer');
  expect((await store.findProject({ repoId: repo.id })).name).toBe('acme/garden');

  repo.push(edited(repo, 'fr', { save: 'Tronc' }), { branch: 'trunk' });
  repo.setDefaultBranch('trunk');
  await settle();
  expect(await save()).toBe('Tronc');

  installation.suspend();
  await settle();
  repo.push(edited(repo, 'fr', { save: 'Repris' }), { branch: 'trunk' });
  await settle();
  expect((await api.request('POST', '/v1/sync')).body.error.message).toContain('suspended');
  expect(await save()).toBe('Tronc');
  installation.unsuspend();
  await settle();
  expect(await save()).toBe('Repris');

  installation.uninstall();
  await settle();
  expect(existsSync(join(data, 'clones', `${repo.id}.git`))).toBe(false);
  expect(await store.findProject({ repoId: repo.id })).toBeUndefined();
  expect(await save()).toBe('Repris');
  github.install('acme', [repo]);
  await settle();
  expect((await store.findProject({ repoId: repo.id })).id).toBe(api.id);
});

test("after a transfer, neither owner's tokens reach the other's strings", async () => {
  const { github, repo, api, client, settle } = await startShop(
    {},
    { env: { LOCALEOPS_ALLOWED_OWNERS: 'acme, Globex' } },
  );
  github.install('globex', 'all');
  repo.transfer('globex');
  repo.push(edited(repo, 'fr', { save: 'Secret' }));
  await settle((events) => events.toReversed());
  const theirs = await client(repo);
  expect(theirs.id).not.toBe(api.id);
  expect((await theirs.live('fr:prod')).save).toBe('Secret');
  expect((await theirs.list('/v1/tokens')).map(({ name }) => name).sort()).toEqual(['default', 'test']);
  expect((await api.request('POST', '/v1/sync')).status).toBe(400);
  expect((await api.key('fr:prod', 'save')).value).toBe('Enregistrer');
});

test('an owner who is not allowed gets nothing, and a project made by hand is fed only once it is handed over', async () => {
  const app = await startApp();
  const { github, store } = app;
  const gappy = { ...SHOP, 'locales/fr.json': { save: 'Enregistrer' } };
  const [strange, repo] = ['stranger/site', 'acme/shop'].map((name) => github.createRepository(name, gappy));
  const { id } = await createProject(store, 'For the Action', repo.id);
  github.install('stranger');
  github.install('acme');
  await app.settle();
  expect(await store.projects()).toHaveLength(1);
  expect([
    ...strange.checks('main'),
    ...strange.pulls(),
    ...repo.pulls(),
    ...(await store.project(id).profiles()),
  ]).toEqual([]);
  expect(app.server.log()).toContain('LOCALEOPS_ALLOWED_OWNERS');
  expect(checksOn(repo, 'main', 'LocaleOps release')[0].output.summary).toContain(
    'created for this repository by hand',
  );

  await app.server.stop();
  await app.start({ LOCALEOPS_ADOPT_PROJECTS: id });
  expect(repo.pulls()).toHaveLength(1);
  expect(await store.project(id).profiles()).toHaveLength(2);
});

test('onboarding is offered once, only where there are locale files, and withdrawn when a config arrives', async () => {
  const { github, settle } = await startApp();
  const { 'localeops.yml': config, ...files } = SHOP;
  const [declined, overtaken] = ['acme/no', 'acme/own'].map((name) => github.createRepository(name, files));
  const plain = github.createRepository('acme/plain', { 'package.json': { name: 'plain' } });
  github.install('acme');
  await settle();
  expect([...plain.pulls(), ...plain.checks('main')]).toEqual([]);
  declined.pull(1).close();
  declined.deleteBranch(declined.pull(1).branch);
  declined.push(edited(declined, 'en', { dig: 'Dig' }));
  overtaken.push({ 'localeops.yml': config });
  plain.push(files);
  await settle();
  expect(declined.pulls()).toHaveLength(1);
  expect(overtaken.pulls()).toMatchObject([{ state: 'closed' }]);
  expect(plain.pulls()).toMatchObject([{ title: 'Configure LocaleOps' }]);
});

test('a repository joins and leaves an installation, even a public one that the App can still read', async () => {
  const { github, installation, store, settle } = await startShop();
  const repo = github.createRepository('acme/site', SHOP, { private: false });
  installation.add(repo);
  await settle();
  expect(checksOn(repo, 'main', 'LocaleOps release')).toHaveLength(1);
  installation.remove(repo);
  await settle();
  expect((await store.links.find({ repoId: repo.id })).status).toBe('removed');
});

test('with no list of owners, only the account that registered the App is served', async () => {
  const { github, store, settle } = await startApp({ env: { LOCALEOPS_ALLOWED_OWNERS: '' } });
  github.createRepository('stranger/site', SHOP);
  github.install('stranger');
  await settle();
  const { owner } = github.requests.find(({ route }) => route === 'GET /app').reply;
  github.createRepository(`${owner.login}/site`, SHOP);
  github.install(owner.login);
  await settle();
  expect((await store.projects()).map(({ name }) => name)).toEqual([`${owner.login}/site`]);
});
