import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { get } from 'node:http';
import { delimiter, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cli, spawnCli } from '../support/cli.js';
import { config } from '../support/loop.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';
import { apiClient } from '../support/service.js';
import { visitor } from '../support/web.js';

async function start() {
  const [data, home] = [tempDir(), tempDir()];
  const server = await startServer(['serve', '--data', data]);
  const project = (await cli(['projects', 'create', 'Shop', '--data', data, '--json'])).json();
  const opened = join(home, 'opened');
  for (const name of ['xdg-open', 'open']) {
    writeFiles(home, { [name]: `#!/bin/sh\necho "$1" > '${opened}'\n` });
    chmodSync(join(home, name), 0o755);
  }
  const env = { HOME: home, PATH: home + delimiter + process.env.PATH };
  const person = visitor(server);

  /** Starts the command, and waits until it has printed where to go. */
  async function login(...args) {
    const child = spawnCli(['login', '--server', server.url, ...args], { env });
    onTestFinished(() => child.kill());
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    const ended = once(child, 'close').then(([code]) => ({ code, output }));
    await expect.poll(() => output, PATIENTLY).toContain('Waiting');
    const [, url, challenge, code] = /(\S+challenge=(\S+)).*code ([\w-]+)/s.exec(output);
    const decide = (decision, role) => person.post('/login', { challenge, project: project.id, role, decision });
    return { url, challenge, code, ended, decide };
  }
  return { server, project, person, env, opened, login, saved: join(home, '.config/localeops/login.json') };
}

describe('localeops login', () => {
  test('opens the browser, waits for approval, and saves a token that only its user can read', async () => {
    const { server, project, person, env, opened, login, saved } = await start();
    const { url, challenge, code, ended, decide } = await login();
    await expect.poll(() => existsSync(opened) && readFileSync(opened, 'utf8').trim(), PATIENTLY).toBe(url);
    await person.open(url);
    expect((await person.open(project.dashboard)).text).toContain(code);
    await decide('approve', 'write');
    const guess = await fetch(`${server.url}/login/token`, {
      method: 'POST',
      body: JSON.stringify({ verifier: challenge }),
    });
    expect(await guess.json()).toEqual({ status: 'pending' });

    const result = await ended;
    expect(result).toEqual({ code: 0, output: expect.not.stringContaining('i18n_at_') });
    expect([saved, join(saved, '..')].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o700]);
    expect((await cli(['whoami', '--json'], { env })).json()).toMatchObject({
      project: project.id,
      scopes: ['read', 'write'],
    });
    expect(await cli(['login'], { env })).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Already logged in'),
    });

    const before = readFileSync(saved, 'utf8');
    const again = await login('--force', '--no-browser');
    await again.decide('deny');
    expect(await again.ended).toEqual({ code: 1, output: expect.stringContaining('denied') });
    expect([readFileSync(saved, 'utf8'), readFileSync(opened, 'utf8').trim()]).toEqual([before, url]);
  });

  test('gives no more rights than the person has', async () => {
    const { server, project, person, login } = await start();
    const { token } = await apiClient(fetch, { ...project, url: server.url }).post('/v1/tokens', { scopes: ['read'] });
    await person.post('/signin', { token });
    const { decide, ended } = await login('--no-browser');
    await decide('approve', 'admin');
    expect((await ended).output).toContain('with: read.');
  });

  test('says what to give when no server is known', async () => {
    expect(await cli(['login'], { env: { HOME: tempDir() } })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--server'),
    });
  });
});

test('dev links to its public address, and answers to no other host name on any route', async () => {
  const repo = createRepo({ 'localeops.yml': config(), 'en.json': { save: 'Save' } });
  const dev = await startServer(['dev', repo.dir], { env: { LOCALEOPS_PUBLIC_URL: 'https://tunnel.example.com' } });
  expect(dev.started.dashboard).toMatch(/^https:\/\/tunnel\.example\.com\/signin\//);
  async function statusAs(host, path) {
    const [response] = await once(
      get(dev.url + path, { headers: { host, authorization: `Bearer ${dev.token}` } }),
      'response',
    );
    return response.resume().statusCode;
  }
  for (const path of ['/signin', '/healthz', '/v1/profiles', `/cdn/${dev.publicKey}/en:prod/index.json`]) {
    const statuses = [];
    for (const host of ['localhost:1', 'tunnel.example.com', 'localhost.example.com'])
      statuses.push(await statusAs(host, path));
    expect([path, ...statuses]).toEqual([path, 200, 200, 403]);
  }
});
