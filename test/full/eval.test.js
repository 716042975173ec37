import { describe, expect, test } from 'vitest';
import { keysAsked, manyStrings, project } from '../translate/project.js';

const en = { ...manyStrings(30), twin: manyStrings(1).tip0, seed_one: '{{count}} seed', seed_other: '{{count}} seeds' };
const german = (text) => text.replace('Water bed number', 'Gieße Beet').replace('seed', 'Korn');
const de = Object.fromEntries(Object.entries(en).map(([key, text]) => [key, german(text)]));
const answering = (textFor) => (request) => ({
  translations: request.strings.map((string) => ({ id: string.id, text: textFor(string) })),
});
const DE = ['--locale', 'de', '--json'];

describe('localeops eval', () => {
  test("a model that gives the project's own translations scores 100, and no file changes", async () => {
    const { evaluate, repo } = await project({ en, de }, { reply: answering(({ text }) => german(text)) });
    const result = (await evaluate(DE)).json();
    expect(result).toMatchObject({ locale: 'de', sampled: 32, failed: 0, chrF: 100, exact: 32, worst: [] });
    expect(result.usage.input).toBeGreaterThan(0);
    expect(repo.git('status', '--porcelain', '--ignored')).toBe('');
  });

  test('the sample follows the seed, and no request holds a hidden translation, even under another key', async () => {
    const twins = (strings) => ({ a: strings, b: strings });
    const { evaluate, model } = await project({ en: twins(en), de: twins(de) });
    for (const seed of ['1', '1', '2']) await evaluate([...DE, '--sample', '8', '--seed', seed]);
    const [first, again, other] = keysAsked(model);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
    for (const { body, prompt, strings } of model.requests) {
      expect(prompt.references.length).toBeGreaterThan(0);
      for (const { text } of strings) expect(JSON.stringify(body)).not.toContain(german(text));
    }
  });

  test('a failure lowers the score, and the worst drafts come first, beside their references', async () => {
    const spoiled = { tip3: 'Xyz', tip4: 'Gieße Beet 4', tip5: '{{broken' };
    const { evaluate } = await project(
      { en, de },
      { reply: answering(({ key, text }) => spoiled[key] ?? german(text)) },
    );
    const result = (await evaluate(DE)).json();
    expect(result).toMatchObject({ failed: 1, exact: 29, failures: [{ key: 'tip5' }] });
    expect(result.worst).toMatchObject([
      { key: 'tip3', source: en.tip3, reference: de.tip3, draft: 'Xyz' },
      { key: 'tip4' },
    ]);
    spoiled.tip5 = undefined;
    expect((await evaluate(DE)).json().chrF).toBeGreaterThan(result.chrF);
    expect((await evaluate(['--locale', 'de'])).stdout).toContain(`yours   ${de.tip3}\n  draft   Xyz`);
  });

  test('stale, broken, ignored and pseudo translations are not sampled', async () => {
    const source = { good: 'Dig', stale: 'Sow', broken: 'Hoe {{bed}}', brand: 'Acme', fake: 'Rake' };
    const target = { good: 'Graben', stale: 'Säen', broken: 'Hacke {{x}}', brand: 'Acme', fake: '⟦Ŕáķé⟧' };
    const { evaluate, model, repo } = await project({ en: source, de: target }, { config: 'ignore: [brand]' });
    repo.commit({ 'locales/en.json': { ...source, stale: 'Sow thinly' } });
    await evaluate([...DE, '--provider', 'openai', '--model', 'small']);
    expect([keysAsked(model), model.requests[0].body.model]).toEqual([[['good']], 'small']);
  });

  test('an outage gives no score', async () => {
    const { evaluate } = await project({ en, de }, { reply: () => ({ status: 401 }) });
    expect(await evaluate(['--locale', 'de'])).toMatchObject({ code: 1, stdout: '' });
  });

  test.each([
    [[], '--locale'],
    [['--locale', 'en'], 'is the source locale'],
    [['--locale', 'fr'], 'nothing to compare with'],
    [['--locale', 'de', '--sample', '0'], 'sample'],
    [['--locale', 'de', '--provider', 'none'], 'no provider to measure'],
  ])('%j is a wrong call', async (args, message) => {
    const { evaluate } = await project({ en, de, fr: {} });
    expect(await evaluate(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });
});
