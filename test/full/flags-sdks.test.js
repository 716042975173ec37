import { GrowthBookClient } from '@growthbook/growthbook';
import { OFREPProvider } from '@openfeature/ofrep-provider';
import { OpenFeature } from '@openfeature/server-sdk';
import { expect, onTestFinished, test } from 'vitest';
import { createFlags } from '../../sdk/src/flags/index.ts';
import { configWith, SHOP } from '../support/app.js';
import { createRepo } from '../support/repo.js';
import { startServer } from '../support/server.js';

const USERS = Array.from({ length: 100_000 }, (_, number) => `user-${number}`);

const groups = (a, b) =>
  `[{ name: control, weight: 5000, params: { v: ${a} } }, { name: test, weight: 5000, params: { v: ${b} } }]`;

const flagsFile = (rollout) => `gates:
  checkout:
    rules:
      - { when: { country: [FR, DE] }, rollout: 0 }
      - { when: { age: { lt: 18 }, app: { version_gte: "2.9" } } }
    rollout: ${rollout}
configs:
  max_items: { value: 20, rules: [{ when: { plan: { not: free } }, value: 50 }] }
  banner: { value: Hello }
universes:
  shop: { holdout: 5 }
experiments:
  color: { status: running, universe: shop, slots: [[5, 35]], groups: ${groups('gray', 'green')} }
  size: { status: running, universe: shop, slots: [[35, 60], [80, 100]], groups: ${groups(1, 2)} }
  gated: { status: running, targeting_gate: checkout, groups: ${groups(1, 2)} }
`;

async function start() {
  const config = configWith('flags: flags.yml\npublish: merge-only\n');
  const repo = createRepo({ ...SHOP, 'localeops.yml': config, 'flags.yml': flagsFile(10) });
  const server = await startServer(['dev'], { cwd: repo.dir });
  // The other host is that of the tracking plugin, which is not loaded.
  const growthBook = new GrowthBookClient({
    apiHost: `${server.url}/cdn`,
    streamingHost: `${server.url}/cdn`,
    clientKey: server.publicKey,
  });
  onTestFinished(() => growthBook.destroy());
  expect(await growthBook.init({ streaming: false })).toMatchObject({ success: true, source: 'network' });
  const evaluate = (name, id, more) => growthBook.evalFeature(name, { attributes: { id, ...more } });
  return { repo, server, evaluate, poll: () => growthBook.refreshFeatures({ skipCache: true }) };
}

const isNear = (count, share) => expect(Math.abs(count / USERS.length - share)).toBeLessThan(0.005);

test("GrowthBook's SDK: a growing rollout loses nobody, and a kill or a rollback arrives at the next poll", async () => {
  const { repo, server, evaluate, poll } = await start();
  const having = () => USERS.filter((id) => evaluate('checkout', id).on);
  let before = having();
  isNear(before.length, 0.1);
  for (const rollout of [10.1, 50, 100]) {
    repo.commit({ 'flags.yml': flagsFile(rollout) });
    await server.sync({ draft: false });
    await poll();
    const now = new Set(having());
    isNear(now.size, rollout / 100);
    expect(before.filter((id) => !now.has(id))).toEqual([]);
    before = [...now];
  }
  expect(evaluate('checkout', 'a', { country: 'FR' }).on).toBe(false);

  await server.post('/v1/flags/rollback');
  await server.sync({ draft: false });
  await poll();
  isNear(having().length, 0.5);
  const outside = USERS.find((id) => !evaluate('checkout', id).on);
  expect(
    [{ age: 9, app: '2.10' }, { age: 9, app: '2.8' }, { app: '2.10' }].map(
      (more) => evaluate('checkout', outside, more).on,
    ),
  ).toEqual([true, false, false]);
  await server.post('/v1/gates/checkout/kill');
  await poll();
  expect(having()).toEqual([]);
});

