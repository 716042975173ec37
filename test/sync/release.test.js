import { describe, expect, test } from 'vitest';
import { RETENTION } from '../../src/store/store.ts';
import { config, startLoop } from '../support/loop.js';

const en = { hello: 'Hello, {{name}}', dig: 'Dig', sow: 'Sow' };
const fr = { hello: 'Bonjour, {{name}}', dig: 'Creuser', sow: 'Semer' };
const files = { 'en.json': en, 'fr.json': fr };
const publish = (loop, body) => loop.post('/v1/profiles/fr:prod/publish', body);
const rollback = (loop, body) => loop.post('/v1/profiles/fr:prod/rollback', body);
const releases = (loop) => loop.list('/v1/profiles/fr:prod/releases?perPage=200');

describe('a pass', () => {
  test('releases nothing for a reformatted file', async () => {
    const loop = await startLoop(files);
    const reordered = JSON.stringify({ sow: fr.sow, dig: fr.dig, hello: fr.hello }, null, '\t');
    expect((await loop.push({ 'fr.json': reordered })).releases).toEqual([]);
  });

  test('withdraws the translations that a renamed placeholder broke, and says why', async () => {
    const loop = await startLoop(files);
    const report = await loop.push({ 'en.json': { ...en, hello: 'Hello, {{user}}' } });
    expect(report.skipped).toMatchObject([
      { reason: 'withheld', message: expect.stringMatching(/fr:prod hello: .*name/) },
    ]);
    expect(await loop.live('fr:prod')).toEqual({ dig: 'Creuser', sow: 'Semer' });
    expect((await loop.key('fr:prod', 'hello')).withheld).toContain('name');
    await loop.push({ 'en.json': en });
    expect(await loop.live('fr:prod')).toEqual(fr);
  });

  test('withholds a plural group as a unit, and leaves empty translations out', async () => {
    const loop = await startLoop({
      'en.json': { ...en, pot_one: '{{count}} pot', pot_other: '{{count}} pots', suffix: '' },
      'fr.json': { ...fr, dig: '', pot_one: '{{count}} pot', pot_other: '{{nombre}} pots', suffix: '' },
    });
    expect(await loop.live('fr:prod')).toEqual({ hello: fr.hello, sow: 'Semer', suffix: '' });
  });

  test('follows the severities in the config', async () => {
    const loop = await startLoop({ ...files, 'fr.json': { ...fr, hello: 'Salut {{nom}}', old: 'Vieux' } });
    await loop.push({ 'localeops.yml': config('checks: { placeholder: warning, orphan: error, stale: error }\n') });
    await loop.push({ 'en.json': { ...en, dig: 'Dig deep' } });
    expect(await loop.live('fr:prod')).toEqual({ hello: 'Salut {{nom}}', sow: 'Semer' });
    await loop.ok('PATCH', loop.keyPath('fr:prod', 'dig'), { stale: false });
    await loop.sync();
    expect((await loop.live('fr:prod')).dig).toBe('Creuser');
  });

  test('shares unchanged chunks between releases', async () => {
    const layout = 'source: en\nfiles: [{ path: "{locale}/{chunk}.json" }]\n';
    const loop = await startLoop({
      'localeops.yml': layout,
      'en/a.json': en,
      'en/b/c.json': en,
      'fr/a.json': fr,
      'fr/b/c.json': fr,
    });
    await loop.push({ 'fr/a.json': { ...fr, dig: 'Bêcher' } });
    const [now, before] = await releases(loop);
    expect([now.live, before.live, now.chunks[1]]).toEqual([true, false, before.chunks[1]]);
    expect(now.chunks[0]).not.toEqual(before.chunks[0]);
    expect((await loop.live('fr:prod', 'b/c'))['b/c.dig']).toBe('Creuser');
  });
});

describe('a hotfix', () => {
  async function hotfixed() {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'dig', 'Bêcher');
    await loop.edit('fr:prod', 'sow', 'Planter');
    await publish(loop, { keys: ['dig'] });
    await loop.sync();
    return loop;
  }

  test('covers only what was published, outlasts other changes, and is still proposed', async () => {
    const loop = await hotfixed();
    await loop.edit('fr:prod', 'dig', 'Piocher');
    await loop.push({ 'fr.json': { ...fr, hello: 'Salut, {{name}}' } });
    expect(await loop.live('fr:prod')).toEqual({ hello: 'Salut, {{name}}', dig: 'Bêcher', sow: 'Semer' });
    expect(loop.proposed('fr.json')).toMatchObject({ dig: 'Piocher', sow: 'Planter' });
  });

  test('ends when Git changes the key', async () => {
    const loop = await hotfixed();
    await loop.push({ 'fr.json': { ...fr, dig: 'Fouiller' } });
    expect((await loop.live('fr:prod')).dig).toBe('Fouiller');
  });

  test('ends when it is declined', async () => {
    const loop = await hotfixed();
    loop.decline();
    await loop.sync();
    expect(await loop.live('fr:prod')).toEqual(fr);
  });

  test('is not made of a broken edit, which would take the live value down', async () => {
    const loop = await startLoop(files);
    expect((await loop.edit('fr:prod', 'hello', 'Salut {{nom}}')).findings).toContainEqual(
      expect.objectContaining({ severity: 'error' }),
    );
    expect((await publish(loop)).skipped).toMatchObject([{ key: 'hello' }]);
    expect(await loop.live('fr:prod')).toEqual(fr);
  });

  test('is forbidden by merge-only', async () => {
    const loop = await startLoop({ ...files, 'localeops.yml': config('publish: merge-only\n') });
    await loop.edit('fr:prod', 'dig', 'Bêcher');
    const { status, body } = await loop.request('POST', '/v1/profiles/fr:prod/publish');
    expect([status, body.error.message]).toEqual([409, expect.stringContaining('merge-only')]);
    expect(await loop.live('fr:prod')).toEqual(fr);
  });
});

