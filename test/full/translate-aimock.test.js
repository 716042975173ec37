import { LLMock } from '@copilotkit/aimock';
import { describe, expect, onTestFinished, test } from 'vitest';
import { answersTo, MODEL_KEY } from '../support/model.js';
import { project } from '../translate/project.js';

const EN = { a: 'Water {{plant}}', b: 'Dig', seed_one: '{{count}} seed', seed_other: '{{count}} seeds' };
const POLISH_KEYS = ['a', 'b', 'seed_one', 'seed_few', 'seed_many', 'seed_other'];

/** `spoil` may change aimock's response to a prompt. */
async function against(provider, spoil = () => undefined) {
  const mock = new LLMock({ port: 0, host: '127.0.0.1' });
  mock.onMessage('"strings"', ({ messages }) => {
    const prompt = JSON.parse(messages.at(-1).content);
    return { content: JSON.stringify({ translations: answersTo(prompt) }), ...spoil(prompt) };
  });
  await mock.start();
  onTestFinished(() => mock.stop());
  const { translate, strings } = await project({ en: EN, pl: {} });
  const env = { ANTHROPIC_BASE_URL: mock.url, OPENAI_BASE_URL: `${mock.url}/v1`, OPENAI_API_KEY: MODEL_KEY };
  return { mock, strings, translate: () => translate(['--json', '--provider', provider], env) };
}

describe.each(['anthropic', 'openai'])('%s against aimock', (provider) => {
  test('it fills a locale after a rate limit and an overload', async () => {
    const { mock, translate, strings } = await against(provider);
    mock.nextRequestError(429);
    mock.nextRequestError(529);
    expect((await translate()).code).toBe(0);
    expect(Object.keys(strings('pl'))).toEqual(POLISH_KEYS);
    expect(mock.getRequests()).toHaveLength(3);
  });

  test('a cut-off reply splits its batch', async () => {
    const cutOff = { content: '{"translations": [', finishReason: 'length' };
    const { translate, strings } = await against(provider, (prompt) =>
      prompt.strings.length > 4 ? cutOff : undefined,
    );
    expect((await translate()).code).toBe(0);
    // Whichever half is written first decides whether the file counts as sorted.
    expect(Object.keys(strings('pl')).sort()).toEqual(POLISH_KEYS.toSorted());
  });

  test('a refusal leaves out one string', async () => {
    const refusal = { content: 'No.', finishReason: provider === 'openai' ? 'content_filter' : 'refusal' };
    const { translate } = await against(provider, ({ strings }) =>
      strings.some(({ key }) => key === 'b') ? refusal : undefined,
    );
    expect((await translate()).json()).toMatchObject({ failures: [{ key: 'b' }], locales: { pl: { model: 2 } } });
  });

  test('a wrong key stops the run and is not printed', async () => {
    const { mock, translate } = await against(provider);
    mock.nextRequestError(401, { message: `invalid x-api-key ${MODEL_KEY}` });
    const run = await translate();
    expect(run.json().stopped).toMatchObject({ reason: 'auth', message: expect.stringContaining('x-api-key [key]') });
    expect(run.stdout + run.stderr).not.toContain(MODEL_KEY);
  });
});
