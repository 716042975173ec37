import { LoggingMessageNotificationSchema } from '@modelcontextprotocol/sdk/types.js';
import { expect, test } from 'vitest';
import { DE, shop, startDev } from '../mcp/shop.js';
import { startShop } from '../support/app.js';
import { cli } from '../support/cli.js';
import { config } from '../support/loop.js';
import { overHttp, overStdio } from '../support/mcp.js';

test('a session loads only the toolsets that it asks for, and is logged to once it sets a level', async () => {
  const repo = shop();
  const mcp = await overStdio(repo.dir, { args: ['--toolsets', 'strings'] });
  expect(mcp.names).toEqual(expect.arrayContaining(['auth_check', 'i18n_update_key', 'i18n_submit_draft']));
  expect(mcp.names.filter((name) => /sync|codemod|publish|release/.test(name))).toEqual([]);
  expect(await mcp.failure('i18n_sync', {})).toContain('in the toolset "loop"');
  expect((await cli(['mcp', '--toolsets', 'string'], { cwd: repo.dir })).stderr).toContain('strings, loop, code');

  const logged = [];
  mcp.client.setNotificationHandler(LoggingMessageNotificationSchema, ({ params }) => logged.push(params));
  await mcp.failure('i18n_list_gaps', {});
  await mcp.client.setLoggingLevel('warning');
  expect(await mcp.call('auth_check')).toMatchObject({ project_id: 'proj_local', base_url: null });
  await mcp.failure('i18n_list_gaps', { profile: 'xx:prod' });
  expect(logged).toMatchObject([{ level: 'warning', data: { tool: 'i18n_list_gaps', outcome: 'not_found' } }]);
});

test('a slip in a name is answered with the nearest one', async () => {
  const mcp = await overStdio(shop({ 'de.json': null, 'de-DE.json': {}, 'da.json': {} }).dir);
  expect(await mcp.failure('i18n_list_gaps', { profile: 'de:prod' })).toContain('The nearest is "de-DE:prod"');
  const edit = { profile: 'de-DE:prod', key: 'cartTitel', value: 'Korb' };
  expect(await mcp.failure('i18n_update_key', edit)).toContain('The nearest is "cartTitle"');
  expect((await mcp.call('i18n_create_key', edit)).findings).toMatchObject([
    { code: 'orphan', message: expect.stringContaining('The nearest is "cartTitle"') },
  ]);
  expect(await mcp.failure('i18n_create_profile', { name: 'ko:prod' })).toContain('i18n_add_locale with locale: ko');
  expect(await mcp.call('i18n_create_profile', { name: 'ko:scratch' })).toMatchObject({ name: 'ko:scratch' });
});

test('profiles come with chunks and coverage, and a cloned draft replaces no translation', async () => {
  const { call } = await overStdio(shop().dir);
  expect((await call('i18n_list_profiles')).data).toMatchObject([
    { name: 'de:prod', chunks: ['index'], coverage: 0.33 },
    { name: 'en:prod', chunks: ['index'], coverage: 1 },
  ]);
  const { id } = await call('i18n_create_draft', { ...DE, clone: true });
  expect((await call('get_resource', { kind: 'drafts', name_or_id: id })).item.entries).toMatchObject([
    { key: 'greeting', value: 'Hello {name}' },
    { key: 'share', value: 'Boost this post' },
  ]);
});

test('a broken value is named when it is submitted and when it is explained', async () => {
  const { call } = await overStdio(shop().dir);
  const { id } = await call('i18n_create_draft', DE);
  await call('i18n_update_draft_keys', { draft_id: id, keys: [{ key: 'greeting', value: 'Hallo {nombre}' }] });
  const submitted = await call('i18n_submit_draft', { draft_id: id });
  expect(submitted).toMatchObject({ errors: 1, findings: [{ key: 'greeting' }] });
  expect(submitted.findings[0].message).toContain('nombre');
  const { reasons } = await call('i18n_explain_key', { profile: 'de:prod', key: 'greeting' });
  expect(reasons).toMatchObject([{ code: 'broken', message: expect.stringContaining('nombre') }]);
});

test('gaps come with references and plural forms, and `after` skips none while they are filled', async () => {
  const en = { open: 'Open the cart', close: 'Close the cart', n_one: '{{count}} item', n_other: '{{count}} items' };
  const repo = shop({ 'en.json': { ...en, last: 'Last' }, 'de.json': null, 'pl.json': { open: 'Otwórz koszyk' } });
  const { call } = await overStdio(repo.dir);
  const { data } = await call('i18n_list_gaps', { profile: 'pl:prod' });
  expect(data[0]).toMatchObject({ key: 'close', references: [{ source: en.open, translation: 'Otwórz koszyk' }] });
  expect(data.flatMap(({ plural }) => plural?.category ?? [])).toEqual(['one', 'few', 'many', 'other']);

  const seen = [];
  for (let after, more = true; more; ) {
    const page = await call('i18n_list_gaps', { profile: 'pl:prod', per_page: 2, after });
    for (const { key, source } of page.data) await call('i18n_create_key', { profile: 'pl:prod', key, value: source });
    seen.push(...page.data.map(({ key }) => key));
    more = page.meta.hasMore;
    after = more ? JSON.parse(/after: ("[^"]*")/.exec(page.next)[1]) : undefined;
  }
  expect(seen).toEqual(data.map(({ key }) => key));
});

test('over HTTP, a locale is added on a branch of its own, and appears once that is merged', async () => {
  const repo = shop({ 'localeops.yml': config('locales: [de]\n') });
  const server = await startDev(repo);
  const { call } = await overHttp(server);
  const added = await call('i18n_add_locale', { locale: 'ko' });
  expect(added).toMatchObject({ profile: 'ko:prod', branch: 'localeops-add-ko', files: ['localeops.yml'] });
  const commit = repo.git('rev-parse', added.branch);
  await call('i18n_add_locale', { locale: 'ko' });
  expect(repo.git('rev-parse', added.branch)).toBe(commit);
  repo.git('merge', added.branch);
  await server.sync();
  expect((await call('i18n_list_profiles')).data.map(({ name }) => name)).toEqual(['de:prod', 'en:prod', 'ko:prod']);
  expect((await call('i18n_add_locale', { locale: 'ko' })).branch).toBeNull();
});

test('the App opens a pull request for a new locale, and drafts the locale after the merge', async () => {
  const { repo, api, settle } = await startShop();
  const added = await api.post('/v1/locales', { locale: 'ko' });
  expect(added).toMatchObject({ files: ['locales/ko.json'], url: expect.stringContaining('/pull/') });
  await settle();
  repo.pulls('open')[0].merge('squash');
  await settle();
  expect(Object.keys(JSON.parse(repo.read('locales/ko.json', 'localeops/main')))).toEqual(['save', 'water']);
  expect((await api.request('POST', '/v1/locales', { locale: 'en' })).status).toBe(400);
});
