import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { APP_NOTE } from '../../src/app/index.ts';
import { openStore } from '../../src/store/open.ts';
import { runAction } from '../support/action.js';
import { configWith, SHOP } from '../support/app.js';
import { spawnCli } from '../support/cli.js';
import { startGitHub } from '../support/github/start.js';
import { MODEL_KEY } from '../support/model.js';
import { tempDir } from '../support/repo.js';

const SITE = 'https://i18n.example.com';
const FILES = {
  ...SHOP,
  'localeops.yml': configWith('proposal: { branch: "i18n/{branch}" }').replace('pseudo', 'anthropic'),
};

/** Answers 200 to a GET with the model's key, and 401 to all else. */
async function startGate() {
  const server = createServer(({ method, headers }, response) =>
    response.writeHead(method === 'GET' && headers['x-api-key'] === MODEL_KEY ? 200 : 401).end('{}'),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

async function doctor(env, ...args) {
  const cwd = tempDir();
  const child = spawnCli(['doctor', '-C', cwd, ...args], { env });
  const ended = new Promise((resolve) => child.on('close', resolve));
  const text = (await child.stdout.toArray()).join('');
  expect(readdirSync(cwd)).toEqual([]);
  return { text, code: await ended };
}

const writes = ({ requests, gitRequests }) =>
  [...requests, ...gitRequests].filter(({ method, path }) => method !== 'GET' && !path.endsWith('/access_tokens'));

test('with the stored App it passes a sound set-up, names each fault of a broken one, and writes nothing', async () => {
  const [github, gate, data] = [await startGitHub(), await startGate(), tempDir()];
  const { id: appId, privateKey, webhookSecret } = github.app;
  const store = await openStore({}, data);
  await store.notes.put({ name: APP_NOTE, value: { version: 1, appId, privateKey, webhookSecret }, expiresAt: null });
  await store.close();
  const before = readdirSync(data);
  const repo = github.createRepository('acme/shop', FILES);
  const installation = github.install('acme', [repo]);
  github.app.webhookUrl = `${SITE}/api/github/webhooks`;
  const model = { ANTHROPIC_BASE_URL: gate, ANTHROPIC_API_KEY: MODEL_KEY };
  const env = { ...model, GITHUB_API_URL: github.apiUrl, LOCALEOPS_PUBLIC_URL: SITE, LOCALEOPS_ALLOWED_OWNERS: 'acme' };
  expect(await doctor(env, '--data', data)).toEqual({
    code: 0,
    text: expect.stringContaining('0 errors and 0 warnings'),
  });

  Object.assign(github.app, { public: false, webhookUrl: 'https://old.example.com/hook' });
  github.app.permissions = { ...github.app.permissions, checks: 'read' };
  installation.acceptPermissions();
  repo.push({ 'README.md': 'Hi' }, { branch: 'i18n' });
  repo.addRuleset({ rules: ['creation'], include: ['~ALL'] });
  await github.deliver(gate);
  const { code, text } = await doctor({ ...env, ANTHROPIC_API_KEY: 'sk-ant-wrong-key' }, '--data', data);
  expect(code).toBe(1);
  for (const line of [
    /^error +permissions .*"checks: write"/m,
    /^warning +visibility .*Make public/m,
    /^error +webhook .*old\.example\.com.*i18n\.example\.com\/api\/github\/webhooks/m,
    /^error +deliveries .*401.*WEBHOOK_SECRET/m,
    /^error +installation +acme has not granted checks: write/m,
    /^error +branch .*a branch named i18n exists.*restricts creations on i18n\/main/m,
    /^error +model .*ANTHROPIC_API_KEY/m,
  ]) {
    expect(text).toMatch(line);
  }
  expect(text).not.toContain('wrong-key');
  expect([writes(github), readdirSync(data)]).toEqual([[], before]);
  expect((await doctor({ ...env, ...github.env, APP_ID: '7' })).text).toMatch(/^error +app .*Check APP_ID/m);
  expect((await doctor(model)).text).toMatch(/^error +app +No GitHub App/m);
});

test("the Action's doctor names the permissions that a job lacks, and writes nothing", async () => {
  const [github, gate] = [await startGitHub(), await startGate()];
  const workflow = (permissions) => ({ '.github/workflows/locales.yml': { permissions, jobs: {} } });
  const repo = github.createRepository('acme/shop', FILES);
  function run(permissions) {
    repo.push(workflow(permissions));
    const inputs = { command: 'doctor', 'anthropic-api-key': MODEL_KEY };
    return runAction(repo, inputs, { permissions, env: { ANTHROPIC_BASE_URL: gate } });
  }
  const reading = await run({ contents: 'read' });
  expect([reading.code, reading.failure]).toEqual([
    1,
    expect.stringMatching(/"contents: write".*\n.*"pull-requests: write"/),
  ]);
  const writing = await run({ contents: 'write', 'pull-requests': 'write' });
  expect([writing.code, writing.result.ok, writes(github)]).toEqual([0, true, []]);
  expect(writing.stdout).toContain('accepts the key');
});
