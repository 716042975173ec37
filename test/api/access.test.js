import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OPERATIONS } from '../../src/operations/hosted/index.ts';
import { startLoop } from '../support/loop.js';
import { tempDir } from '../support/repo.js';
import { startService } from '../support/service.js';

const bearer = (token) => ({ authorization: `Bearer ${token}` });
const pathOf = ({ route }, values = {}) => route.path.replace(/\{(\w+)\}/g, (_, name) => values[name] ?? 'x');

test('every operation wants a token, and one with its scope', async () => {
  const api = await (await startService()).project();
  const tokenWith = async (scopes) => (await api.post('/v1/tokens', { scopes })).token;
  const lacking = {
    runtime: await tokenWith(['publish']),
    write: await tokenWith(['publish']),
    publish: await tokenWith(['write']),
    admin: await tokenWith(['write', 'publish']),
  };
  for (const operation of OPERATIONS) {
    const status = async (headers) =>
      (await api.request(operation.route.method, pathOf(operation), undefined, headers)).status;
    expect(
      [await status({}), await status(bearer('i18n_at_wrong')), await status(bearer(api.publicKey))],
      operation.name,
    ).toEqual([401, 401, 401]);
    if (operation.scope !== 'read') expect(await status(bearer(lacking[operation.scope])), operation.name).toBe(403);
  }
  const readsWithBody = OPERATIONS.filter(({ scope, route }) => scope === 'read' && route.method !== 'GET');
  expect(readsWithBody.map(({ name }) => name)).toEqual(['check-strings']);
});

test("one project's token reaches nothing of another's", async () => {
  const loop = await startLoop({ 'en.json': { a: 'A' }, 'fr.json': { a: 'Un' } });
  const draft = await loop.draft('fr:prod', { a: 'Une' });
  await loop.edit('fr:prod', 'a', 'Hébergé');
  await loop.push({ 'fr.json': { a: 'Git' } });
  const [[conflict], [token], [release]] = await Promise.all(
    ['conflicts', 'tokens', 'profiles/fr:prod/releases'].map((path) => loop.list(`/v1/${path}`)),
  );
  const other = await loop.another();
  const bodies = {
    'create-key': { key: 'b', value: 'B' },
    'suggest-string': { key: 'a' },
    'add-experiment-metric': { metric: 'm', role: 'goal' },
    'create-chunk': { name: 'c' },
    'update-draft-key': { value: 'x' },
    'resolve-conflict': { action: 'dismiss' },
    'review-text': { value: 'x' },
    'import-history': { changes: [] },
  };

  // Any project may name any environment, so these two routes answer with its own.
  const rules = { source: 'en', checks: {}, placeholders: [], ignore: [], glossary: [], writing: [] };
  await other.post('/v1/rules/staging', { rules });
  expect(await loop.get('/v1/rules/staging')).toEqual({ fed: false, rules: null });
  expect(await other.get('/v1/rules/prod')).toEqual({ fed: false, rules: null });

  for (const operation of OPERATIONS.filter(({ route }) => /\{(?!environment)/.test(route.path))) {
    const { method, path } = operation.route;
    const id = { drafts: draft, conflicts: conflict.id, tokens: token.id }[path.split('/')[2]];
    const body = bodies[operation.name] ?? (operation.input.shape.keys ? { keys: [] } : undefined);
    const query = ['explain-key', 'string-aids'].includes(operation.name) ? '?key=a' : '';
    expect(
      (await other.request(method, pathOf(operation, { id, profile: 'fr:prod', key: 'a' }) + query, body)).status,
      operation.name,
    ).toBe(404);
  }
  for (const path of ['profiles', 'drafts', 'conflicts', 'syncs']) expect(await other.list(`/v1/${path}`)).toEqual([]);
  await expect(other.live('fr:prod')).rejects.toThrow('404');
  await other.post('/v1/profiles', { name: 'fr:prod' });
  expect((await other.request('POST', '/v1/profiles/fr:prod/rollback', { release: release.id })).status).toBe(404);
});

test('a token is stored only as a hash, shown once, and dead once revoked', async () => {
  const data = tempDir();
  const api = await (await startService({ data })).project();
  const { id, token } = await api.post('/v1/tokens', { name: 'ci', scopes: ['write'] });
  expect((await api.request('GET', '/v1/whoami', undefined, bearer(token))).body).toMatchObject({
    name: 'ci',
    scopes: ['write'],
  });
  expect(JSON.stringify(await api.list('/v1/tokens'))).not.toContain('i18n_at_');
  const stored = readdirSync(data)
    .filter((name) => name.startsWith('localeops.db'))
    .map((name) => readFileSync(join(data, name), 'latin1'))
    .join();
  expect([stored.includes(api.publicKey), stored.includes(token)]).toEqual([true, false]);
  await api.ok('DELETE', `/v1/tokens/${id}`);
  expect((await api.request('GET', '/v1/profiles', undefined, bearer(token))).status).toBe(401);
  const last = (await api.list('/v1/tokens')).find(({ kind }) => kind === 'token');
  expect((await api.request('DELETE', `/v1/tokens/${last.id}`)).status).toBe(409);
});

test('each token has its own rate limit, with Retry-After', async () => {
  const service = await startService({ env: { LOCALEOPS_RATE_LIMIT: '2' } });
  const [one, two] = [await service.project(), await service.project()];
  await one.get('/v1/profiles');
  await one.get('/v1/profiles');
  const { status, headers } = await one.request('GET', '/v1/profiles');
  expect([status, Number(headers.get('retry-after')) > 0]).toEqual([429, true]);
  expect(await two.list('/v1/profiles')).toEqual([]);
});

test('health and the OpenAPI document need no token, and the document has every operation', async () => {
  const api = await (await startService()).project();
  const open = (path) => api.request('GET', path, undefined, {});
  expect([
    (await open('/healthz')).status,
    (await open('/readyz')).status,
    (await open('/nothing')).body.error.code,
  ]).toEqual([200, 200, 'not_found']);
  const { paths } = (await open('/openapi.json')).body;
  expect(
    Object.values(paths)
      .flatMap(Object.values)
      .map(({ operationId }) => operationId)
      .sort(),
  ).toEqual(OPERATIONS.map(({ name }) => name).sort());
  expect(paths['/v1/profiles/{profile}/keys'].post).toMatchObject({
    parameters: [{ name: 'profile', in: 'path', required: true }],
    requestBody: { content: { 'application/json': { schema: { required: ['key', 'value'] } } } },
    responses: { 201: {} },
  });
});
