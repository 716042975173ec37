import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openEmbedded } from '../../src/hosted/embedded.ts';
import { watch } from '../../src/sync/loop.ts';
import { cli } from '../support/cli-in-process.js';
import { config, PROPOSAL, people } from '../support/loop.js';
import { createRepo, tempDir } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';

const en = { hi: 'Hi', bye: 'Bye', save: 'Save {name}' };
const fr = { hi: 'Salut', bye: 'Au revoir', save: 'Enregistrer {name}' };

function commandsIn(dir) {
  const run = async (...args) => {
    const result = await cli([...args, '--json'], { cwd: dir });
    if (result.code !== 0) throw new Error(`${args.join(' ')}: ${result.stdout}${result.stderr}`);
    return result.json();
  };
  return { run, value: async (profile, key) => (await run('keys', 'get', profile, key)).value };
}

/** Main, and a branch with other French, which is checked out. */
function start(more = '', branch = 'feature/Cart') {
  const repo = createRepo({ 'localeops.yml': config(more), 'en.json': en, 'fr.json': fr });
  repo.git('checkout', '-q', '-b', branch);
  repo.commit({ 'fr.json': { ...fr, hi: 'Coucou' } });
  return { repo, go: (...args) => repo.git('checkout', '-q', ...args), ...people(repo), ...commandsIn(repo.dir) };
}

test('dev on an older branch leaves prod to main, with the edits to its newer keys', async () => {
  const { repo, go, run, proposed } = start();
  go('main');
  repo.commit({ 'en.json': { ...en, help: 'Help' }, 'fr.json': { ...fr, help: 'Aide' } });
  await run('keys', 'set', 'fr:prod', 'help', 'Assistance');

  go('feature/Cart');
  const dev = await startServer(['dev', repo.dir]);
  expect(await dev.live('fr:prod')).toEqual({ ...fr, help: 'Aide' });
  expect(await dev.live('fr:feature-cart')).toEqual({ ...fr, hi: 'Coucou' });
  expect((await dev.get('/v1/overview')).environment).toBe('feature-cart');
  await dev.edit('fr:feature-cart', 'bye', 'Ciao');

  go('-b', 'other', 'main');
  await expect.poll(async () => (await dev.get('/v1/coverage')).source, PATIENTLY).toBe('en:other');
  const onFeature = () => people(repo).show('fr.json', 'localeops/feature/Cart');
  await expect.poll(onFeature, PATIENTLY).toContain('Ciao');
  await dev.stop();

  go('main');
  expect(await (await startServer(['dev', repo.dir])).live('fr:prod')).toEqual({ ...fr, help: 'Aide' });
  expect(proposed('fr.json')).toEqual({ ...fr, help: 'Assistance' });
});

test("after a first command on a feature branch, pull leaves main's files as they are", async () => {
  const { repo, go, run, value } = start();
  await run('keys', 'set', 'fr:prod', 'bye', 'Ciao');
  go('main');
  expect(await run('pull')).toMatchObject({ environment: 'main', files: [] });
  expect(repo.git('status', '--porcelain')).toBe('');
  expect(await run('sync')).toMatchObject({ branch: 'main', environment: 'main', proposal: null });
  expect([await value('fr:prod', 'hi'), await value('fr:main', 'hi')]).toEqual(['Coucou', 'Salut']);
});

test.each([
  ['that branch is gone', (repo) => repo.git('branch', '-D', 'feature/Cart')],
  ['environments says so', (repo) => repo.commit({ 'localeops.yml': config('environments: { main: prod }\n') })],
])('main takes over prod, with the edits of both, when %s', async (_, change) => {
  const { repo, go, run, proposed } = start();
  await run('keys', 'set', 'fr:prod', 'bye', 'Ciao');
  go('main');
  await run('keys', 'set', 'fr:main', 'save', 'Garder {name}');
  await run('keys', 'set', 'fr:main', 'bye', 'Adieu');
  await run('sync');
  change(repo);
  expect(await run('sync')).toMatchObject({ branch: 'main', environment: 'prod' });
  expect(proposed('fr.json')).toEqual({ hi: 'Salut', bye: 'Ciao', save: 'Garder {name}' });
  expect((await run('conflicts')).data).toMatchObject([{ profile: 'fr:prod', key: 'bye', hosted: 'Adieu' }]);
  expect((await run('sync')).proposal.changed).toBe(false);
});

test('a feature branch cannot take prod from main, and branches with like names stay apart', async () => {
  const { repo, go, run } = start();
  go('main');
  await run('sync');
  const environments = [];
  for (const branch of ['prod', 'a/b', 'a-b', 'pr-7', '日本語', 'constructor']) {
    go('-b', branch, 'main');
    repo.commit({ 'localeops.yml': config(`environments: { "${branch}": prod }\n`) });
    environments.push((await run('sync')).environment);
  }
  expect(environments).toEqual(['branch-prod', 'a-b', 'a-b-2', 'branch-pr-7', 'branch', 'constructor']);
  go('a/b');
  expect((await run('sync')).environment).toBe('a-b');
});

