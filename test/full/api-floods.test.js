import { expect, test } from 'vitest';
import { createProject } from '../../src/access/service.ts';
import { openStore } from '../../src/store/open.ts';
import { tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { apiClient } from '../support/service.js';

test('a server with little memory refuses 24 MB of brackets or of values, from any token, and goes on', async () => {
  const data = tempDir();
  const store = await openStore({}, data);
  const { token } = await createProject(store, 'Shop');
  await store.close();
  const server = await startServer(['serve', '--data', data], { env: { NODE_OPTIONS: '--max-old-space-size=200' } });
  const api = apiClient(fetch, { url: server.url, token });
  const reader = await api.post('/v1/tokens', { name: 'reader', scopes: ['read'] });
  const brackets = '['.repeat(12e6) + ']'.repeat(12e6);
  const values = `{"keys":[${'{},'.repeat(8e6)}{}]}`;
  const paths = ['/v1/profiles/en:prod/strings/check', '/v1/profiles/en:prod/publish', '/v1/sync', '/mcp'];
  async function statuses(secret, body) {
    const found = [];
    for (const path of paths) {
      found.push((await api.request('POST', path, body, { authorization: `Bearer ${secret}` })).status);
    }
    return found;
  }
  expect(await statuses(reader.token, brackets)).toEqual([413, 403, 403, 413]);
  expect(await statuses(token, brackets)).toEqual([413, 400, 400, 400]);
  expect(await statuses(token, values)).toEqual([413, 413, 413, 413]);

  // With no length given, the limit is met while reading.
  const init = { method: 'POST', headers: { authorization: `Bearer ${reader.token}` }, duplex: 'half' };
  expect((await fetch(server.url + paths[0], { ...init, body: new Blob([brackets]).stream() })).status).toBe(413);
  expect(await api.get('/healthz')).toEqual({ status: 'ok' });
});
