import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, serve, succeed } from '../store/contract/backups.js';
import { edited, PROPOSAL, startShop } from '../support/app.js';
import { usePostgres } from '../support/postgres.js';
import { tempDir } from '../support/repo.js';
import { PATIENTLY } from '../support/server.js';
import { apiClient } from '../support/service.js';

const postgres = usePostgres();

const french = (repo) => Object.keys(JSON.parse(repo.read('locales/fr.json', PROPOSAL)));
const replicaOf = ({ env }, credentials, more) => serve({ env: { ...env, ...more }, data: tempDir() }, credentials);

/** Another server of the same App, with clones of its own. */
function joinApp(place, { github, api: { token, publicKey } }) {
  const settings = { ...github.env, LOCALEOPS_ALLOWED_OWNERS: 'acme', LOCALEOPS_WORKERS: '1' };
  return replicaOf(place, { token, publicKey }, settings);
}

test('replicas start together, and what one publishes or revokes counts on all from the next request', async () => {
  const place = await postgres.place();
  const [project, ...servers] = await Promise.all([
    succeed(place, 'projects', 'create', 'Shop'),
    ...[1, 2, 3].map(() => replicaOf(place)),
  ]);
  const replicas = servers.map(({ url }) => apiClient(fetch, { ...project, url }));
  await replicas[0].post('/v1/profiles', { name: 'fr:prod' });
  for (const [index, replica] of replicas.entries()) {
    await replica.post('/v1/profiles/fr:prod/keys/bulk', { keys: [{ key: 'a', value: `v${index}` }], upsert: true });
    await replica.post('/v1/profiles/fr:prod/publish', {});
    for (const each of replicas) expect(await each.live('fr:prod')).toEqual({ a: `v${index}` });
  }
  const { id } = (await replicas[0].list('/v1/tokens')).find(({ kind }) => kind === 'public_key');
  await replicas[0].ok('DELETE', `/v1/tokens/${id}`);
  await expect(replicas[2].live('fr:prod')).rejects.toThrow('404');
  expect(await Promise.all(servers.map((server) => server.stop()))).toEqual([0, 0, 0]);
});

test('replicas share the events of a repository, one pass at a time, and can lose their clones', async () => {
  const place = await postgres.place();
  const shop = await startShop({}, place);
  const { github, repo, api } = shop;
  const second = await joinApp(place, shop);
  await shop.idle();
  rmSync(join(place.data, 'clones'), { recursive: true });
  for (const key of ['dig', 'sow', 'mow']) {
    repo.push(edited(repo, 'en', { [key]: `To ${key}` }));
    const events = github.takeEvents();
    await Promise.all([shop.deliver(events), github.deliver(`${second.url}/api/github/webhooks`, events)]);
    await Promise.all([api.sync(), second.sync()]);
  }
  await shop.settle();
  expect(repo.pulls()).toHaveLength(1);
  expect(french(repo)).toEqual(['save', 'water', 'dig', 'sow', 'mow']);
  const { items } = await shop.store.project(api.id).passes({ offset: 0, limit: 100 });
  expect(items.length).toBeGreaterThan(3);
  expect(items.slice(1).filter((earlier, index) => earlier.endedAt > items[index].startedAt)).toEqual([]);
  repo.pulls()[0].merge();
  await shop.settle();
  for (const replica of [api, second]) expect(Object.keys(await replica.live('fr:prod'))).toContain('mow');
});

