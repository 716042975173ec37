import { afterEach, describe, expect, test, vi } from 'vitest';
import { settingsFrom } from '../../src/translate/model/settings.ts';
import { config as loopConfig, startLoop } from '../support/loop.js';
import { startModel } from '../support/model.js';
import { manyStrings, project } from '../translate/project.js';

const KEY = 'local-0123456789abcdef';
const ONE = { en: { a: 'Water {{plant}}' }, fr: {} };
const config = 'translate: { provider: openai, model: "small:8b", effort: low }';
const completion = (content) => JSON.stringify({ choices: [{ message: { content }, finish_reason: 'stop' }] });

afterEach(() => vi.unstubAllEnvs());

describe('the openai provider', () => {
  test("drafts with no key, and sends neither Anthropic's key nor the SDK's own settings", async () => {
    vi.stubEnv('OPENAI_ORG_ID', 'ambient');
    vi.stubEnv('OPENAI_CUSTOM_HEADERS', 'x-extra: ambient\nauthorization: ambient');
    const { translate, model, strings } = await project(ONE, { config });
    expect((await translate([], { OPENAI_API_KEY: '' })).code).toBe(0);
    expect(strings('fr')).toEqual({ a: '[fr] Water {{plant}}' });
    const [{ path, headers, body }] = model.requests;
    expect(path).toBe('/v1/chat/completions');
    expect(body).toMatchObject({
      model: 'small:8b',
      reasoning_effort: 'low',
      response_format: { type: 'json_schema' },
    });
    expect(JSON.stringify(headers)).not.toMatch(/ambient|authorization|sk-ant/);
  });

  test('hides its key in errors, and writes no answer that holds it', async () => {
    const reply = ({ number }) =>
      number === 1
        ? { status: 401, message: `Bad key ${KEY}` }
        : { translations: [{ id: '1', text: `{{plant}} ${KEY}` }] };
    const { translate, model, strings } = await project(ONE, { config, reply });
    const runs = [await translate([], { OPENAI_API_KEY: KEY }), await translate([], { OPENAI_API_KEY: KEY })];
    expect(model.requests[0].headers.authorization).toBe(`Bearer ${KEY}`);
    expect(runs[0].stderr).toContain('Bad key [key]). Check OPENAI_API_KEY.');
    expect(runs.map(({ stdout, stderr }) => stdout + stderr).join()).not.toContain(KEY);
    expect(strings('fr')).toEqual({});
  });

  test('follows no redirect', async () => {
    const elsewhere = await startModel();
    const reply = () => ({ status: 307, headers: { location: `${elsewhere.url}/v1/chat/completions` } });
    const { translate } = await project(ONE, { config, reply });
    expect((await translate()).stderr).toContain('OPENAI_BASE_URL');
    expect(elsewhere.requests).toEqual([]);
  });

  test('asks again for an answer that fails a check', async () => {
    const reply = ({ number }) => (number === 1 ? { translations: [{ id: '1', text: 'Arrosez' }] } : undefined);
    const { translate, model } = await project(ONE, { config, reply });
    expect((await translate()).code).toBe(0);
    expect(model.requests[1].strings[0].rejected.problems.join()).toContain('plant');
  });

  test('learns once which fields an endpoint refuses', async () => {
    const reply = ({ body }) => {
      if (body.response_format?.type === 'json_schema')
        return { status: 400, message: 'This response_format is unavailable' };
      if (body.max_completion_tokens) return { status: 422, message: 'Extra input: max_completion_tokens' };
    };
    const { translate, model } = await project({ en: manyStrings(200), fr: {} }, { config, reply });
    expect((await translate()).code).toBe(0);
    const later = model.requests.slice(2).map(({ body }) => [body.response_format.type, body.max_tokens]);
    expect(later).toEqual(Array(4).fill(['json_object', 16_000]));
  });

  test('splits a batch that is too long for a small model', async () => {
    const reply = ({ strings }) =>
      strings.length > 10 ? { status: 400, code: 'context_length_exceeded', message: 'Too long' } : undefined;
    const { translate, strings } = await project({ en: manyStrings(30), fr: {} }, { config, reply });
    await translate();
    expect(Object.keys(strings('fr'))).toHaveLength(30);
  });

  test('stops at once when the credit is used up', async () => {
    const reply = () => ({ status: 429, code: 'insufficient_quota', message: 'No quota' });
    const { translate, model } = await project(ONE, { config, reply });
    expect((await translate()).stderr).toContain('credit');
    expect(model.requests).toHaveLength(1);
  });

  test('reads past a model’s thinking, and keeps to the budget where the endpoint counts no tokens', async () => {
    const reply = ({ translations }) => ({
      body: completion(`<think>{a}</think>\n${JSON.stringify({ translations })}`),
    });
    const model = await startModel({ reply });
    const files = { 'localeops.yml': loopConfig(config), 'en.json': manyStrings(200), 'fr.json': {} };
    const { first } = await startLoop(files, { env: { ...model.env, LOCALEOPS_MONTHLY_TOKENS: '100' } });
    expect(first).toMatchObject({ drafted: model.requests[0].strings.length, skipped: [{ reason: 'model-budget' }] });
    expect(model.requests).toHaveLength(1);
  });

  test('says what is missing before any request', () => {
    expect(settingsFrom('openai', 'small', {}).message).toMatch(/OPENAI_API_KEY.*OPENAI_BASE_URL/);
    expect(settingsFrom('openai', 'claude-sonnet-5-5', { OPENAI_API_KEY: KEY }).message).toContain(
      'Set translate.model',
    );
  });
});
