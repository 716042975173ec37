import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { git } from '../../src/git/run.ts';
import { startRepository, WRITE } from '../support/action.js';
import { cli } from '../support/cli-in-process.js';
import { config, PROPOSAL } from '../support/loop.js';
import { createRepo, GIT_ENV, tempDir } from '../support/repo.js';

afterEach(() => vi.unstubAllEnvs());

const CONFIG = 'source: en\nfiles:\n  - path: "locales/{locale}.json"\ntranslate: { provider: pseudo }\n';
const TARGETS = ['de', 'es', 'fr', 'it', 'nl', 'pt', 'sv', 'da'];
const en = { save: 'Save', open: 'Open' };
const strings = (note = '') => ({
  'localeops.yml': CONFIG,
  'locales/en.json': en,
  ...Object.fromEntries(TARGETS.map((locale) => [`locales/${locale}.json`, { save: `Save in ${locale}${note}` }])),
});

/** What actions/checkout leaves with `sparse-checkout: locales` and `persist-credentials: false`. */
async function sparseCheckout(repo, run, depth = ['--depth=1']) {
  const dir = tempDir();
  const header = `http.extraHeader=Authorization: Basic ${btoa(`x-access-token:${run.token}`)}`;
  const ask = async (...args) =>
    (await promisify(execFile)('git', ['-c', header, ...args], { cwd: dir, env: GIT_ENV })).stdout;
  await ask('clone', '-q', '--filter=blob:none', '--sparse', ...depth, repo.cloneUrl, '.');
  await ask('sparse-checkout', 'set', 'locales');
  return { dir, objects: async () => ask('cat-file', '--batch-all-objects', '--batch-check=%(objectname)') };
}

test('a sparse, blobless checkout fetches none of 5,000 other files, and its locale files in batches', async () => {
  const others = (version, count) =>
    Object.fromEntries(Array.from({ length: count }, (_, at) => [`src/${at % 50}/${at}.txt`, `${version} ${at}`]));
  const { repo, step, pull, proposed } = await startRepository({ ...strings(), ...others('First', 5000) });
  repo.push({ ...strings(', again'), ...others('Second', 20) });
  repo.push({ 'locales/en.json': { ...en, save: 'Save all' } });

  async function runSparsely(inputs, { depth, meanwhile } = {}) {
    const run = repo.workflow({ permissions: WRITE });
    const { dir, objects } = await sparseCheckout(repo, run, depth);
    meanwhile?.();
    // Each fetch leaves one of these.
    const packs = () => readdirSync(join(dir, '.git/objects/pack')).filter((name) => name.endsWith('.promisor')).length;
    const before = packs();
    const ran = await step(inputs, { run, dir });
    const foreign = new Set(
      repo.git('log', '--all', '--format=', '--raw', '--no-abbrev', '--', 'src').match(/\w{40}/g),
    );
    expect(foreign.size).toBeGreaterThan(5000);
    expect((await objects()).split('\n').filter((id) => foreign.has(id))).toEqual([]);
    return { ...ran, fetches: packs() - before };
  }

  const first = await runSparsely({ command: 'translate' });
  expect(proposed('locales/fr.json')).toEqual({ save: expect.stringMatching(/^⟦/), open: expect.stringMatching(/^⟦/) });
  expect(first.fetches).toBeGreaterThan(0);
  expect(first.fetches).toBeLessThan(TARGETS.length);

  pull().push({ 'locales/fr.json': { save: 'Tout enregistrer', open: 'Ouvrir' }, 'src/note.txt': 'A note' });
  const meanwhile = () =>
    repo.push({ 'locales/en.json': { ...en, save: 'Save all', help: 'Help' }, ...others('Third', 20) });
  await runSparsely({ command: 'translate' }, { meanwhile });
  expect(proposed('locales/fr.json')).toMatchObject({ open: 'Ouvrir', help: expect.stringMatching(/^⟦/) });
  expect(repo.read('src/note.txt', PROPOSAL)).toBe('A note');

  const checked = await runSparsely({ command: 'check' }, { depth: [] });
  expect(checked.result.findings.filter(({ code }) => code === 'stale')).toHaveLength(TARGETS.length);
});

