import { describe, expect, test } from 'vitest';
import { takeWritten } from '../../src/sync/proposal/take-written.ts';
import { Sources } from '../../src/sync/sources.ts';
import { rehearse } from '../../src/sync/work/unit-of-work.ts';
import { usePostgres } from '../support/postgres.js';
import { tempDir } from '../support/repo.js';
import { startService } from '../support/service.js';
import { hosted, plainStore, project, transfers } from '../support/transfer.js';

const changesTo = (api, key) => api.list(`${api.keyPath('fr:prod', key)}/history`);
const tokenFor = async (api, name, scopes) => ({
  ...api,
  token: (await api.post('/v1/tokens', { name, scopes })).token,
});

const past = (value, createdAt = '2020-01-01T00:00:00.000Z') => {
  return { key: 'bye', action: 'updated', value, author: 'ana', commit: null, createdAt };
};

describe.each([
  ['SQLite', async () => ({})],
  ['PostgreSQL', usePostgres().place],
])('on %s', (_, newPlace) => {
  const store = async (intercept) => plainStore(intercept, await newPlace());

  async function exported() {
    const api = await store();
    await transfers(project().dir, await tokenFor(api, 'ana', ['write'])).push();
    await api.edit('fr:prod', 'hello', 'Bonjour {{name}}');
    await api.ok('DELETE', api.keyPath('fr:prod', 'bye'));
    return { api, archive: await transfers(tempDir(), await tokenFor(api, 'reader', ['read'])).save() };
  }

  test("an import restores authors and times once, under its own changes, and a deleted key's too", async () => {
    const [{ api, archive }, other] = [await exported(), await store()];
    const { load } = transfers(tempDir(), other);
    expect(await load({ archive })).toMatchObject({ history: 6 });
    expect(await load({ archive })).toMatchObject({ history: 0 });
    expect(await transfers(tempDir(), api).load({ archive })).toMatchObject({ history: 0 });
    const imported = async (key) => (await changesTo(api, key)).map((each) => ({ ...each, importedBy: 'admin' }));
    expect(await changesTo(other, 'bye')).toEqual(await imported('bye'));
    const [own, ...earlier] = await changesTo(other, 'hello');
    expect([own.importedBy, earlier]).toEqual([undefined, await imported('hello')]);
    expect(earlier.map(({ author }) => author)).toEqual(['admin', 'ana']);
  });

  test('without the admin scope, the strings are imported and the history waits', async () => {
    const [{ archive }, other] = [await exported(), await store()];
    const result = await transfers(tempDir(), await tokenFor(other, 'ci', ['write', 'publish'])).load({ archive });
    expect(result).toMatchObject({ history: 0, historyLeftOut: expect.stringContaining('"admin"'), skipped: [] });
    expect(await hosted(other, 'fr:prod')).toEqual({ hello: 'Bonjour {{name}}' });
    expect(await transfers(tempDir(), other).load({ archive })).toMatchObject({ keys: 0, history: 6 });
  });

  test('a long history goes in several requests, and a change from the future is left out', async () => {
    const [{ archive }, other] = [await exported(), await store()];
    const many = Array.from({ length: 4500 }, (_, n) => past(`v${n}`));
    archive.profiles[1].history = [...many, past('later', '2999-01-01T00:00:00.000Z')];
    const { load, save } = transfers(tempDir(), other);
    expect(await load({ archive })).toMatchObject({
      history: 4502,
      historyLeftOut: expect.stringMatching(/^1 change/),
    });
    expect((await save()).profiles[1].history.filter(({ key }) => key === 'bye')).toEqual(many);
    expect((await other.request('POST', '/v1/profiles/fr:prod/history', { changes: many })).status).toBe(400);
  });
});

test("a person's value that an old commit brings back is not dropped for being in an imported history", async () => {
  const service = await startService();
  const api = await service.project();
  await api.post('/v1/profiles', { name: 'fr:prod' });
  for (const [method, path, value] of [
    ['POST', '', 'Ciao'],
    ['PATCH', '/bye', 'Salut'],
  ])
    await api.ok(method, `/v1/profiles/fr:prod/keys${path}`, { ...(path === '' && { key: 'bye' }), value });
  await api.post('/v1/profiles/fr:prod/history', { changes: [past('Adieu')] });
  const stored = service.store.project(api.id);
  const conflictsFor = (value) =>
    rehearse(stored, { author: 'test' }, async (work) => {
      const profileKeys = work.profileKeys(await stored.profile('fr:prod'));
      await work.loadAll(profileKeys);
      const profileDrafts = await work.profileDrafts(profileKeys);
      const review = { work, envState: { commit: 'c' }, sources: new Sources([]), profileDrafts, forwardsOf: () => [] };
      return takeWritten(review, [{ locale: 'fr', key: 'bye', value, carried: 'human', over: null }]);
    });
  expect([await conflictsFor('Ciao'), await conflictsFor('Adieu')]).toEqual([0, 1]);
});
