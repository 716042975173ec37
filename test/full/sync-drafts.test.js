import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { config, startLoop } from '../support/loop.js';
import { MODEL_KEY, startModel } from '../support/model.js';

const en = { dig: 'Dig', hoe: 'Hoe', rake: 'Rake', sow: 'Sow' };
const translating = (settings) => config(`translate: { ${settings} }\n`);
const asked = (model) => model.requests.splice(0).flatMap(({ strings }) => strings.map(({ text }) => text));

async function withModel(files, { reply, env } = {}) {
  const model = await startModel({ reply });
  return {
    model,
    loop: await startLoop({ 'en.json': en, 'fr.json': {}, ...files }, { env: { ...model.env, ...env } }),
  };
}

describe("a person's draft", () => {
  const files = { 'en.json': en, 'fr.json': { dig: 'Creuser', hoe: 'Biner' } };

  test('is proposed only once submitted, survives a push to its file, and ends merged', async () => {
    const loop = await startLoop(files);
    const id = await loop.draft('fr:prod', { dig: 'Bêcher', sow: 'Semer' });
    expect((await loop.sync()).proposal).toBeNull();
    expect(await loop.post(`/v1/drafts/${id}/submit`)).toMatchObject({
      status: 'submitted',
      entries: [
        { key: 'dig', source: 'Dig', current: 'Creuser', value: 'Bêcher', origin: 'human' },
        { key: 'sow', current: null },
      ],
    });
    await loop.push({ 'fr.json': { dig: 'Creuser', hoe: 'Sarcler' } });
    expect(loop.proposed('fr.json')).toEqual({ dig: 'Bêcher', hoe: 'Sarcler', sow: 'Semer' });
    expect((await loop.key('fr:prod', 'dig')).value).toBe('Creuser');
    loop.merge('squash');
    await loop.sync();
    expect((await loop.get(`/v1/drafts/${id}`)).status).toBe('merged');
    expect((await loop.request('PATCH', `/v1/drafts/${id}/keys/dig`, { value: 'x' })).status).toBe(409);
  });

  test('is superseded by a later one, and its value stays in the history', async () => {
    const loop = await startLoop(files);
    const ids = [await loop.draft('fr:prod', { dig: 'Bêcher' }), await loop.draft('fr:prod', { dig: 'Piocher' })];
    for (const id of ids) await loop.post(`/v1/drafts/${id}/submit`);
    await loop.sync();
    expect((await loop.list('/v1/drafts')).map(({ status }) => status)).toEqual(['submitted', 'superseded']);
    expect(loop.proposed('fr.json').dig).toBe('Piocher');
    expect(await loop.history('fr:prod', 'dig')).toContain('Bêcher');
  });

  test('leaves the proposal when it is declined or deleted', async () => {
    const loop = await startLoop(files);
    const ids = [await loop.draft('fr:prod', { rake: 'Ratisser' }), await loop.draft('fr:prod', { sow: 'Semer' })];
    for (const id of ids) await loop.post(`/v1/drafts/${id}/submit`);
    expect((await loop.sync()).proposal.entries).toBe(2);
    expect((await loop.post(`/v1/drafts/${ids[0]}/decline`)).status).toBe('declined');
    await loop.ok('DELETE', `/v1/drafts/${ids[1]}`);
    expect((await loop.sync()).proposal).toBeNull();
  });

  test('shows findings, and refuses a key that nobody has and an empty submission', async () => {
    const loop = await startLoop({ 'en.json': { hi: 'Hi {{name}}' }, 'fr.json': {} });
    const id = await loop.draft('fr:prod');
    expect((await loop.request('POST', `/v1/drafts/${id}/submit`)).status).toBe(409);
    expect((await loop.request('PATCH', `/v1/drafts/${id}/keys/ho`, { value: 'x' })).status).toBe(404);
    const { findings } = await loop.ok('PATCH', `/v1/drafts/${id}/keys/hi`, { value: 'Salut {{nom}}' });
    expect(findings).toContainEqual(expect.objectContaining({ severity: 'error', code: 'placeholder' }));
  });

  test("is filled on request, beyond backfill and never over a person's value", async () => {
    const { model, loop } = await withModel({
      'localeops.yml': translating('backfill: 0'),
      'fr.json': { dig: 'Creuser' },
    });
    const id = await loop.draft('fr:prod', { hoe: 'Biner' });
    expect(await loop.post(`/v1/drafts/${id}/translate`, { limit: 1 })).toMatchObject({ translated: 1, remaining: 1 });
    expect(await loop.post(`/v1/drafts/${id}/translate`)).toMatchObject({
      translated: 1,
      remaining: 0,
      failed: [],
      stopped: null,
    });
    expect(asked(model)).toEqual(['Rake', 'Sow']);
    await loop.edit('fr:prod', 'dig', 'Bêcher');
    await loop.post('/v1/profiles/fr:prod/keys', { key: 'sow', value: 'Semer' });
    await loop.post(`/v1/drafts/${id}/submit`);
    await loop.sync();
    expect(loop.proposed('fr.json')).toEqual({ dig: 'Bêcher', hoe: 'Biner', rake: '[fr] Rake', sow: 'Semer' });
  });
});

