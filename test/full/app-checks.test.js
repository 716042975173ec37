import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checksOn, configWith, edited, startShop } from '../support/app.js';

test('a check blames a pull request only for what it brings in', async () => {
  const { repo, settle } = await startShop({ 'locales/de.json': { save: 'Speichern', water: 'Gieße {{alt}}' } });
  const open = (branch, files) => {
    repo.push(files, { branch });
    return repo.openPull(branch);
  };
  const reword = open('reword', edited(repo, 'en', { save: 'Keep' }));
  const cut = open('cut', { 'locales/en.json': '{\n  "save": "Sa' });
  const config = open('config', { 'localeops.yml': configWith('prevews: true\n') });
  await settle();

  const [check] = checksOn(repo, reword.sha);
  expect(check.conclusion).toBe('success');
  expect(check.output.summary).toContain('0 added, 1 changed, 0 removed\n- Translations made stale: 2');
  expect(check.annotations.map(({ path }) => path)).toEqual(['locales/de.json', 'locales/fr.json']);
  expect(checksOn(repo, cut.sha)).toMatchObject([
    {
      conclusion: 'failure',
      annotations: [{ start_line: 2 }],
      output: { summary: expect.stringContaining('0 removed') },
    },
  ]);
  expect(checksOn(repo, config.sha)).toMatchObject([
    { conclusion: 'failure', annotations: [{ path: 'localeops.yml', start_line: 6 }] },
  ]);

  repo.rerequest(check);
  config.merge('squash');
  const innocent = open('innocent', { 'README.md': 'Shop' });
  await settle();
  expect(checksOn(repo, reword.sha)).toHaveLength(2);
  expect(checksOn(repo, innocent.sha)).toMatchObject([{ conclusion: 'neutral' }]);
});

test('a pull request has preview profiles until it closes, and a fork has none', async () => {
  const { repo, api, settle } = await startShop({ 'localeops.yml': configWith('previews: true\n') });
  const names = async () => (await api.list('/v1/profiles')).map(({ name }) => name).sort();
  repo.push(edited(repo, 'fr', { save: 'Sauver' }), { branch: 'own' });
  const own = repo.openPull('own');
  const fork = repo.fork('stranger');
  fork.push({ ...edited(repo, 'en', { dig: 'Dig' }), ...edited(repo, 'fr', { water: '{{x}}' }) }, { branch: 'theirs' });
  const theirs = repo.openPull('theirs', { fork });
  await settle();
  await api.sync();
  expect(checksOn(repo, theirs.sha)).toMatchObject([{ conclusion: 'failure' }]);
  expect(await names()).toEqual(['en:pr-1', 'en:prod', 'fr:pr-1', 'fr:prod']);
  expect(await api.list('/v1/drafts')).toEqual([]);
  expect((await api.live('fr:pr-1')).save).toBe('Sauver');
  expect((await api.live('fr:prod')).save).toBe('Enregistrer');

  own.push(edited(repo, 'fr', { save: 'Garder' }));
  await settle();
  expect((await api.live('fr:pr-1')).save).toBe('Garder');
  own.close();
  await settle();
  expect(await names()).toEqual(['en:prod', 'fr:prod']);
});

test('the clone fetches only locale files, in batches, keeps the size limit and stores no token', async () => {
  const locales = ['de', 'es', 'it', 'ja', 'nl', 'pl', 'pt', 'sv', 'da', 'fi', 'cs', 'tr'];
  const files = Object.fromEntries(locales.map((name) => [`locales/${name}.json`, { save: name, water: '{{plant}}' }]));
  const { github, repo, api, data } = await startShop(
    { ...files, 'locales/de.json': { save: 'x'.repeat(2000) }, 'package.json': { name: 'shop' } },
    { env: { LOCALEOPS_MAX_FILE_BYTES: '1000' } },
  );
  expect(github.gitRequests.length).toBeLessThan(20);
  expect((await api.sync()).errors).toMatchObject([
    { file: 'locales/de.json', message: expect.stringContaining('limit') },
  ]);
  const git = (...args) => execFileSync('git', args, { cwd: join(data, 'clones', `${repo.id}.git`), encoding: 'utf8' });
  const objects = git('cat-file', '--batch-check', '--batch-all-objects');
  expect(objects).toContain(repo.git('rev-parse', 'main:locales/ja.json'));
  expect(objects).not.toContain(repo.git('rev-parse', 'main:package.json'));
  expect(git('config', '--local', '--list')).not.toMatch(/remote|http/);
});