// Only root can give a folder away.
describe.runIf(process.getuid?.() === 0)('a checkout that another user owns', () => {
  const giveAway = (dir) => execFileSync('chown', ['-R', '1001:1001', dir]);

  test("works as the workflow's workspace, as in a container job", async () => {
    const { repo, step, proposed } = await startRepository(strings());
    const run = repo.workflow({ permissions: WRITE });
    const { dir } = await sparseCheckout(repo, run);
    giveAway(dir);
    await step({ command: 'translate' }, { run, dir });
    expect(proposed('locales/fr.json').open).toMatch(/^⟦/);
  });

  test('is refused elsewhere, with the command that trusts it', async () => {
    const { dir } = createRepo({ 'localeops.yml': config(), 'en.json': en });
    giveAway(dir);
    const { code, stderr } = await cli(['sync'], { cwd: dir, env: { GITHUB_WORKSPACE: tempDir() } });
    expect([code, stderr]).toEqual([2, expect.stringContaining(`git config --global --add safe.directory ${dir}`)]);
    const env = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: 'safe.directory', GIT_CONFIG_VALUE_0: dir };
    expect((await cli(['sync'], { cwd: dir, env })).code).toBe(0);
  });
});

describe('the network settings of the environment', () => {
  async function listen(server) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    return server.address().port;
  }

  /** A repository with one branch, served over TLS with a certificate of its own, and a proxy that leads only there. */
  async function startHost() {
    const dir = tempDir();
    const [key, cert] = [join(dir, 'key.pem'), join(dir, 'cert.pem')];
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=127.0.0.1';
    const names = ['-addext', 'subjectAltName=IP:127.0.0.1', '-keyout', key, '-out', cert];
    execFileSync('openssl', [...request.split(' '), ...names], { stdio: 'pipe' });
    const port = await listen(
      createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, ({ url }, response) =>
        response.end(url.includes('info/refs') ? `${'a'.repeat(40)}\trefs/heads/main\n` : 'ref: refs/heads/main\n'),
      ),
    );
    const tunnels = [];
    const proxy = createServer().on('connect', ({ url }, socket) => {
      tunnels.push(url);
      const onward = connect(port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
      socket
        .on('error', () => {})
        .pipe(onward.on('error', () => {}))
        .pipe(socket);
    });
    for (const name of ['no_proxy', 'NO_PROXY', 'https_proxy', 'HTTPS_PROXY']) vi.stubEnv(name, undefined);
    const list = async () => (await git(dir, ['ls-remote', `https://127.0.0.1:${port}/shop.git`])).text;
    return { cert, tunnels, list, proxyUrl: `http://127.0.0.1:${await listen(proxy)}` };
  }

  test.each(['https_proxy', 'HTTPS_PROXY'])('GIT_SSL_CAINFO, %s and no_proxy reach Git', async (name) => {
    const { cert, tunnels, list, proxyUrl } = await startHost();
    await expect(list()).rejects.toThrow(/certificate/);
    vi.stubEnv('GIT_SSL_CAINFO', cert);
    vi.stubEnv(name, proxyUrl);
    expect(await list()).toContain('refs/heads/main');
    expect(tunnels.splice(0)).not.toEqual([]);
    vi.stubEnv('no_proxy', '127.0.0.1');
    expect([await list(), tunnels]).toEqual([expect.stringContaining('refs/heads/main'), []]);
  });

  test("an error leaves out the proxy's password", async () => {
    const { list } = await startHost();
    vi.stubEnv('https_proxy', 'http://ada:sesame@127.0.0.1:no-port');
    const { message } = await list().catch((error) => error);
    expect(message).toMatch(/proxy/i);
    expect(message).not.toContain('sesame');
  });
});