describe('the automatic draft', () => {
  test('keeps at most `backfill` older gaps in review, and puts new keys first', async () => {
    const { model, loop } = await withModel({ 'localeops.yml': translating('backfill: 3'), 'de.json': {} });
    expect(loop.first.proposal.entries).toBe(3);
    expect((await loop.push({ 'en.json': { ...en, weed: 'Weed' } })).proposal.entries).toBe(5);
    loop.merge();
    expect((await loop.sync()).proposal.entries).toBe(3);
    await loop.sync();
    expect(asked(model)).toHaveLength(8);
  });

  test('stops at the limit, says so, and goes on in the next pass', async () => {
    const { loop } = await withModel({ 'localeops.yml': translating('backfill: 0, limit: 2') });
    expect(await loop.push({ 'en.json': { ...en, a: 'Ant', b: 'Bee', c: 'Cat' } })).toMatchObject({
      drafted: 2,
      skipped: [{ reason: 'limit' }],
    });
    expect(await loop.sync()).toMatchObject({ drafted: 1, skipped: [] });
  });

  test('uses memory before the model, with or without one, and asks nothing for ignored keys', async () => {
    const files = {
      'en.json': { dig: 'Dig a new bed', again: 'Dig a new bed', 'date.short': 'MM/DD' },
      'fr.json': { dig: 'Creuser' },
    };
    const { model, loop } = await withModel({ ...files, 'localeops.yml': config('ignore: ["date.*"]\n') });
    for (const each of [loop, await startLoop(files)])
      expect(each.proposed('fr.json')).toEqual({ dig: 'Creuser', again: 'Creuser' });
    expect(model.requests).toEqual([]);
  });

  test("tells the model of descriptions, of a stale key's past, and of reviewers' corrections", async () => {
    const { model, loop } = await withModel({});
    loop.review({ 'fr.json': { ...loop.proposed('fr.json'), sow: 'Ensemencer' } });
    await loop.sync();
    loop.merge();
    await loop.sync();
    await loop.ok('PATCH', loop.keyPath('en:prod', 'dig'), { description: 'A verb, on a button' });
    await loop.push({ 'en.json': { ...en, dig: 'Dig deep' } });
    const prompt = JSON.stringify(model.requests.at(-1).prompt);
    for (const text of ['A verb, on a button', '[fr] Dig"', '[fr] Sow', 'Ensemencer']) expect(prompt).toContain(text);
  });

  test('does not pay twice for a stale translation that the model leaves as it is', async () => {
    const reply = ({ strings }) => ({ translations: strings.map(({ id }) => ({ id, text: 'Creuser' })) });
    const { model, loop } = await withModel({ 'en.json': { dig: 'Digg' }, 'fr.json': { dig: 'Creuser' } }, { reply });
    expect((await loop.push({ 'en.json': { dig: 'Dig' } })).proposal).toBeNull();
    await loop.push({ 'fr.json': { dig: 'Creuser', old: 'Vieux' } });
    expect(asked(model)).toEqual(['Dig']);
    expect((await loop.key('fr:prod', 'dig')).stale).toBe(true);
  });

  test('remembers a failure, and tries again only a few times with back-off, or when asked', async () => {
    const reply = ({ translations }) => ({
      translations: translations.map(({ id, text }) => ({ id, text: text.replace('name', 'nom') })),
    });
    const { model, loop } = await withModel({ 'en.json': { dig: 'Dig', hi: 'Hi {{name}}' } }, { reply });
    expect(loop.first).toMatchObject({
      drafted: 1,
      skipped: [{ reason: 'translation-failed', message: expect.stringContaining('fr:prod hi') }],
    });
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    const triesAfter = async (hours) => {
      asked(model);
      vi.setSystemTime(Date.now() + hours * 3_600_000);
      await loop.sync();
      return asked(model).length > 0;
    };
    const tries = [];
    for (const hours of [0, 2, 2, 5, 25, 1000]) tries.push(await triesAfter(hours));
    expect(tries).toEqual([false, true, false, true, true, false]);
    await loop.post('/v1/retranslate', { locale: 'fr', key: 'hi' });
    expect(await triesAfter(0)).toBe(true);
  });

  test('an outage blocks neither release nor proposal, shows no key, and is made up for later', async () => {
    let isDown = true;
    const reply = () => (isDown ? { status: 401, message: `invalid x-api-key ${MODEL_KEY}` } : undefined);
    const { loop } = await withModel({ 'fr.json': { dig: 'Creuser', hoe: 'Biner' } }, { reply });
    await loop.edit('fr:prod', 'hoe', 'Sarcler');
    const report = await loop.push({ 'fr.json': { dig: 'Bêcher', hoe: 'Biner' } });
    expect(report).toMatchObject({
      releases: [{ profile: 'fr:prod' }],
      proposal: { entries: 1 },
      skipped: [{ reason: 'model-auth' }],
    });
    const refused = await loop.request('POST', `/v1/drafts/${await loop.draft('fr:prod')}/translate`);
    expect(refused.status).toBe(502);
    expect(JSON.stringify([await loop.list('/v1/syncs'), refused.body])).not.toContain(MODEL_KEY);
    isDown = false;
    expect((await loop.sync()).drafted).toBe(2);
  });

  test('a model that never answers does not keep a later commit from being released', async () => {
    let next;
    const reply = () => {
      if (next) return undefined;
      next = loop.push({ 'fr.json': { dig: 'Creuser' } });
      return new Promise(() => {});
    };
    const { loop } = await withModel({ 'localeops.yml': translating('backfill: 0') }, { reply });
    expect((await loop.push({ 'en.json': { ...en, weed: 'Weed' } })).skipped).toMatchObject([
      { reason: 'model-cancelled' },
    ]);
    expect(await next).toMatchObject({ drafted: 1, releases: [{ profile: 'fr:prod' }] });
  });

  test('counts tokens, and stops at the monthly allowance', async () => {
    const reply = () => ({ usage: { input_tokens: 900, output_tokens: 200 } });
    const { model, loop } = await withModel({}, { reply, env: { LOCALEOPS_MONTHLY_TOKENS: '1000' } });
    expect(await loop.get('/v1/usage')).toMatchObject({
      monthlyTokenLimit: 1000,
      model: [{ inputTokens: 900, outputTokens: 200 }],
    });
    expect((await loop.push({ 'en.json': { ...en, weed: 'Weed' } })).skipped).toMatchObject([
      { reason: 'model-budget' },
    ]);
    expect(model.requests).toHaveLength(1);
  });

  test('keeps nothing that was made for a source text that changed meanwhile', async () => {
    const reply = () => loop.push({ 'en.json': { dig: 'Dig deep' } }).then(() => undefined);
    const { loop } = await withModel(
      { 'localeops.yml': translating('limit: 0'), 'en.json': { dig: 'Dig' } },
      { reply },
    );
    const id = await loop.draft('fr:prod');
    expect(await loop.post(`/v1/drafts/${id}/translate`, { limit: 1 })).toMatchObject({ entries: [], remaining: 1 });
  });

  test('gives way to what a person writes while the model is working', async () => {
    let meanwhile;
    const { loop } = await withModel({ 'localeops.yml': translating('backfill: 0') }, { reply: () => meanwhile() });
    meanwhile = () => loop.post('/v1/profiles/fr:prod/keys', { key: 'weed', value: 'Désherber' }).then(() => undefined);
    expect((await loop.push({ 'en.json': { ...en, weed: 'Weed' } })).drafted).toBe(0);
    expect(loop.proposed('fr.json')).toEqual({ weed: 'Désherber' });
  });
});