describe('a rollback', () => {
  test('holds through other changes, until the profile changes in Git', async () => {
    const loop = await startLoop(files);
    await loop.push({ 'fr.json': { ...fr, dig: 'Bêcher' } });
    expect(await rollback(loop)).toMatchObject({ live: true, commit: loop.first.commit });
    await loop.push({ 'en.json': { ...en, weed: 'Weed' }, 'fr.json': JSON.stringify({ ...fr, dig: 'Bêcher' }) });
    expect(await loop.live('fr:prod')).toEqual(fr);
    expect((await loop.request('POST', '/v1/profiles/fr:prod/rollback')).status).toBe(409);
    await loop.push({ 'fr.json': { ...fr, dig: 'Bêcher', sow: 'Planter' } });
    expect(await loop.live('fr:prod')).toEqual({ ...fr, dig: 'Bêcher', sow: 'Planter' });
  });

  test('ends the hotfixes made since, and keeps the earlier ones', async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'dig', 'Bêcher');
    const { id } = await publish(loop);
    await loop.edit('fr:prod', 'dig', 'Piocher');
    await loop.edit('fr:prod', 'sow', 'Planter');
    await publish(loop);
    await rollback(loop, { release: id });
    await loop.push({ 'fr.json': { ...fr, hello: 'Salut, {{name}}' } });
    expect(await loop.live('fr:prod')).toEqual({ hello: 'Salut, {{name}}', dig: 'Bêcher', sow: 'Semer' });
    expect(loop.diff()).toEqual(['-  "dig": "Creuser",', '+  "dig": "Bêcher",']);
    const conflicts = await loop.list('/v1/conflicts');
    expect(conflicts.map(({ hosted }) => hosted).sort()).toEqual(['Piocher', 'Planter']);
    for (const { id } of conflicts) await loop.post(`/v1/conflicts/${id}/resolve`, { action: 'restore' });
    await publish(loop);
    expect(await loop.live('fr:prod')).toMatchObject({ dig: 'Piocher', sow: 'Planter' });
  });
});

describe('environments', () => {
  const two = config('environments: { main: prod, next: staging }\n');

  test("each has its branch's strings and its own proposal, and only the default branch assigns them", async () => {
    const loop = await startLoop({ ...files, 'localeops.yml': two });
    loop.repo.git('checkout', '-q', '-b', 'next');
    loop.repo.commit({
      'localeops.yml': config('environments: { next: prod }\n'),
      'fr.json': { ...fr, dig: 'Bêcher' },
    });
    loop.repo.git('checkout', '-q', 'main');
    expect((await loop.sync({ branch: 'next' })).environment).toBe('staging');
    expect([(await loop.live('fr:prod')).dig, (await loop.live('fr:staging')).dig]).toEqual(['Creuser', 'Bêcher']);

    await loop.edit('fr:staging', 'sow', 'Planter');
    expect((await loop.sync({ branch: 'next' })).proposal.branch).toBe('localeops/next');
    expect((await loop.sync()).proposal).toBeNull();
  });

  test('a branch that feeds none is refused', async () => {
    const loop = await startLoop(files);
    loop.repo.git('branch', 'other');
    const { status, body } = await loop.request('POST', '/v1/sync', { branch: 'other' });
    expect([status, body.error.message]).toEqual([400, expect.stringContaining('environments')]);
  });
});

test('pruning keeps the live release and the newest, and each key’s newest changes', async () => {
  const loop = await startLoop(files);
  const [first] = await releases(loop);
  for (let at = 0; at < RETENTION.releases + 3; at++) {
    await loop.edit('fr:prod', 'dig', `Creuser ${at}`);
    await publish(loop);
  }
  const dropped = (await releases(loop)).at(-2);
  await rollback(loop, { release: first.id });
  await loop.project.prune(Date.now());
  expect(await releases(loop)).toHaveLength(RETENTION.releases + 1);
  expect(await loop.project.bundle(dropped.chunks[0].hash)).toBeUndefined();
  expect(await loop.live('fr:prod')).toEqual(fr);
  expect(await loop.history('fr:prod', 'dig')).toHaveLength(RETENTION.releases + 5);

  await loop.project.prune(Date.now() + (RETENTION.days + 1) * 86_400_000);
  expect(await loop.history('fr:prod', 'dig')).toHaveLength(RETENTION.changesPerKey);
  expect(await loop.history('fr:prod', 'sow')).toEqual(['Semer']);
});
