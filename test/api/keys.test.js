import { describe, expect, test } from 'vitest';
import { startService } from '../support/service.js';

async function plainStore(strings = {}) {
  const api = await (await startService()).project();
  for (const [name, values] of Object.entries({ 'en:prod': {}, ...strings })) {
    await api.post('/v1/profiles', { name });
    const keys = Object.entries(values).map(([key, value]) => ({ key, value }));
    await api.post(`/v1/profiles/${name}/keys/bulk`, { keys });
  }
  return api;
}
const KEYS = '/v1/profiles/en:prod/keys';
const names = async (api, path) => (await api.list(path)).map(({ key }) => key);

describe('profiles', () => {
  test('are created once, whatever the spelling of the locale', async () => {
    const api = await plainStore();
    const created = await api.request('POST', '/v1/profiles', { name: 'pt_br:staging' });
    expect(created).toMatchObject({
      status: 201,
      body: { id: expect.stringMatching(/^prof_/), name: 'pt-BR:staging', keyCount: 0, publishedAt: null },
    });
    expect((await api.request('POST', '/v1/profiles', { name: 'PT-BR:staging' })).status).toBe(409);
    expect(await api.ok('DELETE', '/v1/profiles/pt_BR:staging')).toEqual({ deleted: true });
    expect(await api.list('/v1/profiles')).toMatchObject([{ name: 'en:prod' }]);
  });

  test.each([
    ['abcde:a_b-1', 201],
    ['es-419:prod', 201],
    ['zh-Hant:prod', 201],
    ['fr', 400],
    ['f:prod', 400],
    ['fr:Prod', 400],
    ['fr:', 400],
    ['../x:prod', 400],
  ])('the name %s gets %i', async (name, status) =>
    expect((await (await plainStore()).request('POST', '/v1/profiles', { name })).status).toBe(status),
  );
});

describe('a key', () => {
  test('is created, changed field by field and deleted, and its history outlives it', async () => {
    const api = await plainStore();
    const { id } = await api.post(KEYS, { key: 'a', value: 'A', description: 'First', chunk: 'shop' });
    expect((await api.request('POST', KEYS, { key: 'a', value: 'B' })).status).toBe(409);
    expect(await api.edit('en:prod', 'a', 'B')).toMatchObject({
      id,
      value: 'B',
      description: 'First',
      chunk: 'shop',
      updatedBy: 'admin',
    });
    expect(await api.ok('PATCH', `${KEYS}/a`, { description: null })).toMatchObject({ value: 'B', description: null });
    expect(await api.list('/v1/profiles/en:prod/chunks')).toEqual([{ name: 'shop', keyCount: 1 }]);
    await api.ok('DELETE', `${KEYS}/a`);
    for (const method of ['GET', 'DELETE', 'PATCH']) expect((await api.request(method, `${KEYS}/a`)).status).toBe(404);
    expect(await api.history('en:prod', 'a')).toEqual([null, 'B', 'A']);
    expect((await api.get('/v1/profiles/en:prod')).keyCount).toBe(0);
  });

  test.each([
    'a/b',
    '100%',
    '%2F',
    '%25',
    'what?#',
    'Saved. Carry on.',
    '__proto__',
    'line\nbreak',
    '🌱',
    "'; drop table keys; --",
    'é'.repeat(4096),
  ])('may have any name (%#)', async (key) => {
    const api = await plainStore({ 'en:prod': { other: 'x' } });
    await api.post(KEYS, { key, value: 'A' });
    expect(await api.edit('en:prod', key, 'B')).toMatchObject({ key, value: 'B' });
    await api.post('/v1/profiles/en:prod/publish');
    expect(Object.entries(await api.live('en:prod'))).toContainEqual([key, 'B']);
  });

  test.each([
    [{ key: '', value: 'A' }, /key/],
    [{ key: 'k'.repeat(4097), value: 'A' }, /4096/],
    [{ key: 'a', value: 'é'.repeat(33_000) }, /64 KiB/],
    [{ key: 'a', value: '\ud800' }, /surrogate/],
    [{ key: 'a', value: 1 }, /value/],
    [{ key: 'a', value: 'A', chunk: '../x' }, /chunk/],
    [{ key: 'a', value: 'A', descripton: 'typo' }, /descripton/],
    ['{"key": "a",', /JSON/],
    ['[]', /object/],
    [Buffer.from('{"key":"a","value":"\xe9"}', 'latin1'), /UTF-8/],
  ])('is refused with the cause when the body is bad (%#)', async (body, message) => {
    const api = await plainStore();
    expect(await api.request('POST', KEYS, body)).toMatchObject({
      status: 400,
      body: { error: { code: 'invalid_input', message: expect.stringMatching(message) } },
    });
    expect(await api.list(KEYS)).toEqual([]);
  });
});

