import { afterEach, describe, expect, test, vi } from 'vitest';
import { parseConfig } from '../../src/catalog/config/parse.ts';
import { rulesOf } from '../../src/catalog/messages/check.ts';
import { indexSource } from '../../src/catalog/messages/units.ts';
import { gapFinder, valuesOf } from '../../src/translate/gaps.ts';
import { buildMemory } from '../../src/translate/memory.ts';
import { createTranslator, providerName } from '../../src/translate/provider.ts';
import { MODEL_KEY, startModel } from '../support/model.js';
import { configWith, keysAsked, manyStrings } from './project.js';

const configOf = (more) => parseConfig(Buffer.from(configWith(more)), 'localeops.yml');

function unitsOf(strings, syntax = 'i18next', descriptions = {}) {
  const entries = Object.entries(strings).map(([key, value], line) => {
    return { key, value, line, segments: key.split('.'), description: descriptions[key] };
  });
  return indexSource(entries, syntax).units;
}

function taskOf(units, locale, target = {}, { config = configOf(), stale = {}, corrections = [] } = {}) {
  const get = (key) => target[key];
  const gaps = units.flatMap((unit) => gapFinder(config)(unit, locale, get, stale[unit.id]) ?? []);
  const references = units
    .map((unit) => ({ unit, values: valuesOf(unit, get) }))
    .filter(({ unit, values }) => values.size > 0 && !stale[unit.id]);
  return { locale, gaps, references, corrections };
}

const formKeys = ({ gaps }) => gaps.flatMap(({ forms }) => forms.map(({ key }) => key));
const SEEDS = { seed_one: '{{count}} seed is left to sow', seed_other: '{{count}} seeds are left to sow' };
const OPEN = 'Open the garden gate';

afterEach(() => vi.unstubAllEnvs());

describe('gaps', () => {
  test('ignored, empty and translated strings are no gaps; a blank translation is', () => {
    const units = unitsOf({ 'brand.name': 'Acme', suffix: '', done: 'Done', blank: 'Blank', absent: 'Absent' });
    const config = configOf('ignore: ["brand.*"]');
    expect(formKeys(taskOf(units, 'fr', { done: 'Fini', blank: '' }, { config }))).toEqual(['blank', 'absent']);
  });

  test('a partial group needs the forms it lacks, and a stale one needs them all', () => {
    const target = { seed_one: '{{count}} nasiono', seed_other: '{{count}} nasiona' };
    expect(formKeys(taskOf(unitsOf(SEEDS), 'pl', target))).toEqual(['seed_few', 'seed_many']);
    const stale = { seed_other: 'Seeds' };
    expect(formKeys(taskOf(unitsOf(SEEDS), 'pl', target, { stale }))).toEqual([
      'seed_one',
      'seed_few',
      'seed_many',
      'seed_other',
    ]);
  });

  test('a stale unit also renews the forms that its translator added', () => {
    const units = unitsOf({ 'pots.one': 'A pot', 'pots.other': '%{count} pots', beds: '%{count} beds' }, 'rails');
    const target = {
      'pots.zero': 'Kein',
      'pots.one': 'Ein',
      'pots.other': 'Viele',
      'beds.one': 'Ein',
      'beds.other': 'Viele',
    };
    const { gaps } = taskOf(units, 'de', target, { stale: { 'pots.other': 'Old', beds: 'Old' } });
    const places = gaps.flatMap(({ forms }) => forms.map(({ segments }) => segments.join('/')));
    expect(places.sort()).toEqual(['beds/one', 'beds/other', 'pots/one', 'pots/other', 'pots/zero']);
  });
});

describe('translation memory', () => {
  function recall(units, locale, target) {
    const { gaps, references } = taskOf(units, locale, target);
    const memory = buildMemory(locale, references, rulesOf(configOf()), units);
    return Object.fromEntries(gaps.flatMap((gap) => [...(memory(gap) ?? [])]));
  }

  test('it answers only where the translations agree', () => {
    const units = unitsOf({ a: OPEN, b: OPEN, c: OPEN });
    expect(recall(units, 'fr', { a: 'Ouvrir', b: 'Ouvrir' })).toEqual({ c: 'Ouvrir' });
    expect(recall(units, 'fr', { a: 'Ouvrir', b: 'Ouvert' })).toEqual({});
  });

  test('it does not spread a broken translation', () => {
    expect(
      recall(unitsOf({ a: 'Water {{plant}} once a day', b: 'Water {{plant}} once a day' }), 'fr', { a: 'Arrosez' }),
    ).toEqual({});
  });

  test('it carries a plural group over form by form', () => {
    const units = unitsOf({ ...SEEDS, grain_one: SEEDS.seed_one, grain_other: SEEDS.seed_other });
    expect(recall(units, 'de', { seed_one: '{{count}} Korn', seed_other: '{{count}} Körner' })).toEqual({
      grain_one: '{{count}} Korn',
      grain_other: '{{count}} Körner',
    });
  });

  test("it crosses syntaxes with plain text, but not with another syntax's escapes", () => {
    const [water, earth] = ['The water is cold.', 'The earth is dry.'];
    const units = [...unitsOf({ a: water, b: earth }, 'icu'), ...unitsOf({ c: water, d: earth }, 'rails')];
    expect(recall(units, 'fr', { a: "L''eau", b: 'Terre' })).toEqual({ d: 'Terre' });
  });
});