test('with environments, the first branch that it leaves out feeds dev, and the next does not replace it', async () => {
  const { go, run, value } = start('environments: { main: prod }\n');
  expect((await run('sync')).environment).toBe('dev');
  go('-b', 'other', 'main');
  expect((await run('sync')).environment).toBe('other');
  expect([await value('fr:dev', 'hi'), await value('fr:prod', 'hi')]).toEqual(['Coucou', 'Salut']);
});

test('a proposal, a detached head, a renamed main and a branch without a config get no environment', async () => {
  const { repo, go, run, value } = start();
  go('main');
  await run('keys', 'set', 'fr:prod', 'bye', 'Ciao');
  await run('sync');
  for (const place of [PROPOSAL, 'main^0']) {
    go(place);
    expect((await run('sync')).branch).toBe('main');
  }
  go('-b', 'old', 'main');
  repo.commit({ 'localeops.yml': null });
  expect(await value('fr:prod', 'bye')).toBe('Ciao');
  go('main');
  repo.git('branch', '-m', 'trunk');
  expect(await run('sync')).toMatchObject({ branch: 'trunk', environment: 'prod', proposal: { entries: 1 } });
  expect((await run('profiles')).data.map(({ name }) => name)).toEqual(['en:prod', 'fr:prod']);
});

test('a command that failed on main for want of a config does not keep prod from the branch that adds one', async () => {
  const repo = createRepo({ 'en.json': en, 'fr.json': fr });
  expect((await cli(['sync'], { cwd: repo.dir })).stderr).toContain('main has no localeops.yml');
  repo.git('checkout', '-q', '-b', 'set-up');
  repo.commit({ 'localeops.yml': config() });
  expect((await commandsIn(repo.dir).run('sync')).environment).toBe('prod');
});

test('a store that is restored into a shallow clone with a newer proposal says to fetch, and then goes on', async () => {
  const { repo, go, run, review } = start();
  const [backup, dir] = [join(tempDir(), 'backup.db'), tempDir()];
  go('main');
  await run('keys', 'set', 'fr:prod', 'hi', 'Bonjour');
  await run('sync');
  await run('backup', backup);
  review({ 'fr.json': { ...fr, hi: 'Bonjour', bye: 'Adieu' } });
  repo.commit({ 'fr.json': { ...fr, save: 'Garder {name}' } });

  repo.git('clone', '-q', '--depth=1', '--no-single-branch', `file://${repo.dir}`, dir);
  const git = (...args) => repo.git('-C', dir, ...args);
  git('branch', PROPOSAL, `origin/${PROPOSAL}`);
  const clone = commandsIn(dir);
  await clone.run('restore', backup, '--dev');
  const shallow = (await cli(['sync', '--json'], { cwd: dir })).json();
  expect(shallow.skipped).toMatchObject([{ message: expect.stringContaining('git fetch --unshallow') }]);
  expect(shallow).toMatchObject({ declined: 0, updated: 1, proposal: { changed: false } });

  git('fetch', '-q', '--unshallow');
  await clone.run('sync');
  const merged = git('merge-tree', '--write-tree', 'main', PROPOSAL);
  expect(JSON.parse(git('show', `${merged}:fr.json`))).toEqual({ hi: 'Bonjour', bye: 'Adieu', save: 'Garder {name}' });
});

const projectIn = (folder) => ({
  [`${folder}/localeops.yml`]: config(),
  [`${folder}/en.json`]: en,
  [`${folder}/fr.json`]: fr,
});

test('a config in a subfolder is followed from there, from the top, and by dev', async () => {
  const repo = createRepo(projectIn('web'));
  const { proposed, merge } = people(repo);
  await commandsIn(join(repo.dir, 'web')).run('keys', 'set', 'fr:prod', 'hi', 'Coucou');
  await commandsIn(repo.dir).run('sync');
  expect(proposed('web/fr.json')).toEqual({ ...fr, hi: 'Coucou' });
  merge();
  const dev = await startServer(['dev', repo.dir]);
  expect(await dev.live('fr:prod')).toEqual({ ...fr, hi: 'Coucou' });
});

test('of several configs, the store follows the one that it was first used with, and says so', async () => {
  const repo = createRepo({ ...projectIn('web'), ...projectIn('ios') });
  const sync = (folder) => commandsIn(join(repo.dir, folder)).run('sync');
  await expect(sync('')).rejects.toThrow('several configs: ios/localeops.yml, web/localeops.yml');
  await sync('web');
  await expect(sync('ios')).rejects.toThrow('follows web/localeops.yml, and not ios/localeops.yml');
  expect(await sync('')).toMatchObject({ created: 0, deleted: 0 });
});

test('a read does not wait for a pass, even on a branch that the store has not seen', async () => {
  const repo = createRepo({ 'localeops.yml': config(), 'en.json': en, 'fr.json': fr });
  const { repository, store, project } = await openEmbedded(repo.dir);
  onTestFinished(store.close);
  const watcher = watch({ project, repository, env: {} }, { passed() {}, failed() {} });
  await watcher.run({});
  await project.lock('write', async () => {
    expect(await watcher.environment()).toBe('prod');
    await (await openEmbedded(repo.dir)).store.close();
    repo.git('switch', '-c', 'other');
    expect(await watcher.environment()).toBeUndefined();
  });
});
