import { expect, test } from 'vitest';
import { en, fr, GARDEN } from '../support/garden.js';
import { startLoop } from '../support/loop.js';
import { siteOf, visitor } from '../support/web.js';

/** A person who has `hi` open in the dashboard, and saves only after the source has moved on. */
async function openHi() {
  const loop = await startLoop(GARDEN);
  const person = visitor(siteOf(loop.store));
  await person.post('/signin', { token: loop.token });
  const path = `/p/${loop.id}/string`;
  const save = (page, text) =>
    person.save(path, { profile: 'fr:prod', source: page.find(/name="source" value="([^"]*)"/) }, ['hi', fr.hi, text]);
  return { loop, save, page: await person.open(`${path}?profile=fr:prod&key=hi`) };
}

const { hi, ...rest } = en;

test('a reworded source is shown before the translation is taken to fit it', async () => {
  const { loop, save, page } = await openHi();
  await loop.push({ 'en.json': { ...en, hi: 'Delete my account' } }, { draft: false });
  const refused = await save(page, 'Bonjour');
  expect(refused.status).toBe(409);
  for (const text of ['The source text changed', 'Delete my account', 'Bonjour']) expect(refused.text).toContain(text);
  expect(await loop.key('fr:prod', 'hi')).toMatchObject({ value: fr.hi, stale: true });
  expect((await save(refused, 'Supprimer mon compte')).status).toBe(200);
  expect(await loop.key('fr:prod', 'hi')).toMatchObject({ value: 'Supprimer mon compte', stale: false });
});

test('the text follows a key that is being renamed', async () => {
  const { loop, save, page } = await openHi();
  await loop.push({ 'en.json': { greet: hi, ...rest } });
  expect((await save(page, 'Bonjour')).path).toContain('key=greet');
  await loop.sync();
  expect(loop.proposed('fr.json')).toEqual({ greet: 'Bonjour', bye: fr.bye, save: fr.save });
});

test('the text is shown again when its key is gone', async () => {
  const { loop, save, page } = await openHi();
  await loop.push({ 'en.json': rest, 'fr.json': { bye: fr.bye, save: fr.save } });
  expect((await save(page, 'Bonjour')).text).toContain('your text was not saved: Bonjour');
});
