import { expect, test } from 'vitest';
import { framesOf, scrubber } from '../../src/monitor/log.ts';
import { configWith, edited, startShop } from '../support/app.js';
import { cli } from '../support/cli.js';
import { MODEL_KEY, startModel } from '../support/model.js';
import { tempDir } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';
import { startService } from '../support/service.js';

const TOKEN = 'metrics-made-up-0123456789';
const scrape = ({ url }, token = TOKEN) => fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } });

function samplesOf(text) {
  const samples = [...text.matchAll(/^localeops_(\S+) (\S+)$/gm)];
  return Object.fromEntries(samples.map(([, name, value]) => [name, Number(value)]));
}

test('logs and metrics follow a push to its release, and hold no secret, key or string', async () => {
  const model = await startModel();
  const env = { ...model.env, LOCALEOPS_METRICS_TOKEN: TOKEN, LOCALEOPS_LOG_LEVEL: 'debug' };
  const config = configWith().replace('pseudo', 'anthropic');
  const { api, repo, server, github, settle } = await startShop({ 'localeops.yml': config }, { env });
  const commit = repo.push({ ...edited(repo, 'en', { zebra: 'Quagga' }), ...edited(repo, 'fr', { save: 'Okapi' }) });
  const push = github.events.at(-1);
  await settle();
  repo.push({ 'localeops.yml': config.replace(' }', ', glossary: [{ term: Quagga, policy: translate_as }] }') });
  await settle();

  for (let count = 0; count < 3; count++) await api.live('fr:prod');
  const missing = await api.request('GET', `${api.keyPath('fr:prod', 'zebra.missing')}`);
  await api.get('/v1/profiles/fr:prod/keys?q=Okapi');
  await fetch(`${server.url}/zebra`, { headers: { 'x-request-id': 'zebra', cookie: 'session=zebra' } });
  await fetch(`${server.url}/signin/github/callback?code=zebra&state=zebra`);
  const proxied = await fetch(`${server.url}/healthz`, { headers: { 'x-request-id': 'c0ffee00c0ffee00' } });
  expect(proxied.headers.get('x-request-id')).toBe('c0ffee00c0ffee00');
  expect([(await scrape(server, '')).status, (await scrape(server, api.token)).status]).toEqual([401, 401]);
  const {
    model: [usage],
  } = await api.get('/v1/usage');
  const metrics = await (await scrape(server)).text();
  expect(await server.stop()).toBe(0);

  const lines = server.lines();
  expect(lines.find(({ requestId }) => requestId === missing.headers.get('x-request-id'))).toMatchObject({
    level: 'info',
    msg: 'request',
    projectId: api.id,
    route: '/v1/profiles/:profile/keys/:key',
    status: 404,
    code: 'not_found',
  });
  expect(lines.find(({ deliveryId }) => deliveryId === push.id)).toMatchObject({ status: 202 });
  const { jobId } = lines.find(({ msg }) => msg === 'live');
  expect(lines.filter((line) => line.jobId === jobId)).toMatchObject([
    { msg: 'live', commit },
    { msg: 'pass', projectId: api.id, branch: 'main', commit, failed: false, drafted: 1, releases: 2 },
    { msg: 'job', lane: `repository:${repo.id}`, kind: 'sync', outcome: 'done' },
  ]);
  expect(server.problems()).toMatchObject([{ jobId: expect.any(String), msg: expect.stringContaining('.yml:5') }]);

  const samples = samplesOf(metrics);
  expect(samples).toMatchObject({
    'queue_jobs{state="delayed"}': 0,
    'pass_seconds_count{outcome="done"}': lines.filter(({ msg, failed }) => msg === 'pass' && !failed).length,
    'pass_seconds_count{outcome="failed"}': 1,
    merge_to_live_seconds_count: 1,
    'model_tokens_total{direction="input"}': usage.inputTokens,
    'model_tokens_total{direction="output"}': usage.outputTokens,
    delivery_cache_hits_total: 2,
    problems_total: 1,
    'http_request_seconds_count{method="GET",route="/metrics",status="401"}': 2,
  });
  expect(metrics).toMatch(/^localeops_github_quota_remaining\{installation="\d+",resource="core"\} 49\d\d$/m);
  for (const hidden of [
    'zebra',
    'Quagga',
    'Okapi',
    api.token,
    api.publicKey,
    TOKEN,
    MODEL_KEY,
    github.app.webhookSecret,
  ]) {
    expect(server.log() + metrics).not.toContain(hidden);
  }
});

test('metrics are off without their token, and probes are not logged', async () => {
  const server = await startServer(['serve', '--data', tempDir()]);
  await fetch(`${server.url}/readyz`);
  const response = await scrape(server, '');
  expect(response.status).toBe(404);
  expect((await response.json()).error.message).toContain('LOCALEOPS_METRICS_TOKEN');
  await fetch(`${server.url}/openapi.json`);
  await expect.poll(() => server.lines().flatMap(({ route }) => route ?? []), PATIENTLY).toEqual(['/openapi.json']);
  const { app } = await startService({ env: { LOCALEOPS_METRICS_TOKEN: TOKEN } });
  expect((await app.request('/metrics', { headers: { authorization: `Bearer ${TOKEN}` } })).status).toBe(404);
});

test('an unknown log level is refused', async () => {
  const { code, stderr } = await cli(['serve', '--data', tempDir()], { env: { LOCALEOPS_LOG_LEVEL: 'loud' } });
  expect([code, stderr]).toEqual([2, expect.stringContaining('debug, info, warn, error')]);
});

test("an error's secrets and quoted input stay out of the log", () => {
  const scrub = scrubber({ WEBHOOK_SECRET: 'open sesame', HOST: 'localhost' });
  expect(scrub('open sesame, i18n_at_abc, ghs_abc at postgres://me:pw@localhost/db')).toBe(
    '[secret], [secret], [secret] at postgres://[secret]@localhost/db',
  );
  const others = { PGPASSWORD: 'correct horse', GITHUB_TOKEN_2: 'battery staple\n', PRIVATE_KEY_PATH: '/keys/app.pem' };
  expect(scrubber(others)('correct horse, battery staple, /keys/app.pem')).toBe('[secret], [secret], /keys/app.pem');
  const error = new SyntaxError('Unexpected token, "{"zebra":\n    at "Quagga"" is not valid JSON');
  expect(scrub(error.message)).toBe('Unexpected token, "…" is not valid JSON');
  expect(framesOf(error)[0]).toContain('monitor.test.js');
});
