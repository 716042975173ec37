import { onTestFinished } from 'vitest';
import { createProject } from '../../src/access/service.ts';
import { createApi } from '../../src/api/app.ts';
import { saveRequests } from '../../src/delivery/requests.ts';
import { openStore } from '../../src/store/open.ts';
import { tempDir } from './repo.js';

/** Calls the API through `fetch`, which may be an app's own. `ok` gives the body, and throws on an error status. */
export function apiClient(fetch, { url = 'http://localhost', token, publicKey }) {
  async function request(method, path, body, headers = { authorization: `Bearer ${token}` }) {
    const raw = typeof body === 'string' || body instanceof Uint8Array || body === undefined;
    const response = await fetch(new Request(url + path, { method, headers, body: raw ? body : JSON.stringify(body) }));
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : undefined };
  }
  async function ok(method, path, body) {
    const response = await request(method, path, body);
    if (response.status >= 300) throw new Error(`${method} ${path}: ${response.status} ${response.body.error.message}`);
    return response.body;
  }
  const keyPath = (profile, key) => `/v1/profiles/${profile}/keys/${encodeURIComponent(key)}`;
  return {
    url,
    token,
    publicKey,
    request,
    ok,
    keyPath,
    get: (path) => ok('GET', path),
    post: (path, body) => ok('POST', path, body),
    list: async (path) => (await ok('GET', path)).data,
    key: (profile, key) => ok('GET', keyPath(profile, key)),
    edit: (profile, key, value) => ok('PATCH', keyPath(profile, key), { value }),
    history: async (profile, key) =>
      (await ok('GET', `${keyPath(profile, key)}/history?perPage=200`)).data.map(({ value }) => value),
    live: async (profile, chunk = 'index') => (await ok('GET', `/cdn/${publicKey}/${profile}/${chunk}.json`)).strings,
    sync: (body) => ok('POST', '/v1/sync', body),
    /** Opens a draft and sets values in it. Returns its id. */
    async draft(target, values = {}, source = 'en:prod') {
      const { id } = await ok('POST', '/v1/drafts', { source, target });
      for (const [key, value] of Object.entries(values)) {
        await ok('PATCH', `/v1/drafts/${id}/keys/${encodeURIComponent(key)}`, { value });
      }
      return id;
    },
  };
}

/** The API in process, on a real SQLite file or the database that `env` names. `project()` gives a client for a new project. */
export async function startService({ env = {}, loopOf = async () => undefined, data = tempDir() } = {}) {
  const store = await openStore(env, data);
  onTestFinished(() => saveRequests().then(() => store.close()));
  const app = createApi({ store, env, loopOf });
  return {
    app,
    store,
    async project(name = 'Test') {
      const created = await createProject(store, name);
      return { id: created.id, ...apiClient(app.fetch, created) };
    },
  };
}
