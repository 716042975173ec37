import { expect, test } from 'vitest';
import { DEFAULT_PLAN, givePlan } from '../../src/store/plan.ts';
import { startService } from '../support/service.js';

const bearer = (token) => ({ authorization: `Bearer ${token}` });

/** A project with no repository. */
async function start() {
  const service = await startService();
  const api = await service.project();
  const fetchFeatures = (headers = {}, key = api.publicKey) =>
    api.request('GET', `/cdn/api/features/${key}`, undefined, headers);
  const features = async (headers) => (await fetchFeatures(headers)).body.features;
  return { ...api, service, fetchFeatures, features };
}

test('without flags, the payload is empty and nothing is stored', async () => {
  const api = await start();
  expect((await api.fetchFeatures()).body).toEqual({
    status: 200,
    features: {},
    dateUpdated: '1970-01-01T00:00:00.000Z',
  });
  expect((await api.fetchFeatures({}, `${api.publicKey}.stagign`)).status).toBe(404);
  expect((await api.fetchFeatures({}, api.token)).status).toBe(404);
  expect((await api.get('/v1/flags')).release).toBe(0);
  expect(await api.service.store.project(api.id).note('flags:prod')).toBeUndefined();
});

test("a publisher's edit is live at once, and anyone else's waits", async () => {
  const api = await start();
  expect(await api.post('/v1/configs', { name: 'Max Items', value: 20 })).toMatchObject({
    name: 'max_items',
    outcome: 'live',
    notes: ['"Max Items" is written as max_items.'],
  });
  const { token } = await api.post('/v1/tokens', { scopes: ['write'] });
  expect((await api.request('PATCH', '/v1/configs/max_items', { value: null }, bearer(token))).body.outcome).toBe(
    'unpublished',
  );
  expect((await api.post('/v1/gates', { name: 'beta' })).outcome).toBe('unpublished');
  expect(await api.features()).toEqual({ max_items: { defaultValue: 20 } });
  expect(await api.list('/v1/gates')).toMatchObject([{ name: 'beta', live: false }]);
  await api.post('/v1/flags/publish');
  expect((await api.features()).max_items).toEqual({ defaultValue: null });
  expect((await api.get('/v1/configs/max_items')).history.map(({ message }) => message)).toEqual([
    'value: 20 → null',
    'Added: { value: 20 }',
  ]);
  expect((await api.request('POST', '/v1/flags/file', { text: '', expected: 'older' })).status).toBe(409);
});

test('the date changes with each release and rollback, and a rollback lifts no kill', async () => {
  const api = await start();
  const dates = new Set();
  const after = async (method, path, body) => {
    await api.ok(method, path, body);
    const { body: payload, headers } = await api.fetchFeatures();
    expect((await api.fetchFeatures({ 'if-none-match': headers.get('etag') })).status).toBe(304);
    expect(dates).not.toContain(payload.dateUpdated);
    dates.add(payload.dateUpdated);
    return payload.features.beta;
  };
  await after('POST', '/v1/gates', { name: 'beta', rollout: 100 });
  await after('PATCH', '/v1/gates/beta', { rollout: 12.3 });
  expect(await after('POST', '/v1/gates/beta/kill')).toEqual({ defaultValue: false });
  expect(await after('POST', '/v1/flags/rollback')).toEqual({ defaultValue: false });
  expect((await after('DELETE', '/v1/gates/beta/kill')).rules).toEqual([
    { force: true, range: [0, 0.123], seed: 'gate:beta', hashAttribute: 'id', hashVersion: 2 },
  ]);
  expect((await after('POST', '/v1/flags/rollback')).rules).toEqual([{ force: true }]);
  expect((await api.request('POST', '/v1/flags/rollback')).status).toBe(409);
});

test("private rules go only to the project's own tokens", async () => {
  const api = await start();
  await api.post('/v1/gates', { name: 'staff', rules: [{ when: { email: ['a@example.com'] }, private: true }] });
  expect(JSON.stringify(await api.features(bearer(api.token)))).toContain('a@example.com');
  expect(JSON.stringify(await api.features())).not.toContain('a@example.com');
  expect((await api.fetchFeatures(bearer((await api.service.project()).token))).status).toBe(403);
  const ask = async (key) =>
    (await api.request('POST', '/ofrep/v1/evaluate/flags/staff', { context: { email: 'a@example.com' } }, bearer(key)))
      .body.value;
  expect([await ask(api.token), await ask(api.publicKey)]).toEqual([true, false]);
});

test('asking OFREP for one experiment is an exposure, once, and asking for all flags is none', async () => {
  const api = await start();
  await api.post('/v1/experiments', { name: 'color', success_event: 'buy' });
  await api.post('/v1/experiments/color/start');
  for (const [path, targetingKey] of [
    ['/color', 'a'],
    ['/color', 'a'],
    ['', 'b'],
  ]) {
    await api.post(`/ofrep/v1/evaluate/flags${path}`, { context: { targetingKey, locale: 'fr' } });
  }
  expect((await api.get('/v1/tracking')).stored).toBe(1);
  const { groups } = await api.get('/v1/experiments/color/results?refresh=true');
  expect(groups[0].users + groups[1].users).toBe(1);
});

test('a plan refuses another flag, and never a change or a kill', async () => {
  const api = await start();
  await givePlan(api.service.store.project(api.id), { name: 'small', limits: { ...DEFAULT_PLAN.limits, flags: 1 } });
  await api.post('/v1/gates', { name: 'beta' });
  await expect(api.post('/v1/configs', { name: 'more', value: 1 })).rejects.toThrow('limits flags to 1');
  await expect(api.post('/v1/flags/file', { text: 'gates: { a: {}, b: {} }' })).rejects.toThrow('limits flags to 1');
  await api.post('/v1/events', { name: 'buy' });
  expect(await api.post('/v1/gates/beta/kill')).toMatchObject({ killed: true, notes: [] });
  expect((await api.get('/v1/plan')).remaining.flags).toBe(0);
});

test('new weights start a phase, a larger allocation and a pause do not, and a served winner ends one', async () => {
  const api = await start();
  const key = async () => (await api.features()).color.rules?.at(-1).key;
  const change = (body) => api.ok('PATCH', '/v1/experiments/color', body);
  await api.post('/v1/experiments', {
    name: 'color',
    allocation: 10,
    success_event: 'buy',
    success_aggregation: 'sum',
  });
  expect(await api.get('/v1/events/buy')).toMatchObject({ properties: { value: 'number' } });
  expect(await key()).toBeUndefined();
  await api.post('/v1/experiments/color/start');
  await change({ allocation: 50 });
  await api.post('/v1/experiments/color/stop');
  expect(await key()).toBeUndefined();
  await api.post('/v1/experiments/color/start');
  expect(await key()).toBe('color');
  await change({ groups: [{ name: 'control' }, { name: 'test' }, { name: 'third' }] });
  expect((await api.features()).color.rules).toMatchObject([
    {
      key: 'color.2',
      seed: 'experiment:color.2',
      ranges: [
        [0, 0.334],
        [0.334, 0.667],
        [0.667, 1],
      ],
    },
  ]);
  await api.post('/v1/experiments/color/stop', { winner: 'test' });
  await api.post('/v1/experiments/color/start');
  expect(await key()).toBe('color.3');
});
