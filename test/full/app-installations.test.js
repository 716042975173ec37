import { expect, onTestFinished, test } from 'vitest';
import { checksOn, configWith, edited, PROPOSAL, SHOP, startApp, startShop } from '../support/app.js';
import { startModel } from '../support/model.js';
import { PATIENTLY } from '../support/server.js';

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [folder + path, content]));

function brokenPull(repo) {
  repo.push(edited(repo, 'fr', { water: 'Arrosez {{plante}}' }), { branch: 'typo' });
  return repo.openPull('typo');
}

test('a pull request is checked while the pass waits for the model', async () => {
  let answer;
  const thinking = new Promise((resolve) => (answer = resolve));
  const model = await startModel({ reply: () => thinking });
  const config = configWith().replace('pseudo', 'anthropic');
  const shop = await startShop({ 'localeops.yml': config }, { env: model.env });
  onTestFinished(() => answer());
  const { repo } = shop;
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  await shop.deliver();
  await expect.poll(() => model.requests.length, PATIENTLY).toBe(1);

  const pull = brokenPull(repo);
  await shop.deliver();
  await expect.poll(() => checksOn(repo, pull.sha), PATIENTLY).toMatchObject([{ conclusion: 'failure' }]);
  expect(repo.head(PROPOSAL)).toBeUndefined();
  answer();
  await shop.settle();
  expect(repo.read('locales/fr.json', PROPOSAL)).toContain('[fr] Dig');
});

test('the sweep checks a merge group whose event was missed, once', async () => {
  const shop = await startShop();
  const group = brokenPull(shop.repo).enqueue();
  shop.github.takeEvents();
  for (const _ of ['first', 'second']) {
    await shop.server.stop();
    await shop.start();
    expect(checksOn(shop.repo, group)).toMatchObject([{ conclusion: 'failure' }]);
  }
});

test('on all repositories, a fork gets no onboarding, but one that was chosen does', async () => {
  const app = await startApp({ env: { LOCALEOPS_ALLOWED_OWNERS: 'acme,ada' } });
  const { 'localeops.yml': _, ...files } = SHOP;
  const upstream = app.github.createRepository('upstream/shop', files);
  const repos = [upstream.fork('acme'), app.github.createRepository('acme/own', files), upstream.fork('ada')];
  app.github.install('acme', 'all');
  app.github.install('ada', [repos[2]]);
  await app.settle();
  expect(repos.map((repo) => repo.pulls().length)).toEqual([0, 1, 1]);
});

test('once an owner accepts a permission, the work that lacked it is done with a new token', async () => {
  const permissions = { metadata: 'read', contents: 'write', pull_requests: 'write' };
  const { repo, installation, settle } = await startShop({}, { permissions });
  const pull = brokenPull(repo);
  await settle();
  expect(repo.checks()).toEqual([]);

  permissions.checks = 'write';
  installation.acceptPermissions();
  await settle();
  expect(checksOn(repo, pull.sha)).toMatchObject([{ conclusion: 'failure' }]);
  expect(checksOn(repo, 'main', 'LocaleOps release')).toHaveLength(1);
});

test('a config in a subfolder is checked, released, proposed and followed when it moves', async () => {
  const app = await startApp();
  const english = { ...SHOP['locales/en.json'], dig: 'Dig' };
  const files = { ...SHOP, 'locales/en.json': english };
  const repo = app.github.createRepository('acme/shop', {
    ...inFolder('web/', files),
    ...inFolder('examples/a/', SHOP),
  });
  app.github.install('acme', [repo]);
  await app.settle();
  const api = await app.client(repo);
  expect(await api.live('en:prod')).toEqual(english);
  expect(repo.git('diff', '--name-only', 'main', PROPOSAL)).toBe('web/locales/fr.json');

  const [proposal] = repo.pulls('open');
  proposal.push({ 'web/locales/fr.json': { ...SHOP['locales/fr.json'], dig: 'Creuser' } });
  repo.push({ 'web/locales/en.json': { ...english, sow: 'Sow' }, ...inFolder('admin/', SHOP) });
  repo.push({ 'web/locales/fr.json': { save: 'Enregistrer', water: '{{plante}}' } }, { branch: 'typo' });
  const typo = repo.openPull('typo');
  await app.settle();
  expect(checksOn(repo, typo.sha)[0].annotations).toMatchObject([{ path: 'web/locales/fr.json' }]);
  proposal.merge();
  await app.settle();
  expect(await api.live('fr:prod')).toMatchObject({ dig: 'Creuser', sow: expect.stringMatching(/^(?!Sow$)/) });

  const moved = Object.keys(SHOP).flatMap((path) => [
    [`site/${path}`, repo.read(`web/${path}`)],
    [`web/${path}`, null],
  ]);
  repo.push({ ...Object.fromEntries(moved), 'admin/localeops.yml': null });
  await api.edit('fr:prod', 'save', 'Garder');
  await app.settle();
  expect(repo.read('site/locales/fr.json', PROPOSAL)).toContain('Garder');
  expect(checksOn(repo, 'main', 'LocaleOps release').at(-1).conclusion).toBe('success');
});

test('with several configs in subfolders and none at the root, a check says what to do', async () => {
  const app = await startApp();
  const repo = app.github.createRepository('acme/shop', { ...inFolder('web/', SHOP), ...inFolder('admin/', SHOP) });
  app.github.install('acme', [repo]);
  await app.settle();
  expect(repo.pulls()).toEqual([]);
  expect(repo.checks('main')[0].output.summary).toMatch(/admin.*web.*at the root/);
});
