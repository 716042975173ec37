import { expect, test } from 'vitest';
import { config, PSEUDO, startLoop } from '../support/loop.js';
import { startService } from '../support/service.js';

const explain = (api, key) => api.get(`/v1/profiles/fr:prod/explain?key=${encodeURIComponent(key)}`);
const verdict = async (api, key) => {
  const { state, reasons } = await explain(api, key);
  return [state, ...reasons.map(({ code }) => code)];
};

test('a string is explained at each step from missing to live', async () => {
  const loop = await startLoop({ 'en.json': { a: 'A', b: 'B' }, 'fr.json': { a: 'Un' } });
  expect(await verdict(loop, 'a')).toEqual(['live']);
  expect(await verdict(loop, 'b')).toEqual(['not-live', 'missing']);
  const id = await loop.draft('fr:prod', { b: 'Deux' });
  expect(await verdict(loop, 'b')).toEqual(['not-live', 'unsubmitted']);
  await loop.post(`/v1/drafts/${id}/submit`);
  await loop.sync();
  expect(await explain(loop, 'b')).toMatchObject({
    reasons: [{ code: 'unmerged', message: expect.stringContaining('localeops/main') }],
    drafts: [{ id, value: 'Deux', submitted: true }],
    source: 'B',
    file: 'fr.json',
  });
  loop.merge();
  await loop.sync();
  expect(await explain(loop, 'b')).toMatchObject({ state: 'live', live: 'Deux', git: 'Deux', reasons: [] });
});

test('an edit, a hotfix, a conflict and a rollback are each named', async () => {
  const loop = await startLoop({ 'en.json': { a: 'A' }, 'fr.json': { a: 'Un' } });
  await loop.edit('fr:prod', 'a', 'Une');
  expect(await verdict(loop, 'a')).toEqual(['behind', 'unmerged']);
  await loop.post('/v1/profiles/fr:prod/publish');
  expect(await verdict(loop, 'a')).toEqual(['live', 'hotfix']);
  await loop.push({ 'fr.json': { a: 'Git' } });
  expect(await verdict(loop, 'a')).toEqual(['live', 'conflict']);
  await loop.post('/v1/profiles/fr:prod/rollback');
  expect(await verdict(loop, 'a')).toEqual(['behind', 'rolled-back', 'conflict']);
});

test('a failed check, a broken file and a broken config are each named', async () => {
  const loop = await startLoop({ 'en.json': { a: 'Hi {name}', b: 'B' }, 'fr.json': { a: 'Salut {nom}', b: 'Deux' } });
  expect(await explain(loop, 'a')).toMatchObject({
    state: 'not-live',
    reasons: [{ code: 'withheld', message: expect.stringContaining('nom') }],
  });
  await loop.push({ 'fr.json': '{ "b": ' });
  expect(await verdict(loop, 'b')).toEqual(['live', 'unreadable']);
  await expect(loop.push({ 'localeops.yml': config('nonsense: 1\n') })).rejects.toThrow();
  expect(await verdict(loop, 'b')).toContain('sync-failed');
});

test('a gap says why no machine fills it', async () => {
  const loop = await startLoop({
    'localeops.yml': `${PSEUDO}ignore: [b]\n`,
    'en.json': { a: 'A', b: 'B' },
    'fr.json': {},
  });
  loop.decline();
  await loop.sync();
  expect(await verdict(loop, 'a')).toEqual(['not-live', 'missing', 'declined']);
  expect(await verdict(loop, 'b')).toEqual(['not-live', 'missing', 'ignored']);
});

test('without a repository a string waits to be published, and a mistyped key gets the nearest name', async () => {
  const api = await (await startService()).project();
  for (const name of ['en:prod', 'fr:prod']) {
    await api.post('/v1/profiles', { name });
    await api.post(`/v1/profiles/${name}/keys`, { key: 'cart.title', value: name });
  }
  expect(await verdict(api, 'cart.title')).toEqual(['not-live', 'no-release', 'unpublished']);
  await expect(explain(api, 'cart.titel')).rejects.toThrow('The nearest is "cart.title"');
});

test('a search across profiles puts the source text first, then names, then translations', async () => {
  const loop = await startLoop({
    'en.json': { a: 'Share', boost: 'Repeat', c: 'Boost this', d: 'Other' },
    'fr.json': { a: 'Booster', boost: 'Répéter', c: 'Partager' },
  });
  expect(await loop.list('/v1/search?q=BOOST')).toMatchObject([
    { key: 'c', source: 'Boost this', file: 'en.json', line: 4, matches: [] },
    { key: 'boost', matches: [] },
    { key: 'a', source: 'Share', matches: [{ profile: 'fr:prod', value: 'Booster' }], matchCount: 1 },
  ]);
});
