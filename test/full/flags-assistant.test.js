import { GrowthBookClient } from '@growthbook/growthbook';
import { ResourceUpdatedNotificationSchema } from '@modelcontextprotocol/sdk/types.js';
import { expect, test } from 'vitest';
import { SHOP, startShop } from '../support/app.js';
import { event, exposure, randomFrom } from '../support/experiments.js';
import { overStdio } from '../support/mcp.js';
import { createRepo } from '../support/repo.js';
import { PATIENTLY } from '../support/server.js';

const BUY = `import { track, useExperiment } from '@localeops/sdk/flags/react';

export function Buy() {
  const { group, params } = useExperiment('button_color', { color: 'gray' });
  return (
    <button className={params.color} onClick={() => track('purchase')}>
      {group === 'test' ? <Leaf /> : <Cart />}
    </button>
  );
}
`;

test("on a repository's own store, a gate is killed at once and a config keeps its history", async () => {
  const repo = createRepo(SHOP);
  const { call, read } = await overStdio(repo.dir, { args: ['--toolsets', 'flags'] });
  await Promise.all([
    call('exp_create_gate', { name: 'beta', rollout: 10 }),
    call('exp_create_config', { name: 'most', value: 1 }),
  ]);
  repo.git('merge', '-q', 'localeops-flags/main');
  expect((await call('exp_update_config_value', { name: 'most', value: [2] })).next).toContain('localeops-flags/main');
  expect(await call('exp_update_gate', { name: 'beta', killed: true })).toMatchObject({ killed: true });
  expect(await read('localeops://gates/beta')).toMatchObject({ killed: true, rollout: 10 });
  await call('exp_delete_gate', { name: 'beta' });
  repo.git('merge', '-q', 'localeops-flags/main');
  expect(await read('localeops://configs/most')).toMatchObject({
    value: [2],
    history: [{ release: 2 }, { release: 1 }],
  });
  expect((await call('list_resources', { kind: 'gates' })).items).toEqual([]);
  expect((await call('list_resources', { kind: 'attributes' })).items).toMatchObject([
    { name: 'id' },
    { name: 'locale' },
  ]);
});

test('an assistant takes an experiment from its creation, through the pull request and a verdict, to its clean-up', async () => {
  const { repo, api, settle } = await startShop({ 'src/Buy.jsx': BUY });
  const checkout = createRepo({ ...SHOP, 'src/Buy.jsx': BUY });
  const { call, client, read } = await overStdio(checkout.dir, {
    env: { LOCALEOPS_URL: api.url, LOCALEOPS_TOKEN: api.token },
  });

  await call('exp_create_universe', { name: 'checkout', holdout: 5 });
  const created = await call('exp_create_experiment', {
    name: 'Button Color',
    universe: 'checkout',
    allocation: 80,
    groups: [
      { name: 'control', weight: 5000, params: { color: 'gray' } },
      { name: 'test', weight: 5000, params: { color: 'green' } },
    ],
    params_schema: { color: 'string' },
    success_event: 'purchase',
    min_days: 0,
  });
  expect(created).toMatchObject({
    experiment: { name: 'button_color', id: 'button_color', status: 'draft', universe: 'checkout' },
    metric: { name: 'button_color_purchase', status: 'created' },
    snippet: expect.stringContaining('button_color'),
  });
  expect((await client.readResource({ uri: created.docs_url })).contents[0].text).toContain('# Feature flags');
  await call('exp_create_event', { name: 'refund' });
  await call('exp_create_metric', { name: 'refunds', event: 'refund', better: 'lower' });
  await call('exp_add_metric', { experiment: 'button_color', metric: 'refunds', role: 'guardrail' });
  await call('exp_start_experiment', { name: 'button_color' });
  expect((await call('list_resources', { kind: 'experiments' })).items).toMatchObject([
    { live: false, slots: [[5, 85]] },
  ]);
  const [pull, other] = repo.pulls('open');
  expect([pull.body.includes('button_color'), other]).toEqual([true, undefined]);
  pull.merge('squash', { deleteBranch: true });
  await settle();
  expect(await call('exp_experiment_status', { name: 'button_color' })).toMatchObject({
    status: 'running',
    verdict: 'wait',
  });

  const [uri, updates] = ['localeops://experiments/button_color', []];
  client.setNotificationHandler(ResourceUpdatedNotificationSchema, ({ params }) => updates.push(params.uri));
  await client.subscribeResource({ uri });
  const host = `${api.url}/cdn`;
  const growthBook = new GrowthBookClient({ apiHost: host, streamingHost: host, clientKey: api.publicKey });
  await growthBook.init({ streaming: false });
  const random = randomFrom(1);
  const events = Array.from({ length: 3000 }, (_, number) => `user-${number}`).flatMap((id) => {
    const { value, experiment, experimentResult } = growthBook.evalFeature('button_color', { attributes: { id } });
    const buys = random() < (value.color === 'green' ? 0.3 : 0.2);
    return [
      ...(experiment ? [exposure(id, experimentResult.key, 'fr', experiment.key)] : []),
      ...(buys ? [event(id)] : []),
    ];
  });
  await api.post(`/cdn/track?client_key=${api.publicKey}`, events);
  expect(await call('exp_experiment_status', { name: 'button_color' })).toMatchObject({
    verdict: 'ship',
    winner: 'test',
  });
  await expect.poll(() => updates, PATIENTLY).toContain(uri);
  expect((await read(uri)).results.verdict).toBe('ship');

  await call('exp_stop_experiment', { name: 'button_color', winner: 'test' });
  repo.pulls('open')[0].merge();
  await settle();
  checkout.commit(Object.fromEntries(['localeops.yml', 'flags.yml'].map((path) => [path, repo.read(path, 'main')])));
  expect(await call('exp_cleanup_winner', { name: 'button_color' })).toMatchObject({
    written: false,
    changes: [{ file: 'src/Buy.jsx' }],
  });
  expect(checkout.read('src/Buy.jsx')).toBe(BUY);
  expect(await call('exp_cleanup_winner', { name: 'button_color', confirm: true })).toMatchObject({
    written: true,
    skipped: [],
  });
  expect(checkout.read('src/Buy.jsx')).toBe(`import { track } from '@localeops/sdk/flags/react';

export function Buy() {
  return (
    <button className="green" onClick={() => track('purchase')}>
      <Leaf />
    </button>
  );
}
`);
});
