import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { eventsThisMonth } from '../../src/flags/events/count.ts';
import { keepAnalysing } from '../../src/hosted/analysis-schedule.ts';
import { DEFAULT_PLAN, givePlan } from '../../src/store/plan.ts';
import { event, exposure, makeLive, shop, visitors } from '../support/experiments.js';
import { tempDir } from '../support/repo.js';
import { startService } from '../support/service.js';

async function start(options) {
  const service = await startService(options);
  async function project(flags = shop()) {
    const api = await service.project();
    const stored = service.store.project(api.id);
    if (flags) await makeLive(stored, flags);
    return {
      ...api,
      stored,
      track: (body, key = api.publicKey) =>
        api.request('POST', `/cdn/track?client_key=${key}`, body, { 'content-type': 'text/plain' }),
      results: (query = '?refresh=true') => api.get(`/v1/experiments/button/results${query}`),
    };
  }
  return { ...service, project };
}

test('events become a verdict, by locale and over time, in their own project and phase only', async () => {
  const { project } = await start();
  const [ours, theirs] = [await project(), await project()];
  const sent = await ours.track([...visitors('control', 1000, 100, 'pt_br'), ...visitors('test', 1000, 140, 'pt-BR')]);
  expect(sent.body).toEqual({ accepted: 2240, dropped: 0, details: [] });
  expect(sent.headers.get('access-control-allow-origin')).toBe('*');
  expect(await ours.results('')).toMatchObject({ verdict: 'wait', reason: expect.stringContaining('150 conversions') });

  await ours.track([...visitors('control', 1000, 100, 'fr'), ...visitors('test', 1000, 200, 'fr')]);
  expect((await ours.results('')).verdict).toBe('wait');
  expect(await ours.results()).toMatchObject({
    status: 'running',
    verdict: 'ship',
    winner: 'test',
    srmP: 1,
    groups: [
      { name: 'control', users: 2000 },
      { name: 'test', users: 2000 },
    ],
    metrics: [{ name: 'buyers', role: 'goal', group: 'test', diff: expect.closeTo(0.07), lift: expect.closeTo(0.7) }],
    locales: [
      { locale: 'fr', outcome: 'better' },
      { locale: 'pt-BR', outcome: 'too_few' },
    ],
    history: [{ users: 2000 }, { users: 4000 }],
  });
  expect((await ours.results()).history).toHaveLength(2);
  expect((await theirs.results()).groups).toMatchObject([{ users: 0 }, { users: 0 }]);
  expect(await eventsThisMonth(ours.stored)).toBe(4540);
  expect((await theirs.request('DELETE', '/v1/tracking/users/test-fr-0')).status).toBe(404);
  expect((await ours.ok('DELETE', '/v1/tracking/users/test-fr-0')).deleted).toBe(2);

  await makeLive(ours.stored, shop({ status: 'stopped', goal: 'revenue' }), { now: Date.now() + 100 });
  expect(await ours.results('')).toMatchObject({ status: 'stopped', metrics: [{ name: 'revenue', controlMean: 1 }] });
  await makeLive(
    ours.stored,
    shop({
      groups: [
        { name: 'control', weight: 9000 },
        { name: 'test', weight: 1000 },
      ],
    }),
  );
  expect((await ours.track([exposure('late', 'test')])).body.details).toEqual([
    { kind: 'exposure', name: 'button', count: 1 },
  ]);
  expect(await ours.results('')).toMatchObject({ phase: 2, verdict: 'wait', history: [] });
});

test('what the file does not declare is counted and dropped, and bad batches are refused whole', async () => {
  const ours = await (await start()).project();
  const { body } = await ours.track([
    { ...event('a', 'purchase', { value: '3', card: 1, constructor: 1 }), context_json: { email: 'a@example.com' } },
    event('a', 'exposure:button'),
    event('a', 'constructor'),
    event('nul\0'),
    event(7, 'purchase', { value: 1e300 }),
    exposure('a', 'nobody'),
  ]);
  expect(body).toMatchObject({ accepted: 2, dropped: 4 });
  const { stored, dropped } = await ours.get('/v1/tracking');
  expect([stored, ...dropped.map(({ kind, name, count }) => `${kind} ${name} ${count}`)]).toEqual([
    2,
    'property purchase.value 2',
    'attribute email 1',
    'event constructor 1',
    'event exposure:button 1',
    'exposure button 1',
    'no_id purchase 1',
    'property purchase.card 1',
    'property purchase.constructor 1',
  ]);
  for (const [status, batch, key] of [
    [400, '[{'],
    [400, {}],
    [400, [event('a'), null]],
    [400, [{ ...event('a'), properties_json: [] }]],
    [400, '['.repeat(100)],
    [413, ' '.repeat(3 << 20)],
    [413, Array(5001).fill(event('a'))],
    [404, [event('a')], 'i18n_pk_unknown'],
    [404, [event('a')], `${ours.publicKey}.nowhere`],
    [400, [event('a')], ''],
  ]) {
    expect((await ours.track(batch, key)).status, JSON.stringify(batch).slice(0, 50)).toBe(status);
  }
  expect(await eventsThisMonth(ours.stored)).toBe(2);
});

test("a flood uses up only its own project's minute, and a project without flags stores nothing", async () => {
  const data = tempDir();
  const { project } = await start({ data, env: { LOCALEOPS_EVENTS_PER_MINUTE: '100' } });
  const [loud, quiet, plain] = [await project(), await project(), await project(null)];
  expect((await plain.track([event('a')])).body).toMatchObject({ accepted: 0, dropped: 1 });
  expect([await eventsThisMonth(plain.stored), existsSync(join(data, 'events.db'))]).toEqual([0, false]);
  expect((await loud.track(Array(100).fill(event('a')))).status).toBe(200);
  const refused = await loud.track([event('a')]);
  expect([refused.status, Number(refused.headers.get('retry-after')) > 0]).toEqual([429, true]);
  expect((await quiet.track([event('a')])).status).toBe(200);
});

test("a batch that would go over the plan is refused by the limit's name, and flags are still served", async () => {
  const ours = await (await start()).project();
  await givePlan(ours.stored, { name: 'small', limits: { ...DEFAULT_PLAN.limits, events: 3 } });
  expect((await ours.track([event('a'), event('b')])).status).toBe(200);
  const { status, body } = await ours.track([event('c'), event('d')]);
  expect([status, body.error.message]).toEqual([403, expect.stringContaining('limits events to 3')]);
  expect((await ours.get(`/cdn/api/features/${ours.publicKey}`)).features).toHaveProperty('button');
  expect(await eventsThisMonth(ours.stored)).toBe(2);
});

test('running experiments are analysed on a schedule', async () => {
  const { project, store } = await start();
  const ours = await project();
  await ours.results();
  await ours.track(visitors('control', 3, 1));
  onTestFinished(keepAnalysing(store, { LOCALEOPS_ANALYSIS_SECONDS: '1' }));
  await expect.poll(async () => (await ours.results('')).groups[0].users, { timeout: 30_000 }).toBe(3);
});
