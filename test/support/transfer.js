import { onTestFinished } from 'vitest';
import { listen } from '../../src/cli/service/listen.ts';
import { exportProject } from '../../src/client/export.ts';
import { httpClient } from '../../src/client/http.ts';
import { importProject } from '../../src/client/import.ts';
import { parseInput } from '../../src/operations/define.ts';
import { pull, push } from '../../src/operations/transfer.ts';
import { createRepo } from './repo.js';
import { startService } from './service.js';

export const CONFIG =
  'source: en\nfiles:\n  - path: "{locale}.json"\n    syntax: i18next\ntranslate: { provider: none }\n';

export const project = (files) =>
  createRepo({
    'localeops.yml': CONFIG,
    'en.json': { hello: 'Hello {{name}}', bye: 'Bye' },
    'fr.json': { hello: 'Salut {{name}}', bye: 'Ciao' },
    ...files,
  });

/** The transfer operations between a folder and a server. */
export function transfers(dir, { url, token }) {
  const client = httpClient(url, token);
  const runner =
    (operation) =>
    (input = {}, more = {}) =>
      operation.run({ dir, env: {}, client, ...more }, parseInput(operation.input, input));
  return { push: runner(push), pull: runner(pull), save: runner(exportProject), load: runner(importProject) };
}

/** A project without a repository, over HTTP. `intercept` sees each request first, and may answer it. */
export async function plainStore(intercept = () => undefined, place = {}) {
  const service = await startService(place);
  const api = await service.project();
  const server = await listen(
    async (request) => (await intercept(request)) ?? service.app.fetch(request),
    '127.0.0.1',
    0,
  );
  onTestFinished(() => server.close());
  return { ...api, url: server.url };
}

export const hosted = async (api, profile) =>
  Object.fromEntries((await api.list(`/v1/profiles/${profile}/keys`)).map(({ key, value }) => [key, value]));

export const reasons = ({ skipped }) => Object.fromEntries(skipped.map(({ key, reason }) => [key, reason]));