test('another replica finishes the job of one that is killed while it opens the pull request', async () => {
  const place = await postgres.place();
  const shop = await startShop({}, place);
  const { github, repo } = shop;
  await shop.api.edit('fr:prod', 'save', 'Sauver');
  await shop.api.sync();
  await shop.settle();
  repo.pulls()[0].merge();
  await shop.settle();

  const killed = new Promise((resolve) => {
    github.before('POST /repos/{owner}/{repo}/pulls', async () => {
      await shop.server.stop('SIGKILL');
      resolve();
    });
  });
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  await shop.deliver(github.takeEvents());
  await killed;
  expect((await shop.queue.depth(Date.now())).running).toBe(1);
  const survivor = await joinApp(place, shop);
  await survivor.edit('fr:prod', 'water', 'Arrose {{plant}}');
  await survivor.sync();
  shop.server = survivor;
  await shop.settle();

  expect(repo.pulls('open')).toHaveLength(1);
  expect(repo.pulls()).toHaveLength(2);
  expect(repo.git('rev-list', '--count', `main..${PROPOSAL}`)).toBe('1');
  const proposed = JSON.parse(repo.read('locales/fr.json', PROPOSAL));
  expect(proposed).toEqual({ save: 'Sauver', water: 'Arrose {{plant}}', dig: expect.stringContaining('⟦') });
});

test('the database crashes in the middle of a job, and the same server converges once it is back', async () => {
  const place = await postgres.place();
  const shop = await startShop({}, place);
  const { github, repo, api } = shop;
  const before = await api.live('fr:prod');
  const crashed = new Promise((resolve) => {
    github.before('POST /repos/{owner}/{repo}/git/refs', () => postgres.crash().then(resolve));
  });
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  await shop.deliver(github.takeEvents());
  await crashed;
  try {
    expect((await api.request('GET', '/readyz')).status).toBe(503);
    expect(await api.live('fr:prod')).toEqual(before);
    expect((await api.request('GET', '/v1/profiles')).body.error.message).toMatch(/^The database is not available/);
    expect((await run(place, 'projects', 'create', 'Other')).stderr).toContain('ECONNREFUSED');
  } finally {
    await postgres.start();
  }
  await shop.settle();
  expect(repo.pulls()).toHaveLength(1);
  expect(repo.git('rev-list', '--count', `main..${PROPOSAL}`)).toBe('1');
  expect(french(repo)).toEqual(['save', 'water', 'dig']);
  expect(shop.server.log()).not.toContain('sesame');
});

test('crashes of the database under writes lose nothing acknowledged, and leave no half of anything', async () => {
  const place = await postgres.place();
  const project = await succeed(place, 'projects', 'create', 'Shop');
  const replicas = await Promise.all([1, 2].map(() => replicaOf(place, project, { LOCALEOPS_RATE_LIMIT: '1000000' })));
  await replicas[0].post('/v1/profiles', { name: 'fr:prod' });
  const acknowledged = [];
  let [sent, refused, isOver] = [0, 0, false];
  async function write(api) {
    while (!isOver) {
      const batch = `b${sent++}`;
      const keys = [...'abcde'].map((chunk) => ({ key: `${batch}.${chunk}`, value: batch, chunk }));
      const { status } = await api.request('POST', '/v1/profiles/fr:prod/keys/bulk', { keys });
      if (status === 200) acknowledged.push(batch);
      else refused++;
      expect([200, 502]).toContain(status);
      await api.request('POST', '/v1/profiles/fr:prod/publish', {});
    }
  }
  const progress = (from = acknowledged.length) =>
    expect.poll(() => acknowledged.length, PATIENTLY).toBeGreaterThan(from + 10);
  const writers = Promise.all([...replicas, ...replicas].map(write));
  for (let crashes = 0; crashes < 3; crashes++) {
    await progress();
    await postgres.crash();
    await postgres.start();
  }
  await progress();
  isOver = true;
  await writers;

  expect(refused).toBeGreaterThan(0);
  const live = await Promise.all([...'abcde'].map((chunk, index) => replicas[index % 2].live('fr:prod', chunk)));
  expect(new Set(live.map((strings) => Object.values(strings).join())).size).toBe(1);
  expect(Object.values(live[0])).toEqual(expect.arrayContaining(acknowledged));
  expect((await replicas[1].list('/v1/profiles'))[0].keyCount).toBe(5 * Object.keys(live[0]).length);
});