test("GrowthBook's SDK: a universe's experiments never overlap, and a winner reaches all but the holdout", async () => {
  const { server, evaluate, poll } = await start();
  const usersOf = (name, key = name) => USERS.filter((id) => evaluate(name, id).experiment?.key === key);
  const [color, size, held] = [usersOf('color'), usersOf('size'), usersOf('color', 'holdout:shop')];
  isNear(color.length, 0.3);
  isNear(size.length, 0.45);
  isNear(held.length, 0.05);
  expect(new Set([...color, ...size, ...held]).size).toBe(color.length + size.length + held.length);
  isNear(color.filter((id) => evaluate('color', id).value.v === 'green').length, 0.15);
  expect(usersOf('gated')).toEqual(USERS.filter((id) => evaluate('checkout', id).on));

  await server.post('/v1/experiments/color/stop', { winner: 'test' });
  await poll();
  expect(USERS.filter((id) => evaluate('color', id).value.v === 'gray')).toEqual(held);
  expect(usersOf('size')).toEqual(size);
});

test("OpenFeature's SDK gets the same answers, and its own errors", async () => {
  const { server, evaluate } = await start();
  const headers = [['Authorization', `Bearer ${server.publicKey}`]];
  await OpenFeature.setProviderAndWait(new OFREPProvider({ baseUrl: server.url, headers }));
  onTestFinished(() => OpenFeature.close());
  const client = OpenFeature.getClient();
  for (const targetingKey of USERS.slice(0, Number(process.env.OFREP_USERS ?? 200))) {
    expect(await client.getBooleanValue('checkout', true, { targetingKey })).toBe(
      evaluate('checkout', targetingKey).on,
    );
    expect(await client.getObjectValue('color', {}, { targetingKey })).toEqual(evaluate('color', targetingKey).value);
  }
  const targetingKey = USERS.find((id) => evaluate('checkout', id).on && evaluate('color', id).value.v === 'green');
  expect(await client.getObjectDetails('color', {}, { targetingKey })).toMatchObject({
    reason: 'SPLIT',
    variant: 'test',
    flagMetadata: { experimentId: 'color' },
  });
  expect(await client.getNumberValue('max_items', 0, { plan: 'pro' })).toBe(50);
  expect(await client.getNumberValue('max_items', 0, { plan: 'free' })).toBe(20);
  expect(await client.getStringDetails('banner', '')).toMatchObject({ value: 'Hello', reason: 'STATIC' });
  expect(await client.getStringDetails('constructor', 'x')).toMatchObject({ value: 'x', errorCode: 'FLAG_NOT_FOUND' });
  expect(await client.getStringDetails('max_items', 'x')).toMatchObject({ value: 'x', errorCode: 'TYPE_MISMATCH' });

  const bulk = (body, more) =>
    server.request('POST', '/ofrep/v1/evaluate/flags', body, { 'x-api-key': server.publicKey, ...more });
  const all = await bulk({ context: { targetingKey } });
  expect(all.body.flags).toHaveLength(6);
  const again = () => bulk({ context: { targetingKey } }, { 'if-none-match': all.headers.get('etag') });
  expect((await again()).status).toBe(304);
  expect(await bulk({ context: [] })).toMatchObject({ status: 400, body: { errorCode: 'INVALID_CONTEXT' } });
  expect((await bulk({}, { 'x-api-key': 'i18n_pk_wrong' })).status).toBe(401);
  await server.post('/v1/gates/checkout/kill');
  expect(await client.getBooleanDetails('checkout', true, { targetingKey })).toMatchObject({
    value: false,
    reason: 'DISABLED',
  });
  expect((await again()).status).toBe(200);
});

test("a token with a line break in it is not repeated in the SDK's error", async () => {
  const errors = [];
  const onError = ({ message }) => errors.push(message);
  const { server } = await start();
  const flags = createFlags({ url: server.url, i18nKey: server.publicKey, token: 'i18n_at_first\nhalf', onError });
  expect((await flags.forUser({ id: 'ada' })).config('banner')).toBe('Hello');
  expect(errors).toEqual(['LocaleOps: cannot load the flags: The token holds a character that no token has.']);
});
