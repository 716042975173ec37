import { expect, test } from 'vitest';
import { createRepo, tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';
import { CONFIG, hosted, plainStore, project, transfers } from '../support/transfer.js';

const RULES = `${CONFIG}placeholders: [brand]\nignore: [legal]\nchecks: { orphan: error }\n`;

const errorsIn = async (api, profile, key, value) =>
  (await api.post(`/v1/profiles/${profile}/strings/check`, { keys: [{ key, value }] })).findings.filter(
    ({ severity }) => severity === 'error',
  ).length;

const branded = () =>
  project({
    'localeops.yml': RULES,
    'en.json': { hello: 'Hello {{name}}', bye: 'Bye', legal: 'Terms' },
    'fr.json': { hello: 'Salut {{name}}', bye: 'Ciao de {{brand}}', gone: 'Parti' },
  });

test('pushed rules judge edits, gaps and releases, in that environment alone, and go along in an export', async () => {
  const [api, repo] = [await plainStore(), branded()];
  const { push, save } = transfers(repo.dir, api);
  expect(await push({ dryRun: true })).toMatchObject({ rulesChanged: true });
  expect(await api.get('/v1/rules/prod')).toEqual({ fed: false, rules: null });
  expect(await push()).toMatchObject({ rulesChanged: true, skipped: [] });
  expect((await push()).rulesChanged).toBeUndefined();
  expect((await api.get('/v1/rules/staging')).rules).toBeNull();

  expect((await api.post('/v1/profiles/fr:prod/publish', {})).skipped).toEqual([]);
  const live = { hello: 'Salut {{name}}', bye: 'Ciao de {{brand}}' };
  expect(await api.live('fr:prod')).toEqual(live);
  expect(await api.list('/v1/profiles/fr:prod/gaps')).toMatchObject([{ key: 'legal', ignored: true }]);

  const other = await plainStore();
  await transfers(tempDir(), other).load({ archive: await save() });
  expect(await other.get('/v1/rules/prod')).toEqual(await api.get('/v1/rules/prod'));
  expect(await other.live('fr:prod')).toEqual(live);

  expect(await errorsIn(api, 'fr:prod', 'bye', '{{brand}}')).toBe(0);
  repo.write({ 'localeops.yml': CONFIG });
  await push();
  expect(await errorsIn(api, 'fr:prod', 'bye', '{{brand}}')).toBe(1);
});

test("the source locale, and each file's syntax and delimiters, are the config's", async () => {
  const repo = createRepo({
    'localeops.yml': `source: de
files:
  - { path: "app/{locale}.json", syntax: icu }
  - { path: "mail/{locale}.json", syntax: plain, delimiters: [["<<", ">>"]] }
`,
    'app/de.json': { a: 'Hallo', b: 'Tschüss' },
    'app/fr.json': { a: 'Salut' },
    'mail/de.json': { c: 'An <<name>>' },
  });
  const api = await plainStore();
  const { push } = transfers(repo.dir, api);
  await push();
  const verdicts = async () => [
    await errorsIn(api, 'fr:prod', 'a', 'Salut {'),
    await errorsIn(api, 'fr:prod', 'c', 'À <<name>> {'),
    await errorsIn(api, 'fr:prod', 'c', 'À <<nom>>'),
  ];
  expect(await verdicts()).toEqual([1, 0, 1]);
  expect(await api.get('/v1/overview')).toMatchObject({ sourceLocale: 'de', total: 3 });

  repo.write({ 'mail/de.json': '{' });
  await push();
  expect(await verdicts()).toEqual([1, 0, 1]);
});

test("an environment that Git feeds keeps Git's config", async () => {
  const api = await startServer(['dev', project().dir]);
  expect((await transfers(branded().dir, api).push()).rulesChanged).toBeUndefined();
  expect(await errorsIn(api, 'fr:prod', 'bye', '{{brand}}')).toBe(1);
  const rules = { source: 'en', checks: {}, placeholders: ['brand'], ignore: [], glossary: [], writing: [] };
  expect((await api.request('POST', '/v1/rules/prod', { rules })).status).toBe(409);
});

test('a server that keeps no rules still takes the strings', async () => {
  const absent = () => Response.json({ error: { code: 'not_found', message: 'No such route.' } }, { status: 404 });
  const api = await plainStore(({ url }) => (url.includes('/v1/rules/') ? absent() : undefined));
  expect((await transfers(project().dir, api).push()).rulesChanged).toBeUndefined();
  expect(await hosted(api, 'fr:prod')).toEqual({ hello: 'Salut {{name}}', bye: 'Ciao' });
});
