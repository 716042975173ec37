import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { UserError } from '../../src/catalog/errors.ts';
import { isDamaged } from '../../src/git/clone.ts';
import { edited, PROPOSAL, SHOP, startShop } from '../support/app.js';
import { cappedDisk, smallDisk } from '../support/disk.js';
import { createRepo } from '../support/repo.js';
import { PATIENTLY } from '../support/server.js';

const problems = ({ server }) => server.problems().map(({ msg, cause }) => cause ?? msg);
const proposed = ({ repo }) => JSON.parse(repo.read('locales/fr.json', PROPOSAL));
const cloneOf = ({ data, repo }) => join(data, 'clones', `${repo.id}.git`);
const bulk = (prefix) => ({
  keys: Array.from({ length: 500 }, (_, at) => ({ key: `${prefix}.${at}`, value: `${at} `.repeat(100) })),
});

test.for([
  ['a full disk', smallDisk],
  ['a cap on file size', cappedDisk],
])('%s refuses writes, goes on serving, and needs no restart once there is room', async ([, make], { skip }) => {
  const disk = make() ?? skip('Mounting is refused here.');
  const shop = await startShop({}, { data: disk.dir });
  const { api, repo, server } = shop;
  await api.post('/v1/profiles', { name: 'en:staging' });
  const write = (prefix) => api.request('POST', '/v1/profiles/en:staging/keys/bulk', bulk(prefix));
  const count = async () => (await api.get('/v1/profiles/en:staging/keys')).meta.total;

  disk.fill(server.pid);
  let [saved, answer] = [0, await write(0)];
  // The write-ahead log may have room left inside it.
  while (answer.status === 200) answer = await write(++saved);
  expect(answer).toMatchObject({ status: 502, body: { error: { message: expect.stringContaining('disk is full') } } });
  expect(await count()).toBe(saved * 500);
  repo.push({ ...edited(repo, 'fr', { save: 'Sauver' }), ...edited(repo, 'en', { dig: 'Dig' }) });
  const [push] = await shop.deliver();
  expect([202, 502]).toContain(push.status);
  expect(await api.live('fr:prod')).toEqual(SHOP['locales/fr.json']);
  const line = () => server.problems().find(({ requestId }) => requestId === answer.headers.get('x-request-id'));
  await expect.poll(line, PATIENTLY).toMatchObject({ code: expect.stringMatching(/^SQLITE_(?:FULL|IOERR_WRITE)$/) });

  disk.free(server.pid);
  expect((await write('later')).status).toBe(200);
  expect(await count()).toBe(saved * 500 + 500);
  await api.sync();
  expect(await api.live('fr:prod')).toMatchObject({ save: 'Sauver' });
  expect(proposed(shop)).toHaveProperty('dig');
  expect(await server.stop()).toBe(0);
});

function eachObjectFile(clone, damage) {
  const files = readdirSync(join(clone, 'objects'), { recursive: true }).map((name) => join(clone, 'objects', name));
  for (const file of files.filter((one) => statSync(one).isFile())) {
    chmodSync(file, 0o600);
    damage(file);
  }
}

const DAMAGE = {
  'truncated packs': (clone) => eachObjectFile(clone, (file) => truncateSync(file, statSync(file).size >> 1)),
  'zeroed packs': (clone) =>
    eachObjectFile(clone, (file) => file.endsWith('.pack') && writeFileSync(file, Buffer.alloc(statSync(file).size))),
  'lost objects': (clone) => eachObjectFile(clone, rmSync),
  'a lock that a killed Git left': (clone) => writeFileSync(join(clone, 'refs/heads/main.lock'), ''),
  'an empty ref': (clone) => writeFileSync(join(clone, 'refs/heads/main'), ''),
  'garbled packed refs': (clone) => writeFileSync(join(clone, 'packed-refs'), '\0\0\0'),
  'a garbled config': (clone) => writeFileSync(join(clone, 'config'), '[[['),
  'an empty HEAD': (clone) => writeFileSync(join(clone, 'HEAD'), ''),
};

test('a corrupt clone is made anew at once, and costs no edit and no pull request', async () => {
  const shop = await startShop();
  const { api, repo } = shop;
  await api.edit('fr:prod', 'water', 'Mouillez {{plant}}');
  await shop.settle();
  for (const [name, damage] of Object.entries(DAMAGE)) {
    const before = problems(shop).length;
    damage(cloneOf(shop));
    repo.push(edited(repo, 'fr', { save: name }));
    await shop.settle();
    expect(await api.live('fr:prod')).toEqual({ ...SHOP['locales/fr.json'], save: name });
    expect(proposed(shop)).toEqual({ save: name, water: 'Mouillez {{plant}}' });
    expect.soft(problems(shop).slice(before + 1), name).toEqual([]);
  }
  expect(repo.pulls().map(({ state }) => state)).toEqual(['open']);
  expect(repo.git('rev-list', '--count', `main..${PROPOSAL}`)).toBe('1');
});

