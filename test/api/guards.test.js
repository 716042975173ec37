import { expect, test } from 'vitest';
import { parseJson } from '../../src/access/body.ts';
import { allows } from '../../src/access/caller.ts';
import { intakeRoutes } from '../../src/app/intake.ts';
import { OPERATIONS } from '../../src/operations/hosted/index.ts';
import { PROJECT_ROUTES } from '../../src/web/routes.ts';
import { startService } from '../support/service.js';
import { siteOf, visitor } from '../support/web.js';

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
const ones = (count) => Array(count).fill(1);

/** A request whose body never ends, and which counts the bytes that were asked of it. */
function endless(path, headers, method = 'POST') {
  const taken = { bytes: 0 };
  const pull = (stream) => {
    taken.bytes += 65_536;
    stream.enqueue(new Uint8Array(65_536).fill(32));
  };
  const body = new ReadableStream({ pull }, { highWaterMark: 0 });
  return { taken, request: new Request(`http://localhost${path}`, { method, headers, body, duplex: 'half' }) };
}

async function start() {
  const { store, project } = await startService();
  const api = await project();
  await api.post('/v1/profiles', { name: 'en:prod' });
  const { token: reader } = await api.post('/v1/tokens', { name: 'reader', scopes: ['read'] });
  const site = siteOf(store, { github: { start: async () => true } });
  async function flood(path, headers, method) {
    const { taken, request } = endless(path, headers, method);
    return [(await site.fetch(request)).status, taken.bytes];
  }
  return { api, reader, site, flood };
}

test('no route reads a body before it has checked the token and the scope', async () => {
  const { api, reader, site, flood } = await start();
  const writing = OPERATIONS.filter(({ route, scope }) => route.method !== 'GET' && !allows(['read'], scope));
  expect(writing.length).toBeGreaterThan(20);
  for (const { route } of writing) {
    const path = route.path.replace(/\{\w+\}/g, 'en:prod');
    expect(await flood(path, {}, route.method), path).toEqual([401, 0]);
    expect(await flood(path, { authorization: `Bearer ${reader}` }, route.method), path).toEqual([403, 0]);
  }
  expect(await flood('/mcp', { host: 'localhost' })).toEqual([401, 0]);

  const person = visitor(site);
  await person.post('/signin', { token: reader });
  const cookie = [...person.cookies].map((pair) => pair.join('=')).join('; ');
  for (const [, pattern] of PROJECT_ROUTES.filter(([method, path]) => method === 'POST' && path !== '/check')) {
    const path = `/p/${api.id}${pattern.replace(/:action\{(\w+).*/, '$1')}`;
    expect(await flood(path, { origin: site.url }), path).toEqual([401, 0]);
    expect(await flood(path, { origin: site.url, cookie }), path).toEqual([403, 0]);
  }
  for (const path of ['/signin', '/setup']) expect(await flood(path, { origin: site.url })).toEqual([413, 65_536]);
  expect(await flood('/login/token', {})).toEqual([400, 65_536]);

  const fields = ones(1001).map(() => ['value', '']);
  expect((await person.post(`/p/${api.id}/check`, fields)).text).toContain('more than 1,000 fields');
  expect((await person.post(`/p/${api.id}/check`, { seen: nested(100_000) })).status).toBe(400);
});

test('a webhook with no signature is not read, and a signed one keeps to the limits', async () => {
  const routes = intakeRoutes(async () => ({ verify: async () => true })).onError((error, c) => c.text(error.message));
  const { taken, request } = endless('/api/github/webhooks');
  expect([await (await routes.fetch(request)).text(), taken.bytes]).toEqual([expect.stringContaining('signature'), 0]);
  const headers = { 'x-hub-signature-256': `sha256=${'0'.repeat(64)}` };
  const answer = await routes.request(request.url, { method: 'POST', headers, body: `{"a":${nested(1000)}}` });
  expect(await answer.text()).toContain('more than 32 levels');
});

test('nesting and values are counted outside strings only', () => {
  const tricky = ['[{,'.repeat(50), '"', '\\', '\\"[[', 'é\\\\', { '\\': '",[' }];
  expect(parseJson(JSON.stringify(tricky), { values: 7 })).toEqual(tricky);
  expect(() => parseJson(JSON.stringify(tricky), { values: 6 })).toThrow('more than 6 values');
  expect(parseJson(nested(32), { values: 99 })).toHaveLength(1);
  expect(() => parseJson(`["\\\\",${nested(32)}]`, { values: 99 })).toThrow('more than 32 levels');
});

test('an error is short, however long the request was', async () => {
  const { api } = await start();
  const publish = (body) => api.request('POST', '/v1/profiles/en:prod/publish', body);
  expect(await publish({ keys: ones(500_000) })).toMatchObject({
    status: 413,
    body: { error: { message: 'The body has more than 300,000 values. Send less at a time.' } },
  });
  // One fault is named, so the other items were not validated.
  expect((await publish({ keys: ones(200_000) })).body.error.message).toMatch(/^keys\.0: [^;]+$/);
  expect((await publish({ keys: ones(2) })).body.error.message).toMatch(/^keys\.0: .+; keys\.1: /);

  const long = 'x'.repeat(200_000);
  const unknown = Object.fromEntries(ones(5000).map((_, at) => [`field${at}`, 1]));
  for (const body of [unknown, { [long]: 1 }, { chunk: long }, { keys: [long] }]) {
    expect((await publish(body)).body.error.message.length).toBeLessThanOrEqual(2000);
  }
  const { errors } = await api.post('/v1/profiles/en:prod/keys/bulk', { keys: [{ key: long, value: '' }] });
  expect(JSON.stringify(errors).length).toBeLessThan(5000);
});

test('MCP keeps to the same limits, and answers in its own protocol', async () => {
  const { api, reader, site } = await start();
  const headers = {
    host: 'localhost',
    accept: 'application/json, text/event-stream',
    'content-type': 'application/json',
  };
  async function send(token, body) {
    const init = { method: 'POST', headers: { ...headers, authorization: `Bearer ${token}` }, body };
    const response = await site.fetch(new Request(`${site.url}/mcp`, init));
    if (response.headers.has('mcp-session-id')) headers['mcp-session-id'] = response.headers.get('mcp-session-id');
    return [response.status, await response.text()];
  }
  const call = (token, method, params) => send(token, JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }));
  expect(await send(reader, nested(100_000))).toEqual([400, expect.stringMatching(/-32700.*32 levels/)]);
  expect(await call(reader, 'ping', ones(20_000))).toEqual([413, expect.stringContaining('10,000 values')]);

  const clientInfo = { name: 'test', version: '1' };
  await call(api.token, 'initialize', { protocolVersion: '2025-06-18', capabilities: {}, clientInfo });
  const [, text] = await call(api.token, 'prompts/get', { name: 'x', arguments: { ...ones(2000) } });
  expect(text).toContain('"error"');
  expect(text.length).toBeLessThan(3000);
});
