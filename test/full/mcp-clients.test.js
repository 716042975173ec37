import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { pipeline } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { NODE_24 } from '../../scripts/node24.mjs';
import { shop, startDev } from '../mcp/shop.js';
import { userEnv } from '../support/mcp.js';
import { tempDir } from '../support/repo.js';

const installed = (path) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));

/** Both tools need a newer Node than LocaleOps does. */
const run = (tool, args, cwd = tempDir()) =>
  promisify(execFile)(NODE_24, [installed(`.bin/${tool}`), ...args], {
    cwd,
    env: userEnv({ NO_COLOR: '1', DO_NOT_TRACK: '1' }),
    maxBuffer: 2 ** 24,
  }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });

const TARGETS = {
  stdio: async () => [process.execPath, process.env.LOCALEOPS_TEST_CLI, 'mcp'],
  async HTTP(repo) {
    const { url, token } = await startDev(repo);
    return [`${url}/mcp`, '--header', `Authorization: Bearer ${token}`];
  },
};

test.each(Object.keys(TARGETS))("Inspector's CLI lists, calls, reads and prompts over %s", async (transport) => {
  const repo = shop();
  const target = await TARGETS[transport](repo);
  const inspect = async (...args) =>
    JSON.parse((await run('mcp-inspector', ['--cli', ...target, '--method', ...args], repo.dir)).stdout);

  // With --strict it fails on a schema that some clients could not use.
  expect((await inspect('tools/list', '--strict')).tools.map(({ name }) => name)).toContain('i18n_sync');
  const gaps = await inspect(
    'tools/call',
    '--tool-name',
    'i18n_list_gaps',
    '--tool-arg',
    'profile=de:prod',
    'per_page=1',
  );
  expect(gaps.structuredContent).toMatchObject({ data: [{ key: 'greeting' }], meta: { total: 2 } });
  const profile = await inspect('resources/read', '--uri', 'localeops://i18n/profiles/de:prod');
  expect(JSON.parse(profile.contents[0].text).strings).toEqual({ cartTitle: 'Dein Warenkorb' });
  const prompt = await inspect('prompts/get', '--prompt-name', 'translate_site', '--prompt-args', 'locales=de');
  expect(prompt.messages[0].content.text).toContain('these locales: de');
});

/** The suite cannot send a token, so this adds one and passes on all else, Host and Origin included. */
async function withToken({ url, token }) {
  const proxy = createServer((incoming, outgoing) => {
    const headers = { ...incoming.headers, authorization: `Bearer ${token}` };
    const onward = request(`${url}/mcp`, { method: incoming.method, headers }, (answer) => {
      outgoing.writeHead(answer.statusCode, answer.headers).flushHeaders();
      pipeline(answer, outgoing, () => {});
    });
    pipeline(incoming, onward, () => {});
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => proxy.close().closeAllConnections());
  return `http://127.0.0.1:${proxy.address().port}/mcp`;
}

/** The other scenarios need the suite's own sample tools, prompts and resources, or a capability that is not offered. */
const SCENARIOS = [
  'server-initialize',
  'ping',
  'completion-complete',
  'tools-list',
  'resources-list',
  'prompts-list',
  'server-sse-multiple-streams',
  'dns-rebinding-protection',
];

test('the conformance scenarios that apply pass', async () => {
  const url = await withToken(await startDev(shop()));
  for (const scenario of SCENARIOS) {
    const { stdout } = await run('conformance', ['server', '--url', url, '--scenario', scenario]);
    expect(stdout, scenario).toMatch(/Passed: ([1-9]\d*)\/\1, 0 failed, 0 warnings/);
  }
});
