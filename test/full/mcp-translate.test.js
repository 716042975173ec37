import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DE, shop, startDev } from '../mcp/shop.js';
import { config, PSEUDO, startLoop } from '../support/loop.js';
import { overStdio } from '../support/mcp.js';
import { MODEL_KEY, startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';
import { PATIENTLY } from '../support/server.js';

const entriesOf = async ({ call }, id) =>
  (await call('get_resource', { kind: 'drafts', name_or_id: id, per_page: 200 })).item.entries;

test("a server's draft is translated with the user's own key, plurals and glossary included", async () => {
  const model = await startModel();
  const repo = shop({
    'localeops.yml': config('translate: { instructions: Be formal. }\n'),
    'en.json': { share: 'Boost this post', item_one: '{{count}} item', item_other: '{{count}} items' },
    'de.json': null,
    'pl.json': {},
  });
  const server = await startDev(repo);
  const env = { ANTHROPIC_BASE_URL: model.url, WORK_ANTHROPIC_KEY: MODEL_KEY };
  const mcp = await overStdio(repo.dir, { args: ['--server', server.url, '--token', server.token], env });
  const { id } = await mcp.call('i18n_create_draft', { source: 'en:prod', target: 'pl:prod' });
  const progress = [];
  const result = await mcp.call(
    'i18n_translate_draft',
    {
      draft_id: id,
      source_profile: 'en:prod',
      target_profile: 'PL:prod',
      glossary: [{ term: 'Boost', policy: 'translate_as', translation: 'Podbij' }],
      anthropic_api_key_env: 'WORK_ANTHROPIC_KEY',
      max_parallel: 1,
    },
    { onprogress: (state) => progress.push(state) },
  );

  const entries = await entriesOf(mcp, id);
  expect(entries.map(({ key }) => key)).toEqual(expect.arrayContaining(['share', 'item_one', 'item_few', 'item_many']));
  expect(new Set(entries.map(({ origin }) => origin))).toEqual(new Set(['model']));
  expect(entries.find(({ key }) => key === 'share').value).toBe('[pl] Boost this post Podbij');
  expect(result).toMatchObject({
    draft_id: id,
    translated_key_count: entries.length,
    failed_key_count: 0,
    remaining_key_count: 0,
    review_url: `${server.url}/p/proj_local/drafts/${id}`,
  });
  expect(progress).toContainEqual(expect.objectContaining({ total: 2 }));
  expect(model.requests[0].headers['x-api-key']).toBe(MODEL_KEY);
  expect(JSON.stringify(model.requests[0].body.system)).toContain('Be formal.');
  expect((await server.get('/v1/usage')).model).toEqual([]);

  const log = readFileSync(join(mcp.env.HOME, '.local/state/localeops/mcp.log'), 'utf8');
  expect(JSON.parse(log.split('\n')[1])).toEqual({
    version: 1,
    time: expect.any(String),
    tool: 'i18n_translate_draft',
    transport: 'stdio',
    outcome: 'ok',
    ms: expect.any(Number),
  });
});

test('what a person writes while the model works stays', async () => {
  const model = await startModel({
    reply: async () => void (await mcp.call('i18n_update_draft_key', { draft_id, key: 'share', value: 'Teilen' })),
  });
  const mcp = await overStdio(shop().dir, { env: model.env });
  const { id: draft_id } = await mcp.call('i18n_create_draft', DE);
  expect((await mcp.call('i18n_translate_draft', { draft_id })).translated_key_count).toBe(1);
  expect(await entriesOf(mcp, draft_id)).toMatchObject([
    { key: 'greeting', origin: 'model' },
    { key: 'share', origin: 'human', value: 'Teilen' },
  ]);
});

test("the project checks a client's values again, and drops those made for another source", async () => {
  const loop = await startLoop({ 'en.json': { a: 'Hi {name}', b: 'B', c: 'C', d: 'D' }, 'fr.json': { d: 'Quatre' } });
  const id = await loop.draft('fr:prod');
  const result = (unit, text, value) => ({ unit, text, values: [{ key: unit, value }] });
  const results = [
    result('a', 'Hi {name}', 'Salut'),
    result('b', 'An earlier text', 'Deux'),
    result('c', 'C', 'Trois'),
    result('d', 'D', 'Autre'),
  ];
  expect(await loop.post(`/v1/drafts/${id}/translations`, { results })).toEqual({
    translated: 1,
    failed: [{ key: 'a', reason: expect.stringContaining('name') }],
  });
  expect((await loop.get(`/v1/drafts/${id}`)).entries).toMatchObject([{ key: 'c', value: 'Trois', origin: 'model' }]);
});

test('cancelling keeps the finished batches, and a later call does the rest', async () => {
  const cancel = new AbortController();
  const model = await startModel({
    reply({ number }) {
      if (number !== 2) return undefined;
      cancel.abort();
      return new Promise(() => {});
    },
  });
  const many = Object.fromEntries(Array.from({ length: 150 }, (_, n) => [`k${n}`, `Text ${n}, ${'long '.repeat(20)}`]));
  const mcp = await overStdio(shop({ 'en.json': many, 'de.json': {} }).dir, { env: model.env });
  const { id: draft_id } = await mcp.call('i18n_create_draft', DE);
  await expect(
    mcp.call('i18n_translate_draft', { draft_id, max_parallel: 1 }, { signal: cancel.signal }),
  ).rejects.toThrow();
  const log = () => readFileSync(join(mcp.env.HOME, '.local/state/localeops/mcp.log'), 'utf8');
  await expect.poll(log, PATIENTLY).toContain('"outcome":"cancelled"');
  const kept = model.requests[0].strings.length;
  expect([(await entriesOf(mcp, draft_id)).length, model.requests.length]).toEqual([kept, 2]);
  expect((await mcp.call('i18n_translate_draft', { draft_id })).translated_key_count).toBe(150 - kept);
});

test('a wrong or absent key is a failure that says what to do, and shows no secret', async () => {
  const model = await startModel({ reply: () => ({ status: 401, message: `invalid key ${MODEL_KEY}` }) });
  const env = { ANTHROPIC_BASE_URL: model.url, MY_ANTHROPIC: MODEL_KEY, OTHER_TOKEN: 'made-up-value' };
  const mcp = await overStdio(shop().dir, { env });
  const { id: draft_id } = await mcp.call('i18n_create_draft', DE);
  const fail = (more) => mcp.failure('i18n_translate_draft', { draft_id, ...more });

  expect(await fail({})).toMatch(/Set ANTHROPIC_API_KEY.*i18n_update_draft_keys/);
  expect(await fail({ anthropic_api_key_env: 'OTHER_TOKEN' })).toContain('with ANTHROPIC in its name');
  expect(await fail({ anthropic_api_key_env: 'ANTHROPIC_UNSET' })).toContain('ANTHROPIC_UNSET is not set');
  expect(await fail({ target_profile: 'fr:prod' })).toContain('is de:prod');
  expect(model.requests).toEqual([]);
  const said = [
    await fail({ anthropic_api_key_env: 'MY_ANTHROPIC' }),
    await fail({ anthropic_api_key_env: MODEL_KEY }),
    await fail({ draft_id: 'made-up-value' }),
  ];
  expect(said[0]).toContain('Check MY_ANTHROPIC');
  expect(said.join() + mcp.stderr()).not.toContain('made-up');
});

test('a config that names another provider is obeyed, even with a key at hand', async () => {
  const model = await startModel();
  const mcp = await overStdio(shop({ 'localeops.yml': PSEUDO }).dir, { env: model.env });
  const { id: draft_id } = await mcp.call('i18n_create_draft', DE);
  await mcp.call('i18n_translate_draft', { draft_id });
  expect((await entriesOf(mcp, draft_id)).map(({ origin }) => origin)).toEqual(['pseudo', 'pseudo']);
  expect(model.requests).toEqual([]);
});

test("a gettext message's format flag reaches the user's machine, so a lost placeholder is asked for again", async () => {
  const lossy = { translations: [{ id: '1', text: 'Hallo' }] };
  const model = await startModel({ reply: ({ number }) => (number === 1 ? lossy : undefined) });
  const header = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n';
  const message = `${header}#, python-brace-format\nmsgid "Hello {}"\nmsgstr ""\n`;
  const repo = createRepo({
    'localeops.yml': 'source: en\nfiles:\n  - path: "{locale}.po"\n',
    'en.po': message,
    'de.po': message,
  });
  const mcp = await overStdio(repo.dir, { env: model.env });
  const { id } = await mcp.call('i18n_create_draft', DE);
  expect(await mcp.call('i18n_translate_draft', { draft_id: id })).toMatchObject({ failed: [] });
  expect(await entriesOf(mcp, id)).toMatchObject([{ value: '[de] Hello {}' }]);
});
