import { brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { deliveryCache } from '../../src/api/delivery/cache.ts';
import { saveRequests } from '../../src/delivery/requests.ts';
import { config, startLoop } from '../support/loop.js';
import { tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { apiClient, startService } from '../support/service.js';

const HELLO = { 'en.json': { hello: 'Hello {{name}}', bye: 'Bye' }, 'fr.json': { hello: 'Bonjour {{name}}' } };

const cdn = (api, path, headers = {}, method = 'GET') =>
  api.request(method, `/cdn/${api.publicKey}/${path}`, undefined, headers);
const body = async (api, path) => (await cdn(api, path)).body;

async function publish(api, profile, strings, chunk) {
  await api.request('POST', '/v1/profiles', { name: profile });
  const keys = Object.entries(strings).map(([key, value]) => ({ key, value, chunk }));
  await api.post(`/v1/profiles/${profile}/keys/bulk`, { keys, upsert: true });
  return api.post(`/v1/profiles/${profile}/publish`);
}

// First, since saving takes in the whole process, and later tests leave counts for stores that are closed.
test('requests are counted by month and chunk, without a write for each', async () => {
  const { store, project } = await startService();
  const api = await project();
  await publish(api, 'fr:prod', { a: 'À' });
  await publish(api, 'fr:prod', { b: 'Bé' }, 'cart');
  const revision = await store.project(api.id).revision();
  for (const chunk of ['index', 'cart', 'index', 'nothing']) await cdn(api, `fr:prod/${chunk}.json`);
  const month = new Date().toISOString().slice(0, 7);
  const counts = (index) => [
    { month, chunk: 'cart', requests: 1 },
    { month, chunk: 'index', requests: index },
  ];
  expect((await api.get('/v1/usage')).delivery).toEqual(counts(2));
  expect(await store.project(api.id).revision()).toBe(revision);
  await saveRequests();
  await api.live('fr:prod');
  expect((await api.get('/v1/usage')).delivery).toEqual(counts(3));
  expect(await store.project(api.id).revision()).toBe(revision + 1);
});

describe('a bundle', () => {
  test('holds the live release, with its locale and syntax, and no hosted edit', async () => {
    const loop = await startLoop(HELLO);
    await loop.edit('fr:prod', 'hello', 'Salut {{name}}');
    const [{ id, commit, chunks, createdAt }] = await loop.list('/v1/profiles/fr:prod/releases');
    const own = { profile: 'fr:prod', locale: 'fr', commit };
    expect(await body(loop, 'fr:prod.json')).toEqual({ ...own, id, chunks, createdAt });
    expect(await body(loop, 'FR%3Aprod/index.json?v=2')).toEqual({
      ...own,
      chunk: 'index',
      release: id,
      syntax: 'i18next',
      strings: { hello: 'Bonjour {{name}}' },
    });
  });

  test('of a named release stays the same when the strings and the config change', async () => {
    const loop = await startLoop({ 'en.json': { a: 'A' }, 'fr.json': { a: 'À' } });
    const before = await body(loop, 'fr:prod/index.json');
    await loop.push({ 'localeops.yml': config('    syntax: icu\n') });
    expect(await body(loop, 'fr:prod/index.json')).toMatchObject({ syntax: 'icu', strings: before.strings });
    await loop.push({ 'localeops.yml': config('    prefix: web.\n'), 'fr.json': { a: 'Ah' } });
    const pinned = await cdn(loop, `fr:prod/index.json?release=${before.release}`);
    expect([pinned.body, pinned.headers.get('cache-control')]).toEqual([before, expect.stringContaining('immutable')]);
    const filled = await cdn(loop, `fr:prod/index.json?release=${before.release}&fallback=1`);
    expect(filled.headers.get('cache-control')).toContain('max-age=0');
    expect((await cdn(loop, `en:prod/index.json?release=${before.release}`)).status).toBe(404);
  });

  test('names the keys of another syntax in its chunk', async () => {
    const loop = await startLoop({
      'localeops.yml': config('  - path: "mail/{locale}.json"\n'),
      'en.json': { hello: 'Hello {{name}}' },
      'mail/en.json': { subject: 'For %{name}' },
    });
    expect(await body(loop, 'en:prod/index.json')).toMatchObject({
      syntax: 'i18next',
      syntaxes: { rails: ['subject'] },
    });
  });

  test('of a plain store follows the syntax that its source comes to have', async () => {
    const api = await (await startService()).project();
    await publish(api, 'en:prod', { a: 'A' });
    await publish(api, 'fr:prod', { a: 'À' });
    await publish(api, 'en:prod', { n: '{n, plural, one {#} other {#}}' });
    await api.post('/v1/profiles/fr:prod/publish');
    expect((await body(api, 'fr:prod/index.json')).syntax).toBe('icu');
  });

  test.each([
    ['de:prod/index.json', 404, 'no profile "de:prod"'],
    ['fr:prod/nothing.json', 404, 'no chunk "nothing"'],
    ['fr:prod/%E0%A4%A.json', 404, 'no chunk'],
    ['fr:prod/index', 404, 'no such route'],
    ['fr:prod/index.json?release=rel_0', 404, 'no release "rel_0"'],
    ['fr:prod/index.json?format=tree', 400, 'format: must be flat or nested'],
    ['fr:prod/index.json?fallback=maybe', 400, 'fallback: must be 1 or 0'],
  ])('%s is refused in a way that a browser can read and no cache keeps', async (path, status, message) => {
    const api = await (await startService()).project();
    await publish(api, 'fr:prod', { a: 'À' });
    const { headers, ...answer } = await cdn(api, path);
    expect(answer).toMatchObject({ status, body: { error: { message: expect.stringContaining(message) } } });
    expect([headers.get('access-control-allow-origin'), headers.get('cache-control')]).toEqual(['*', 'no-store']);
  });

  test("is out of reach of another project's key, and of a token", async () => {
    const { project } = await startService();
    const [api, other] = [await project(), await project()];
    await publish(api, 'fr:prod', { a: 'À' });
    expect((await cdn(api, 'fr:prod/index.json')).status).toBe(200);
    expect((await cdn(other, 'fr:prod/index.json')).status).toBe(404);
    expect((await cdn({ ...api, publicKey: api.token }, 'fr:prod/index.json')).status).toBe(404);
  });
});

describe('fallback', () => {
  test('takes the parent locale, then the source, and follows their releases', async () => {
    const loop = await startLoop({
      'en.json': { a: 'A', b: 'B', c: 'C' },
      'fr.json': { a: 'A fr', b: 'B fr' },
      'fr-CA.json': { a: 'A ca', c: '' },
    });
    expect(await body(loop, 'fr-CA:prod/index.json?fallback=1')).toMatchObject({
      strings: { a: 'A ca', b: 'B fr', c: 'C' },
      fallbacks: { fr: ['b'], en: ['c'] },
    });
    expect(await body(loop, 'fr-BE:prod/index.json?fallback=1')).toMatchObject({
      locale: 'fr',
      strings: { a: 'A fr' },
    });
    await loop.push({ 'en.json': { a: 'A', b: 'B', c: 'Sea' } });
    expect((await body(loop, 'fr-CA:prod/index.json?fallback=1')).strings.c).toBe('Sea');
  });

  test('never mixes the plural forms of two languages', async () => {
    const pots = { pot_zero: 'No pots', pot_one: '{{count}} pot', pot_other: '{{count}} pots' };
    const seeds = { seed_one: '{{count}} seed', seed_other: '{{count}} seeds' };
    const own = { pot_other: '{{count}} 鉢', bed_other: '{{count}} 床' };
    const loop = await startLoop({ 'en.json': { ...pots, ...seeds, bed: '{{count}} bed(s)' }, 'ja.json': own });
    expect((await body(loop, 'ja:prod/index.json?fallback=1')).strings).toEqual({ ...own, ...seeds });
  });
});

describe('format=nested', () => {
  test("gives the file's tree: no prefix, lists as lists, and any name", async () => {
    const file =
      '{"__proto__":{"constructor":"a"},"a.b":"flat","codes":{"0":"x","1":"y"},"steps":["one",{"b":["two"]}]}';
    const loop = await startLoop({
      'localeops.yml': 'source: en\nfiles:\n  - path: "{locale}/{chunk}.json"\n',
      'en/views/my page.json': file,
      'fr/views/my page.json': { steps: ['', { b: ['deux'] }] },
      'en/new.json': { a: 'A' },
    });
    const nested = async (path) => JSON.stringify(await body(loop, `${path}format=nested`));
    expect(await nested('en:prod/views/my%20page.json?')).toBe(file);
    expect(await nested('fr:prod/views/my%20page.json?')).toBe('{"steps":[null,{"b":["deux"]}]}');
    expect(await nested('fr:prod/views/my%20page.json?fallback=1&')).toBe(file.replace('two', 'deux'));
    expect(await nested('fr:prod/new.json?')).toBe('{}');
  });

  test('loses no key that is both a text and a parent, or very deep', async () => {
    const api = await (await startService()).project();
    const deep = Array(2000).fill('x').join('.');
    await publish(api, 'en:prod', { 'menu.file': 'File', 'menu.file.open': 'Open', [deep]: 'Deep' });
    const tree = await body(api, 'en:prod/index.json?format=nested');
    expect(tree.menu).toEqual({ file: 'File', 'file.open': 'Open' });
    expect(JSON.stringify(tree.x)).toContain('"Deep"');
  });
});

describe('caching', () => {
  test('a client gets the encoding that it takes, and a 304 until the release changes', async () => {
    const { app, project } = await startService();
    const api = await project();
    await publish(api, 'fr:prod', { a: 'À' });
    const get = (headers, method) => app.request(`/cdn/${api.publicKey}/fr:prod/index.json`, { headers, method });
    const plain = await get({ 'accept-encoding': 'br;q=0, gzip;q=0.0' });
    const text = await plain.text();
    for (const [accepted, encoding, decode] of [
      ['gzip, deflate, br, zstd', 'br', brotliDecompressSync],
      ['br;q=0, gzip;q=0.5', 'gzip', gunzipSync],
    ]) {
      const response = await get({ 'accept-encoding': accepted });
      expect([response.headers.get('content-encoding'), response.headers.get('vary')]).toEqual([
        encoding,
        'Accept-Encoding',
      ]);
      expect(decode(await response.arrayBuffer()).toString()).toBe(text);
    }
    const known = { 'if-none-match': `"other", ${plain.headers.get('etag')}` };
    expect([(await get(known)).status, (await get({}, 'HEAD')).status]).toEqual([304, 200]);
    expect((await get({}, 'OPTIONS')).headers.get('access-control-allow-headers')).toBe('*');
    await publish(api, 'fr:prod', { a: 'Ah' });
    expect((await get(known)).status).toBe(200);
  });

  async function watchedCache(maxBytes) {
    const { store, project } = await startService();
    const api = await project();
    const own = store.project(api.id);
    const [bundle, revision] = [vi.fn(own.bundle), vi.fn(own.revision)];
    const cache = deliveryCache({ ...store, project: () => ({ ...own, bundle, revision }) }, maxBytes);
    const get = async (chunk) =>
      (await cache.cachedReply(chunk, {})) ??
      cache.answer(chunk, api.publicKey, { profile: 'fr:prod', chunk, fallback: false, format: 'flat' }, {});
    return { api, get, bundle, revision };
  }

  test('a bundle is built once for a crowd, and not again after a write that releases nothing', async () => {
    const { api, get, bundle, revision } = await watchedCache();
    await publish(api, 'fr:prod', { a: 'À' });
    await Promise.all(Array.from({ length: 50 }, () => get('index')));
    expect(revision).toHaveBeenCalledTimes(1);
    await api.edit('fr:prod', 'a', 'Ah');
    await get('index');
    expect(bundle).toHaveBeenCalledTimes(1);
    revision.mockRejectedValue(new Error('The database is down.'));
    expect((await get('index')).status).toBe(200);
  });

  test('the cache is bounded, and a bundle too large for it is served all the same', async () => {
    const { api, get, bundle } = await watchedCache(8000);
    for (const [chunk, size] of Object.entries({ a: 4000, b: 4000, c: 9000 })) {
      await publish(api, 'fr:prod', { [chunk]: 'x'.repeat(size) }, chunk);
    }
    for (const chunk of ['a', 'a', 'b', 'a']) await get(chunk);
    expect(bundle).toHaveBeenCalledTimes(3);
    expect((await get('c')).body.length).toBeGreaterThan(9000);
  });
});

describe('the built server', () => {
  test("shows another process's release, rollback and revocation at once, and saves its counts", async () => {
    const data = tempDir();
    const writer = await (await startService({ data })).project();
    const server = await startServer(['serve', '--data', data]);
    const reader = apiClient(fetch, { ...writer, url: server.url });
    for (const value of ['1', '2', '3']) {
      await publish(writer, 'fr:prod', { a: value });
      for (const _ of [1, 2]) expect(await reader.live('fr:prod')).toEqual({ a: value });
    }
    await writer.post('/v1/profiles/fr:prod/rollback');
    const { body, headers } = await cdn(reader, 'fr:prod/index.json');
    expect(body.strings).toEqual({ a: '2' });
    expect((await cdn(reader, 'fr:prod/index.json', { 'if-none-match': headers.get('etag') })).status).toBe(304);
    expect(await cdn(reader, 'fr:prod/index.json', {}, 'HEAD')).toMatchObject({ status: 200, body: undefined });

    const key = (await writer.list('/v1/tokens')).find(({ kind }) => kind === 'public_key');
    await writer.ok('DELETE', `/v1/tokens/${key.id}`);
    expect((await cdn(reader, 'fr:prod/index.json')).status).toBe(404);
    expect(await server.stop()).toBe(0);
    expect((await writer.get('/v1/usage')).delivery).toMatchObject([{ chunk: 'index', requests: 9 }]);
  });

  test('has the loader, which is at most 3 KB gzipped', async () => {
    const { url } = await startServer(['serve', '--data', tempDir()]);
    const response = await fetch(`${url}/cdn/loader.js`);
    expect(response.headers.get('content-type')).toContain('text/javascript');
    const script = await response.text();
    expect(script).toContain('data-label');
    expect(gzipSync(script).length).toBeLessThanOrEqual(3000);
  });
});
