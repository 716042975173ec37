// A pass does work in proportion to what changed. These tests count that work, and never time it.
import { expect, test } from 'vitest';
import { openLocalRepository } from '../../src/git/local.ts';
import { summarizeStored } from '../../src/sync/host/summary.ts';
import { loadSources } from '../../src/sync/sources.ts';
import { config, PROPOSAL, startLoop } from '../support/loop.js';
import { runPass } from '../support/pass.js';

const many = (text) => Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`k${at}`, `${text} ${at}`]));
const SENTENCE = 'Your changes have been saved.';
const [en, fr] = [
  { ...many('Text'), saved: SENTENCE },
  { ...many('Texte'), saved: 'Enregistré.' },
];

/** `push` runs a pass, and gives the number of French keys that it read from the store. */
async function countingLoop(backfill, french) {
  const settings = config(`translate: { provider: pseudo, backfill: ${backfill} }\n`);
  const loop = await startLoop({ 'localeops.yml': settings, 'en.json': en, 'fr.json': french });
  const { id } = await loop.project.profile('fr:prod');
  const repository = await openLocalRepository(loop.repo.dir);
  async function push(files) {
    let rows = 0;
    async function keys(profileId, only) {
      const found = await loop.project.keys(profileId, only);
      if (profileId === id) rows += found.length;
      return found;
    }
    loop.repo.commit(files);
    await runPass({ project: { ...loop.project, keys }, repository, env: {} });
    return rows;
  }
  return { ...loop, push };
}

test.each([
  ['a complete locale', 500, fr],
  ['a locale whose older gaps wait', 0, { ...fr, k7: undefined }],
])('new keys are drafted for %s without reading its other keys', async (_, backfill, french) => {
  const loop = await countingLoop(backfill, french);
  expect(await loop.push({ 'en.json': { ...en, dig: 'Dig', done: SENTENCE, steps: ['One', 'Two'] } })).toBeLessThan(10);
  const drafted = expect.stringContaining('⟦');
  expect(loop.proposed('fr.json')).toEqual({ ...french, dig: drafted, done: 'Enregistré.', steps: [drafted, drafted] });
});

test('a translation that went stale in an earlier pass answers a new key with its text', async () => {
  const loop = await countingLoop(0, fr);
  await loop.push({ 'en.json': { ...en, saved: 'Saved' } });
  expect(await loop.push({ 'en.json': { ...en, saved: 'Saved', done: SENTENCE } })).toBeLessThan(10);
  expect(loop.proposed('fr.json').done).toBe('Enregistré.');
});

test('older gaps that a narrow search passed over are drafted once there is room', async () => {
  const loop = await countingLoop(1, { ...fr, k7: undefined, k8: undefined });
  await loop.push({ 'en.json': { ...en, dig: 'Dig' } });
  expect(loop.proposed('fr.json').k8).toBeUndefined();
  loop.merge();
  await loop.sync();
  expect(loop.proposed('fr.json').k8).toContain('⟦');
});

test('a changed translation is the only file read, and the source changes only when it teaches something', async () => {
  const source = { hello: 'Hello __name__', bye: 'Bye __name__', save: 'Save' };
  const loop = await startLoop({ 'en.json': source, 'fr.json': { save: 'Garder' }, 'de.json': { save: 'Sichern' } });
  const real = await openLocalRepository(loop.repo.dir);
  async function push(french) {
    const blobs = new Set();
    const read = (wanted) => {
      for (const blob of wanted) blobs.add(blob);
      return real.read(wanted);
    };
    loop.repo.commit({ 'fr.json': french });
    await runPass({ project: loop.project, repository: { ...real, read }, env: {} });
    const [{ shape }] = await loop.project.sources('prod');
    return {
      blobs: [...blobs],
      version: (await loop.project.envState('prod')).sourcesVersion,
      learned: shape.conventions.learned,
    };
  }
  const { sourcesVersion } = await loop.project.envState('prod');
  const first = await push({ save: 'Sauver' });
  expect(first).toEqual({ blobs: [loop.repo.git('rev-parse', 'main:fr.json')], version: sourcesVersion });
  expect((await push({ save: 'Sauver', hello: 'Salut __name__' })).learned).toEqual(['__name__']);
  expect((await push({ save: 'Sauver' })).learned).toBeUndefined();
});

test("the pull request's coverage follows the source and the translations without reading every key", async () => {
  const loop = await countingLoop(0, { ...fr, k7: undefined, early: 'Tôt' });
  async function coverageAfter(files) {
    await loop.push(files);
    let rows = 0;
    const { id } = await loop.project.profile('fr:prod');
    async function keys(profileId, only) {
      const found = await loop.project.keys(profileId, only);
      if (profileId === id) rows += found.length;
      return found;
    }
    const envState = await loop.project.envState('prod');
    const context = {
      project: { ...loop.project, keys },
      envState,
      sources: await loadSources(loop.project, envState),
    };
    const { lines } = (await loop.project.proposal(PROPOSAL)).current;
    const { coverage } = await summarizeStored(context, lines, { conflicts: [], warnings: [] });
    return { ...coverage[0], isNarrow: rows < 20 };
  }
  const dig = { ...en, dig: 'Dig' };
  expect(await coverageAfter({ 'en.json': dig })).toMatchObject({ total: 202, before: 200, after: 201 });
  const more = await coverageAfter({ 'en.json': { ...dig, sow: 'Sow', early: 'Early' } });
  expect(more).toMatchObject({ total: 204, before: 201, after: 203, isNarrow: true });
  const fewer = await coverageAfter({ 'en.json': { ...dig, sow: 'Sow', k7: undefined } });
  expect(fewer).toMatchObject({ total: 202, before: 200, after: 202 });
  expect(await coverageAfter({ 'fr.json': { ...fr, dig: 'Creuser' } })).toMatchObject({ total: 202, before: 201 });
});
