import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shop, startDev } from '../mcp/shop.js';
import { overHttp, overStdio, userEnv } from '../support/mcp.js';
import { tempDir, writeFiles } from '../support/repo.js';

const message = (id, method, params) => JSON.stringify({ jsonrpc: '2.0', id, method, params });
const INITIALIZE = message(1, 'initialize', {
  protocolVersion: '2025-06-18',
  capabilities: {},
  clientInfo: { name: 'test', version: '1' },
});

test('bad lines are answered, stdout holds only protocol, and the process ends with its input', async () => {
  const child = spawn(process.execPath, [process.env.LOCALEOPS_TEST_CLI, 'mcp', '--json'], {
    cwd: shop().dir,
    env: userEnv(),
  });
  const lines = [
    INITIALIZE,
    'not json',
    '{"id":2}',
    '',
    message(3, 'tools/call', { name: 'auth_check', arguments: { text: 'x'.repeat(33 * 2 ** 20) } }),
    message(4, 'no/such/method'),
    message(5, 'tools/call', { name: 'i18n_coverage' }),
  ];
  child.stdin.end(`${lines.join('\n')}\n`);
  const [output, [code]] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
  const answers = Buffer.concat(output).toString().trimEnd().split('\n').map(JSON.parse);
  expect(answers.flatMap(({ error }) => error?.code ?? [])).toEqual([-32700, -32600, -32600, -32601]);
  expect(answers.find(({ id }) => id === 5).result.structuredContent.sourceKeyCount).toBe(3);
  expect(code).toBe(0);
});

test('each failure says what to do next, and the log rolls over', async () => {
  const dir = tempDir();
  const { failure, env } = await overStdio(dir);
  writeFiles(env.HOME, { '.local/state/localeops/mcp.log': 'x'.repeat(2 ** 20) });
  expect(await failure('i18n_coverage')).toContain('Call i18n_init');
  expect(await failure('i18n_list_profiles', { perPage: 1 })).toMatch(/"perPage".*page, per_page/);
  expect(await failure('i18n_list_profile')).toContain('The nearest is i18n_list_profiles');
  const log = readFileSync(join(env.HOME, '.local/state/localeops/mcp.log'), 'utf8').trimEnd().split('\n');
  expect(log.map((line) => JSON.parse(line).outcome)).toEqual(['invalid_config', 'invalid_input', 'invalid_input']);
});

/** `fetch` would not send another Host. */
async function post({ url }, headers, body = INITIALIZE) {
  const accept = 'application/json, text/event-stream';
  const options = { method: 'POST', headers: { accept, 'content-type': 'application/json', ...headers } };
  const [response] = await once(request(`${url}/mcp`, options).end(body), 'response');
  await response.toArray();
  return response;
}

test('over HTTP each request needs its own token, and a Host and Origin of the server', async () => {
  const server = await startDev(shop());
  const authorization = `Bearer ${server.token}`;
  const status = async (...args) => (await post(server, ...args)).statusCode;
  expect(await status({})).toBe(401);
  expect(await status({ authorization: `Bearer ${server.publicKey}` })).toBe(401);
  expect(await status({ authorization, host: 'other.example' })).toBe(403);
  expect(await status({ authorization, origin: 'https://other.example' })).toBe(403);
  expect(await status({ authorization, origin: 'null' })).toBe(403);
  expect(await status({ authorization }, '{')).toBe(400);

  const opened = await post(server, { authorization, origin: server.url });
  const session = { 'mcp-session-id': opened.headers['mcp-session-id'] };
  const ping = message(2, 'ping');
  const other = await server.post('/v1/tokens', { scopes: ['read'] });
  expect(await status({ ...session, authorization }, ping)).toBe(200);
  expect(await status(session, ping)).toBe(401);
  expect(await status({ ...session, authorization: `Bearer ${other.token}` }, ping)).toBe(404);
});

test("over HTTP the tools follow the token, none touches the server's machine, and a session ends with its token", async () => {
  const server = await startDev(shop());
  const admin = await overHttp(server);
  const local = ['detect_project', 'auth_logout', 'i18n_check', 'i18n_init', 'i18n_translate_draft'];
  expect(admin.names.filter((name) => local.includes(name))).toEqual([]);
  expect(await admin.failure('detect_project')).toContain('over stdio');
  expect(await admin.failure('i18n_pull_keys', { locales: ['de'] })).toContain('invalid_input');
  expect((await admin.call('list_resources', { kind: 'sdk_keys' })).items).toEqual([{ key: server.publicKey }]);

  const { id, token } = await server.post('/v1/tokens', { scopes: ['read'] });
  const reader = await overHttp({ url: server.url, token });
  expect(reader.names).toEqual(admin.tools.filter((tool) => tool.annotations.readOnlyHint).map(({ name }) => name));
  await server.ok('DELETE', `/v1/tokens/${id}`);
  await expect(reader.call('auth_check')).rejects.toThrow('revoked');
});

test('a stream that waits for notifications is ended, not cut, at shutdown', async () => {
  const server = await startDev(shop());
  const authorization = `Bearer ${server.token}`;
  const id = (await post(server, { authorization })).headers['mcp-session-id'];
  const headers = { authorization, accept: 'text/event-stream', 'mcp-session-id': id };
  const stream = await fetch(`${server.url}/mcp`, { headers });
  const [text, code] = await Promise.all([stream.text(), server.stop()]);
  expect([stream.status, text.replaceAll(': keepalive\n\n', ''), code]).toEqual([200, '', 0]);
});