describe('a plural group that a person has begun', () => {
  const seeds = (other) => ({ 'en.json': { seed_one: '{{count}} seed', seed_other: other } });
  const files = { ...seeds('{{count}} seeds'), 'fr.json': {} };
  const OWN = '{{count}} graine';
  const whole = { seed_one: OWN, seed_other: expect.stringMatching(/^⟦/) };
  const drafting = (backfill) => config(`translate: { provider: pseudo, backfill: ${backfill} }\n`);

  test("is drafted again around a reviewer's form when its source changes", async () => {
    const loop = await startLoop({ ...files, 'localeops.yml': drafting(10) });
    loop.review({ 'fr.json': { ...loop.proposed('fr.json'), seed_one: OWN } });
    await loop.sync();
    await loop.push(seeds('{{count}} seeds!'));
    expect(loop.proposed('fr.json')).toMatchObject({ seed_one: OWN, seed_other: expect.stringContaining('!') });
  });

  test('is completed when its draft is translated', async () => {
    const loop = await startLoop({ ...files, 'localeops.yml': drafting(0) });
    const id = await loop.draft('fr:prod', { seed_one: OWN });
    await loop.post(`/v1/drafts/${id}/translate`);
    await loop.post(`/v1/drafts/${id}/submit`);
    await loop.sync();
    expect(loop.proposed('fr.json')).toMatchObject(whole);
  });

  test('is left alone while its draft is open, and completed once that is submitted', async () => {
    const loop = await startLoop(files);
    const id = await loop.draft('fr:prod', { seed_one: OWN });
    expect((await loop.push({ 'localeops.yml': drafting(10) })).proposal).toBeNull();
    await loop.post(`/v1/drafts/${id}/submit`);
    await loop.sync();
    expect(loop.proposed('fr.json')).toMatchObject(whole);
  });

  test('is completed around a hosted edit, and leaves whole when that is declined', async () => {
    const loop = await startLoop(files);
    await loop.post('/v1/profiles/fr:prod/keys', { key: 'seed_one', value: OWN });
    await loop.push({ 'localeops.yml': drafting(10) });
    const { seed_one, ...rest } = loop.proposed('fr.json');
    expect({ seed_one, ...rest }).toMatchObject(whole);
    loop.review({ 'fr.json': rest });
    await loop.sync();
    expect(loop.proposed('fr.json') ?? {}).toEqual({});
  });
});