describe('the model provider', () => {
  async function run(tasks, { config = configOf(), reply, ...options } = {}) {
    const model = await startModel({ reply });
    const results = [];
    const translator = createTranslator(config, model.env);
    const outcome = await translator.run(tasks, { onBatch: async (result) => void results.push(result), ...options });
    return { model, results, outcome };
  }

  test('it is the default only when there is a key', () => {
    expect(providerName(configOf(), { ANTHROPIC_API_KEY: MODEL_KEY })).toBe('anthropic');
    expect(providerName(configOf('translate: { provider: none }'), { ANTHROPIC_API_KEY: MODEL_KEY })).toBe('none');
    expect(createTranslator(configOf(), {})).toBeUndefined();
  });

  test("it takes nothing from the process's environment", async () => {
    const ambient = await startModel();
    vi.stubEnv('ANTHROPIC_BASE_URL', ambient.url);
    vi.stubEnv('ANTHROPIC_API_KEY', 'ambient');
    vi.stubEnv('ANTHROPIC_AUTH_TOKEN', 'ambient');
    vi.stubEnv('ANTHROPIC_CUSTOM_HEADERS', 'x-extra: ambient\nx-api-key: ambient');
    const { model } = await run([taskOf(unitsOf({ a: 'Dig' }), 'fr')]);
    expect(model.requests[0].headers['x-api-key']).toBe(MODEL_KEY);
    expect(JSON.stringify(model.requests[0].headers)).not.toContain('ambient');
    expect(ambient.requests).toEqual([]);
  });

  test('the prompt holds what a translator would want, and its fixed part is cached', async () => {
    const config = configOf(`translate:
  instructions: Address people formally.
  glossary: [{ term: Acme, policy: keep }, { term: Invoice, policy: translate_as, pl: Faktura }]`);
    const source = {
      'cart.title': 'Your cart',
      'cart.ship': 'Acme ships in 9 days',
      'cart.empty': 'Empty the basket now',
      'list.empty': 'Empty the list now',
      'help.far': 'Unrelated',
      ...SEEDS,
    };
    const target = {
      'cart.title': 'Koszyk',
      'cart.ship': 'Acme: 2 dni',
      'list.empty': 'Opróżnij listę',
      'help.far': 'Inne',
    };
    const corrections = [{ source: 'Basket', machine: 'Kosz', human: 'Koszyk' }];
    const units = unitsOf(source, 'i18next', { 'cart.empty': 'A button' });
    const stale = { 'cart.ship': 'Acme ships in 2 days' };
    const { model } = await run([taskOf(units, 'pl', target, { config, stale, corrections })], { config });

    const [{ body, prompt, strings }] = model.requests;
    expect(body.system.every(({ cache_control }) => cache_control)).toBe(true);
    expect(body.system[0].text).toContain('Address people formally.');
    expect(body.system[1].text).toMatch(/Polish \(pl\).*\{\{/s);
    expect(prompt.glossary).toEqual([{ term: 'Acme', translation: 'Acme' }]);
    expect(prompt.references.map(({ key }) => key).sort()).toEqual(['cart.title', 'list.empty']);
    expect(prompt.corrections).toEqual(corrections);
    expect(strings[0].previous).toEqual({ source: 'Acme ships in 2 days', translation: 'Acme: 2 dni' });
    expect(strings[1]).toMatchObject({ key: 'cart.empty', description: 'A button' });
    expect(strings[3]).toMatchObject({ key: 'seed_few', plural: { category: 'few', examples: [2, 3, 4, 22, 23] } });
  });

  test('a sentence is paid for once, but a short word is asked for each place', async () => {
    const sentence = 'Something went wrong, sorry.';
    const units = unitsOf(
      { 'a.error': sentence, 'b.oops': sentence, 'c.note': sentence, 'door.state': 'Open', 'file.action': 'Open' },
      'i18next',
      { 'c.note': 'A joke' },
    );
    const { model, results } = await run([taskOf(units, 'fr')]);
    expect(keysAsked(model)).toEqual([['a.error', 'c.note', 'door.state', 'file.action']]);
    expect(results[0].done.flatMap(({ values }) => [...values.keys()])).toContain('b.oops');
  });

  test('requests run side by side up to the bound', async () => {
    let open = 0;
    let most = 0;
    let release;
    const twoAreOpen = new Promise((resolve) => (release = resolve));
    const reply = async ({ number }) => {
      most = Math.max(most, ++open);
      if (open === 2) release();
      if (number > 1) await twoAreOpen;
      open--;
    };
    const { outcome, results } = await run([taskOf(unitsOf(manyStrings(400)), 'fr')], { reply, maxParallel: 2 });
    expect(outcome).toEqual({ kind: 'finished' });
    expect(results.flatMap(({ done }) => done)).toHaveLength(400);
    expect(most).toBe(2);
  });

  test('no request starts once the budget is spent, and cached tokens count', async () => {
    const reply = () => ({ usage: { input_tokens: 10, cache_read_input_tokens: 50, output_tokens: 40 } });
    const { outcome, results } = await run([taskOf(unitsOf(manyStrings(400)), 'fr')], {
      reply,
      tokenBudget: 150,
      maxParallel: 1,
    });
    expect(outcome).toMatchObject({ kind: 'stopped', reason: 'budget' });
    expect(results.map(({ usage }) => usage)).toEqual(Array(2).fill({ input: 60, output: 40 }));
  });

  test('nothing more is paid for once a batch cannot be kept', async () => {
    const model = await startModel();
    const onBatch = () => Promise.reject(new Error('The disk is full.'));
    const running = createTranslator(configOf(), model.env).run([taskOf(unitsOf(manyStrings(400)), 'fr')], { onBatch });
    await expect(running).rejects.toThrow('The disk is full.');
    expect(model.requests).toHaveLength(1);
  });
});