describe('bulk requests', () => {
  test('count each outcome, and a bad key does not stop the rest', async () => {
    const api = await plainStore({ 'en:prod': { a: 'A', b: 'B' } });
    const keys = [
      { key: 'a', value: 'A' },
      { key: 'b', value: 'Bee' },
      { key: 'c', value: 3 },
      null,
      { key: 'bulk', value: 'D' },
      { key: '..', value: 'E' },
    ];
    expect(await api.post(`${KEYS}/bulk`, { keys, upsert: true })).toMatchObject({
      created: 2,
      updated: 1,
      unchanged: 1,
      errors: [{ key: 'c' }, { key: '' }],
    });
    expect(await api.post(`${KEYS}/bulk`, { keys: [{ key: 'a', value: 'X' }] })).toMatchObject({
      updated: 0,
      errors: [{ key: 'a' }],
    });
    expect(await api.list(`${KEYS}?key=..`)).toMatchObject([{ value: 'E' }]);
    expect(await api.ok('DELETE', `${KEYS}/bulk`, { keys: ['bulk', '..', '..', 'nothing'] })).toEqual({ deleted: 2 });
  });

  test('take at most 500 keys, and parallel ones lose nothing', async () => {
    const api = await plainStore();
    const batch = (name, length) => ({
      keys: Array.from({ length }, (_, at) => ({ key: `${name}${at}`, value: 'x' })),
    });
    expect((await api.request('POST', `${KEYS}/bulk`, batch('a', 501))).status).toBe(400);
    await Promise.all(['a', 'b', 'c', 'a'].map((name) => api.post(`${KEYS}/bulk`, batch(name, 500))));
    expect((await api.get('/v1/profiles/en:prod')).keyCount).toBe(1500);
    expect((await api.get(`${KEYS}?perPage=999&page=8`)).meta).toEqual({
      total: 1500,
      page: 8,
      perPage: 200,
      hasMore: false,
    });
    expect((await api.get(KEYS)).meta).toEqual({ total: 1500, page: 1, perPage: 50, hasMore: true });
    expect((await api.request('GET', `${KEYS}?page=0`)).status).toBe(400);
  });
});

describe('finding keys', () => {
  const strings = {
    'en:prod': {
      sale: '50% off',
      summer: 'Summer',
      a_b: 'Under',
      seed_one: '{{count}} seed',
      seed_other: '{{count}} seeds',
    },
    'fr:prod': { sale: '', summer: 'Été' },
    'ja:prod': { sale: '半額', summer: '夏', a_b: '下', seed_other: '{{count}}粒', orphan: '孤' },
  };

  test('q is plain text, in names and values, in any case', async () => {
    const api = await plainStore(strings);
    expect(await names(api, `${KEYS}?q=%25`)).toEqual(['sale']);
    expect(await names(api, `${KEYS}?q=A_`)).toEqual(['a_b']);
    expect(await names(api, '/v1/profiles/fr:prod/keys?q=éTÉ')).toEqual(['summer']);
  });

  test('missing and coverage count a plural group by the forms that the locale needs', async () => {
    const api = await plainStore(strings);
    expect(await names(api, '/v1/profiles/fr:prod/keys?missing=true')).toEqual([
      'a_b',
      'sale',
      'seed_many',
      'seed_one',
      'seed_other',
    ]);
    expect(await names(api, '/v1/profiles/ja:prod/keys?missing=true')).toEqual([]);
    expect(await api.get('/v1/coverage?source=en:prod')).toMatchObject({
      sourceKeyCount: 4,
      profiles: {
        'en:prod': { count: 4, coverage: 1, missing: 0, stale: 0 },
        'fr:prod': { count: 1, coverage: 0.25 },
        'ja:prod': { count: 4, coverage: 1 },
      },
    });
  });

  test('coverage is 1 only when complete', async () => {
    const all = Object.fromEntries(Array.from({ length: 400 }, (_, at) => [`k${at}`, 'x']));
    const api = await plainStore({ 'en:prod': all, 'fr:prod': { ...all, k0: '' } });
    expect((await api.get('/v1/coverage')).profiles['fr:prod'].coverage).toBe(0.99);
    await api.edit('fr:prod', 'k0', 'y');
    expect((await api.get('/v1/coverage')).profiles['fr:prod'].coverage).toBe(1);
  });
});

describe('without a repository', () => {
  test('nothing is served until it is published, and a chunk can be published alone', async () => {
    const api = await plainStore({ 'en:prod': { a: 'A' } });
    await api.post(KEYS, { key: 'b', value: 'B', chunk: 'shop' });
    await expect(api.live('en:prod')).rejects.toThrow('no release');
    await api.post('/v1/profiles/en:prod/publish', { chunk: 'shop' });
    expect([await api.live('en:prod'), await api.live('en:prod', 'shop')]).toEqual([{}, { b: 'B' }]);
    await api.ok('DELETE', `${KEYS}/b`);
    expect(await api.live('en:prod', 'shop')).toEqual({ b: 'B' });
    await api.post('/v1/profiles/en:prod/publish');
    expect(await api.live('en:prod')).toEqual({ a: 'A' });
    await api.post('/v1/profiles/en:prod/rollback');
    expect(await api.live('en:prod', 'shop')).toEqual({ b: 'B' });
  });

  test('a submitted draft goes into the profile, but not over what a person wrote meanwhile', async () => {
    const api = await plainStore({ 'en:prod': { a: 'Ant', b: 'Bee', c: 'Cat' }, 'fr:prod': {} });
    const id = await api.draft('fr:prod', { a: 'Fourmi' });
    expect(await api.post(`/v1/drafts/${id}/translate`, { provider: 'pseudo' })).toMatchObject({
      translated: 2,
      remaining: 0,
    });
    await api.post('/v1/profiles/fr:prod/keys', { key: 'c', value: 'Chat' });
    expect((await api.post(`/v1/drafts/${id}/submit`)).status).toBe('merged');
    expect((await api.list('/v1/profiles/fr:prod/keys')).map(({ value }) => value)).toEqual([
      'Fourmi',
      expect.stringContaining('⟦'),
      'Chat',
    ]);
    expect((await api.request('POST', '/v1/sync')).status).toBe(400);
  });
});
