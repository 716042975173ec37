import { describe, expect, test } from 'vitest';
import { startLoop } from '../support/loop.js';
import { startService } from '../support/service.js';

const en = { hi: 'Hello', bye: 'Goodbye', save: 'Save {name}' };
const fr = { hi: 'Bonjour', bye: 'Au revoir', save: 'Enregistrer {name}' };
const files = { 'en.json': en, 'fr.json': fr };
const { save: _, ...unbroken } = fr;
const publish = (api, body, profile = 'fr:prod') => api.post(`/v1/profiles/${profile}/publish`, body);
const rollback = (api, body) => api.post('/v1/profiles/fr:prod/rollback', body);

describe('a plain rollback', () => {
  test('never returns to a hotfix that was rolled back', async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'hi', 'Faux');
    await publish(loop);
    await loop.sync();
    await rollback(loop);
    expect((await loop.sync()).proposal).toBeNull();
    await loop.push({ 'fr.json': { ...fr, bye: 'Adieu' } });
    await rollback(loop);
    expect(await loop.live('fr:prod')).toEqual(fr);
    expect(await loop.list('/v1/conflicts')).toMatchObject([{ key: 'hi', git: 'Bonjour', hosted: 'Faux' }]);
  });

  test('goes to what was live before a release that was chosen by name', async () => {
    const loop = await startLoop(files);
    const ids = [];
    for (const hi of ['Un', 'Deux', 'Trois']) ids.push((await loop.push({ 'fr.json': { ...fr, hi } })).releases[0].id);
    await rollback(loop, { release: ids[0] });
    await rollback(loop, { release: ids[2] });
    await rollback(loop);
    expect((await loop.live('fr:prod')).hi).toBe('Un');
    await rollback(loop);
    expect(await loop.live('fr:prod')).toEqual(fr);
  });

  test('leaves an edit that came after the hotfix in the proposal', async () => {
    const loop = await startLoop(files);
    await loop.edit('fr:prod', 'hi', 'Faux');
    await publish(loop);
    await loop.edit('fr:prod', 'hi', 'Salut');
    await rollback(loop);
    await loop.sync();
    expect([loop.proposed('fr.json').hi, await loop.list('/v1/conflicts')]).toEqual(['Salut', []]);
  });
});

describe('what fails a check against the present source', () => {
  const renamed = { 'en.json': { ...en, save: 'Save {file}' } };

  test('leaves a release that a rollback holds, and comes back with the source', async () => {
    const loop = await startLoop(files);
    await loop.push({ 'fr.json': { ...fr, hi: 'Faux' } });
    const held = await rollback(loop);
    await loop.push(renamed);
    expect(await loop.live('fr:prod')).toEqual(unbroken);
    expect((await loop.request('POST', '/v1/profiles/fr:prod/rollback')).status).toBe(409);
    expect((await loop.push({ 'en.json': en })).releases).toContainEqual({ profile: 'fr:prod', id: held.id });
    expect(await loop.live('fr:prod')).toEqual(fr);
  });

  test('is left out of the release that a rollback goes to', async () => {
    const loop = await startLoop(files);
    await loop.push({ ...renamed, 'fr.json': { ...fr, hi: 'Faux', save: 'Enregistrer {file}' } });
    await rollback(loop);
    expect(await loop.live('fr:prod')).toEqual(unbroken);
    await loop.push({ 'fr.json': { ...fr, hi: 'Pire', save: 'Enregistrer {file}' } });
    await rollback(loop);
    expect(await loop.live('fr:prod')).toEqual(unbroken);
  });
});

test('a name that two places of a file give is withheld until one goes', async () => {
  const loop = await startLoop({
    'en.json': { hi: 'Hello', a: { b: 'Bee' } },
    'fr.json': { hi: 'Bonjour', a: { b: 'Abeille' }, 'a.b': 'Guêpe' },
  });
  expect(await loop.live('fr:prod')).toEqual({ hi: 'Bonjour' });
  await loop.edit('fr:prod', 'hi', 'Salut');
  await publish(loop);
  expect(await loop.live('fr:prod')).toEqual({ hi: 'Salut' });
  expect((await loop.key('fr:prod', 'a.b')).withheld).toContain('both give the key');
  await loop.push({ 'fr.json': { hi: 'Salut', 'a.b': 'Guêpe' } });
  expect(await loop.live('fr:prod')).toEqual({ hi: 'Salut', 'a.b': 'Guêpe' });
});

describe('with no repository', () => {
  async function published() {
    const api = await (await startService()).project();
    for (const [name, strings] of Object.entries({ 'en:prod': en, 'fr:prod': fr })) {
      await api.post('/v1/profiles', { name });
      for (const [key, value] of Object.entries(strings)) await api.post(`/v1/profiles/${name}/keys`, { key, value });
      await publish(api, {}, name);
    }
    return api;
  }

  test('a key that is moved to another chunk is served from the old one until it is published', async () => {
    const api = await published();
    await api.ok('PATCH', api.keyPath('fr:prod', 'hi'), { chunk: 'home' });
    await api.edit('fr:prod', 'bye', 'Adieu');
    await publish(api, { keys: ['bye'] });
    expect(await api.live('fr:prod')).toEqual({ ...fr, bye: 'Adieu' });
    await publish(api, { keys: ['hi'] });
    expect(await api.live('fr:prod')).toEqual({ bye: 'Adieu', save: fr.save });
    expect(await api.live('fr:prod', 'home')).toEqual({ hi: 'Bonjour' });
  });

  test('publishing the source withholds the translations that it broke', async () => {
    const api = await published();
    await api.edit('en:prod', 'save', 'Save {file}');
    await publish(api, {}, 'en:prod');
    expect(await api.live('fr:prod')).toEqual(unbroken);
  });
});