test('a sound clone outlives a failure of another kind', async () => {
  const shop = await startShop();
  shop.repo.push(edited(shop.repo, 'en', { dig: 'Dig' }));
  await shop.settle();
  expect(await isDamaged(cloneOf(shop), new UserError('failed', 'GitHub answered 502.'))).toBe(false);
});

test('a clone that Git no longer recognises never leads it to the repository around the data folder', async () => {
  const around = createRepo({ 'README.md': 'Mine' });
  around.git('branch', 'unpushed');
  around.git('switch', '--quiet', '--detach');
  const refs = around.git('for-each-ref');
  const data = join(around.dir, '.localeops');
  mkdirSync(data);
  const shop = await startShop({}, { data });
  rmSync(join(cloneOf(shop), 'HEAD'));
  shop.repo.push(edited(shop.repo, 'fr', { save: 'Sauver' }));
  await shop.settle();
  expect(around.git('for-each-ref')).toBe(refs);
  expect(await shop.api.live('fr:prod')).toMatchObject({ save: 'Sauver' });
});

/** Resolves once the remote has taken a fetch that it will never answer. */
const hang = ({ github }) =>
  new Promise((resolve) => github.before('GIT upload-pack', () => new Promise(() => resolve())));

test('a hanging Git remote holds up only its own repository, and is given up on and tried again', async () => {
  const shop = await startShop();
  const { api, repo, github, installation } = shop;
  const other = github.createRepository('acme/other', SHOP);
  installation.add(other);
  await shop.settle();
  const mark = join(cloneOf(shop), 'mark');
  writeFileSync(mark, '');
  const hanging = hang(shop);
  repo.push(edited(repo, 'fr', { save: 'Sauver' }));
  await shop.deliver();
  await hanging;

  other.push(edited(other, 'en', { dig: 'Dig' }));
  await shop.deliver();
  await expect.poll(() => other.pulls().length, PATIENTLY).toBe(1);
  await api.edit('fr:prod', 'water', 'Mouillez {{plant}}');
  expect(await api.live('fr:prod')).toEqual(SHOP['locales/fr.json']);

  await shop.settle();
  expect(problems(shop)).toEqual([expect.stringMatching(/^acme\/shop .*Cannot fetch .*too slow.*tried again\.$/)]);
  expect(existsSync(mark), 'a sound clone is kept').toBe(true);
  expect(await api.live('fr:prod')).toMatchObject({ save: 'Sauver' });
  expect(proposed(shop).water).toBe('Mouillez {{plant}}');
});

test('SIGTERM ends the server even while a remote hangs, and the job is done after the next start', async () => {
  const shop = await startShop();
  const hanging = hang(shop);
  shop.repo.push(edited(shop.repo, 'fr', { save: 'Sauver' }));
  await shop.deliver();
  await hanging;
  expect(await shop.server.stop()).toBe(0);
  expect(problems(shop)).toEqual([expect.stringContaining('cut short: the server stopped')]);
  await shop.start();
  expect(await (await shop.client(shop.repo)).live('fr:prod')).toMatchObject({ save: 'Sauver' });
});

test('SIGTERM under load answers what it has begun, keeps what it answered, and leaves no job running', async () => {
  const shop = await startShop();
  const { api, repo, github, server } = shop;
  await api.post('/v1/profiles', { name: 'en:staging' });
  const [writes, reads] = [[], []];
  async function keepCalling(statuses, call) {
    for (let answer = await call(); answer; answer = await call().catch(() => undefined)) statuses.push(answer.status);
  }
  let sent = 0;
  const callers = [1, 2, 3, 4].flatMap(() => [
    keepCalling(writes, () => api.request('POST', '/v1/profiles/en:staging/keys/bulk', bulk(sent++))),
    keepCalling(reads, () => api.request('GET', `/cdn/${api.publicKey}/fr:prod/index.json`)),
  ]);
  await expect.poll(() => writes.length, PATIENTLY).toBeGreaterThan(3);
  const stopped = new Promise((resolve) => github.before(/git\/trees$/, () => resolve(server.stop())));
  repo.push(edited(repo, 'en', { dig: 'Dig' }));
  const pass = await api.request('POST', '/v1/sync');
  expect(await stopped).toBe(0);
  await Promise.all(callers);

  expect(new Set([pass.status, ...writes, ...reads])).toEqual(new Set([200]));
  expect(problems(shop)).toEqual([]);
  expect(server.lines().at(-1).msg).toBe('stopped');
  expect(await shop.queue.depth(Date.now())).toMatchObject({ running: 0 });
  await shop.start();
  const again = await shop.client(repo);
  expect((await again.get('/v1/profiles/en:staging/keys')).meta.total).toBe(writes.length * 500);
  expect((await again.get('/v1/usage')).delivery).toMatchObject([{ requests: reads.length }]);
  expect(repo.pulls()).toHaveLength(1);
});
