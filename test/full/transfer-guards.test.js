import { describe, expect, test } from 'vitest';
import { startServer } from '../support/server.js';
import { CONFIG, hosted, project, reasons, transfers } from '../support/transfer.js';

test("push sends none of the proposal's drafts, however they came into the files", async () => {
  const repo = project({ 'localeops.yml': CONFIG.replace('none', 'pseudo'), 'fr.json': { hello: 'Salut {{name}}' } });
  const api = await startServer(['dev', repo.dir]);
  await api.sync();
  const clone = project();
  clone.git('fetch', '-q', repo.dir, '+refs/heads/*:refs/remotes/origin/*');
  const { push } = transfers(clone.dir, api);
  for (const how of [['-b', 'localeops/main'], ['--detach'], ['-b', 'review']]) {
    clone.git('checkout', '-q', ...how, 'origin/localeops/main');
    await expect(push({ force: true })).rejects.toThrow(/checkout of the proposal, localeops\/main.*switch to main/);
  }
  clone.write({ 'fr.json': { ...JSON.parse(clone.read('fr.json')), hello: 'Bonjour {{name}}' } });
  clone.git('commit', '-qam', 'Reword');
  expect(reasons(await push({ force: true }))).toEqual({ bye: 'proposed' });
  expect(await hosted(api, 'fr:prod')).toEqual({ hello: 'Bonjour {{name}}' });
});

describe('from a checkout that is behind a rename', () => {
  async function renamed(editedAs) {
    const [repo, behind] = [project(), project()];
    const api = await startServer(['dev', repo.dir]);
    if (editedAs === 'bye') await api.edit('fr:prod', 'bye', 'Adieu');
    repo.write({ 'en.json': { hello: 'Hello {{name}}', farewell: 'Bye' } });
    repo.git('commit', '-qam', 'Rename');
    await api.sync();
    if (editedAs === 'farewell') await api.post('/v1/profiles/fr:prod/keys', { key: 'farewell', value: 'Adieu' });
    const { push } = transfers(behind.dir, api);
    return {
      api,
      push(bye, options) {
        behind.write({ 'fr.json': { hello: 'Salut {{name}}', bye } });
        return push(options);
      },
      async proposed() {
        await api.sync();
        return JSON.parse(repo.git('show', 'localeops/main:fr.json')).farewell;
      },
    };
  }
  const inFrench = ({ skipped }) =>
    reasons({ skipped: skipped.filter(({ profile, key }) => profile === 'fr:prod' && key === 'bye') });

  test.each(['bye', 'farewell'])('a newer edit made under %s stays, until the push is forced', async (name) => {
    const { api, push, proposed } = await renamed(name);
    expect(inFrench(await push('Ciao'))).toEqual({ bye: 'newer' });
    expect(inFrench(await push(undefined, { prune: true }))).toEqual({ bye: 'conflict' });
    expect(inFrench(await push('Tchao'))).toEqual({ bye: 'conflict' });
    // This is what an earlier version's push sends.
    const keys = [{ key: 'bye', value: 'Tchao', expected: 'Ciao' }];
    expect((await api.post('/v1/profiles/fr:prod/keys/bulk', { keys, upsert: true })).errors).toHaveLength(1);
    expect(await proposed()).toBe('Adieu');
    expect(await hosted(api, 'en:prod')).not.toHaveProperty('bye');
    expect(inFrench(await push('Tchao', { force: true, locales: ['fr'] }))).toEqual({});
    expect(await proposed()).toBe('Tchao');
  });

  test("a person's own successive values follow the key", async () => {
    const { push, proposed } = await renamed();
    for (const value of ['Tchao', 'Salut', 'Ciao !']) {
      expect(inFrench(await push(value))).toEqual({});
      expect(await proposed()).toBe(value);
    }
  });
});
