import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { toolSnapshot, withToolTable } from '../../scripts/mcp-catalogue.ts';
import { saveLogin } from '../../src/client/saved-login.ts';
import { isWithheld, TOOLS } from '../../src/mcp/tools/index.ts';
import { OPERATIONS } from '../../src/operations/hosted/index.ts';
import { DE, shop } from '../mcp/shop.js';
import { cli } from '../support/cli.js';
import { config } from '../support/loop.js';
import { overStdio } from '../support/mcp.js';
import { tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';

const REFRESH = 'If the change is meant, run npm run mcp-tools';
const file = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

test('the tools are as the snapshot and the manual have them', async () => {
  const snapshot = JSON.parse(file('../mcp/tools.snap'));
  expect((await overStdio(tempDir())).tools, REFRESH).toEqual(snapshot.stdio);
  expect(toolSnapshot().http, REFRESH).toEqual(snapshot.http);
  const page = file('../../docs/mcp.md');
  expect(page).toContain('| `i18n_sync` |');
  expect(page, REFRESH).toBe(withToolTable(page));
});

test('every operation has a tool but those that are withheld on purpose, and arguments are snake_case', () => {
  const without = OPERATIONS.filter((operation) => !TOOLS.some(({ covers }) => covers?.includes(operation)));
  expect(without).toEqual(OPERATIONS.filter(isWithheld));
  expect(without.map(({ name }) => name)).toContain('create-token');
  const names = TOOLS.flatMap(({ input }) => Object.keys(input.shape));
  expect(names.filter((name) => !/^[a-z_]+$/.test(name) || name === 'snapshot')).toEqual([]);
});

test('--read-only leaves out what writes, and refuses it by name', async () => {
  const repo = shop();
  const mcp = await overStdio(repo.dir, { args: ['--read-only'] });
  expect(mcp.tools.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
  expect(await mcp.failure('i18n_create_draft', DE)).toContain('--read-only');
  expect(await mcp.failure('i18n_pull_keys', { force: true })).toContain('invalid_input');
  expect((await mcp.call('i18n_pull_keys', { profile: 'de:prod' })).keys).toHaveLength(1);
});

test("users' keys and values go in and out untouched, inline and through files", async () => {
  const repo = shop();
  const { call, failure } = await overStdio(repo.dir);
  const keys = [
    { key: '__proto__', value: '<b>a_b</b>\u200b', chunk: 'index' },
    { key: 'perPage', value: ' camelCase\n', chunk: 'index' },
  ];
  await call('i18n_create_profile', { name: 'en:plain' });
  expect(await call('i18n_push_keys', { profile: 'en:plain', keys })).toMatchObject({ created: 2, errors: [] });
  expect((await call('i18n_pull_keys', { profile: 'en:plain' })).keys).toEqual(keys);
  expect(await call('i18n_delete_keys', { profile: 'en:plain', keys: ['perPage'] })).toMatchObject({ deleted: 1 });
  expect(await failure('i18n_push_keys', { keys })).toContain('keys needs profile');

  await call('i18n_create_key', { profile: 'de:prod', key: 'share', value: 'Teilen' });
  expect((await call('i18n_pull_keys', { locales: ['de'] })).files).toEqual(['de.json']);
  repo.write({ 'de.json': { ...JSON.parse(repo.read('de.json')), greeting: 'Hallo {name}' } });
  expect(await call('i18n_push_keys', {})).toMatchObject({ created: 1, unchanged: 5 });
});

test('lists are paged, searched and looked into', async () => {
  const many = Object.fromEntries(Array.from({ length: 130 }, (_, n) => [`k${n}`, `Text ${n} {x}`]));
  const repo = shop({
    'localeops.yml': config('    syntax: icu\n'),
    'en.json': many,
    'de.json': { k0: 'Null {y}', gone: 'Weg' },
  });
  const { call, failure, read } = await overStdio(repo.dir);

  const seen = [];
  for (let cursor; cursor !== null; ) {
    const page = await call('list_resources', { kind: 'keys', limit: cursor ? 7 : 60, cursor });
    seen.push(...page.items.map(({ key }) => key));
    cursor = page.next_cursor;
  }
  expect(seen).toEqual(Object.keys(many).sort());
  const [profile] = (await call('list_resources', { kind: 'all', search: 'DE:' })).items;
  expect(profile).toMatchObject({ kind: 'profiles', name: 'de:prod' });
  expect((await call('get_resource', { kind: 'profile', name_or_id: profile.id })).item.name).toBe('de:prod');
  const { item: key } = await call('get_resource', { kind: 'keys', name_or_id: 'k1' });
  expect(key.value).toBe('Text 1 {x}');
  expect((await call('get_resource', { kind: 'keys', name_or_id: key.id })).item).toEqual(key);
  expect(await failure('get_resource', { kind: 'conflicts', name_or_id: 'x' })).toContain('not_found');

  const status = await call('i18n_status', { locale: 'de' });
  expect([status.missing.length, status.meta.total, status.next]).toEqual([
    25,
    129,
    expect.stringContaining('page: 2'),
  ]);
  expect((await call('i18n_check', { per_page: 1 })).findings).toMatchObject([{ severity: 'error', key: 'k0' }]);
  const first = await read('localeops://i18n/profiles/en:prod/index');
  expect({ ...first.strings, ...(await read(first.next)).strings }).toEqual(many);

  const { id: draft_id } = await call('i18n_create_draft', DE);
  const broken = Object.keys(many).map((key) => ({ key, value: 'Text {' }));
  const answer = await call('i18n_update_draft_keys', { draft_id, keys: broken });
  expect(answer.next).toContain(`${answer.errors - answer.findings.length} more of findings`);
});

test('gaps come with what a translator needs', async () => {
  const settings = 'ignore: [brand]\ntranslate: { instructions: Use du., glossary: [{ term: Acme, policy: keep }] }\n';
  const repo = shop({
    'localeops.yml': config(settings),
    'en.json': { brand: 'Acme', title: 'Old' },
    'de.json': { title: 'Alt' },
  });
  const { call } = await overStdio(repo.dir);
  await call('i18n_coverage');
  repo.commit({ 'en.json': { brand: 'Acme', title: 'New' } });
  expect(await call('i18n_list_gaps', { profile: 'de:prod' })).toMatchObject({
    data: [
      { key: 'brand', ignored: true },
      { key: 'title', state: 'stale', source: 'New', current: 'Alt', earlierSource: 'Old' },
    ],
    counts: { missing: 1, stale: 1, drafted: 0 },
    instructions: 'Use du.',
    glossary: [{ term: 'Acme', translation: 'Acme' }],
  });
});

test('prompts name only tools that the session has, and the manual can be read before any set-up', async () => {
  for (const args of [[], ['--read-only']]) {
    const { client, names } = await overStdio(tempDir(), { args });
    const { prompts } = await client.listPrompts();
    expect(prompts.map(({ name }) => name)).toEqual([
      'setup_i18n',
      'translate_site',
      'i18n_health',
      'rotate_sdk_keys',
      'setup_experimentation',
      'create_experiment',
      'analyze_experiment',
      'cleanup_winner',
    ]);
    let text = client.getInstructions().split('To translate')[0];
    for (const { name } of prompts) text += (await client.getPrompt({ name })).messages[0].content.text;
    expect(text.match(/\b(?:i18n|exp)_(?!at_|pk_)\w+/g).filter((name) => !names.includes(name))).toEqual([]);

    expect((await client.listResources()).resources.map(({ uri }) => uri)).toContain('localeops://docs/mcp');
    const { contents } = await client.readResource({ uri: 'localeops://docs/mcp' });
    expect(contents[0].text).toBe(file('../../docs/mcp.md'));
    await expect(client.readResource({ uri: 'localeops://docs/..%2FREADME' })).rejects.toMatchObject({ code: -32002 });
  }
});

test('a saved login is used without a restart, with its scopes, and i18n_sync sends the branch to that server', async () => {
  const [repo, data] = [shop(), tempDir()];
  const { token } = (await cli(['projects', 'create', 'shop', '--data', data, '--json'])).json();
  const server = await startServer(['serve', '--data', data]);
  const mcp = await overStdio(repo.dir);
  const login = (secret) => saveLogin(mcp.env, { server: server.url, token: secret });
  expect(await mcp.call('auth_check')).toMatchObject({ authenticated: true, mode: 'embedded' });
  expect((await mcp.call('auth_login')).command).toContain('localeops login');

  const headers = { authorization: `Bearer ${token}` };
  login((await server.request('POST', '/v1/tokens', { scopes: ['read'] }, headers)).body.token);
  expect(await mcp.call('auth_check')).toMatchObject({ mode: 'server', server: server.url, scopes: ['read'] });
  expect((await mcp.client.listTools()).tools.map(({ name }) => name)).not.toContain('i18n_sync');

  login(token);
  expect(await mcp.call('i18n_sync')).toMatchObject({ created: 4, commit: repo.git('rev-parse', 'HEAD') });
  expect(await mcp.call('auth_logout')).toEqual({ logged_out: true });
  expect((await mcp.call('auth_check')).mode).toBe('embedded');
});
