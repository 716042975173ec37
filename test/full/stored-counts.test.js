import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { countAfresh, overviewOf } from '../../src/hosted/overview.ts';
import { startLoop } from '../support/loop.js';
import { tempDir } from '../support/repo.js';

const SETTINGS = 'source: en\nfiles:\n  - { path: "{locale}.json", library: i18next }\ntranslate: { provider: none }\n';
const en = {
  save: 'Save',
  hello: 'Hello {{name}}',
  pal: 'A friend',
  file_one: 'A file',
  file_other: '{{count}} files',
};
const fr = { save: 'Garder', hello: 'Salut {{nom}}', pal: 'Un ami', pal_female: 'Une amie', file_one: 'Un fichier' };

/** `french` gives the overview's counts, which must come from no key, and must be what the keys would give. */
async function startCounting(data) {
  const loop = await startLoop({ 'localeops.yml': SETTINGS, 'en.json': en, 'fr.json': fr }, { data });
  const refuse = () => Promise.reject(new Error('The overview read keys.'));
  async function french() {
    const { locales, total } = await overviewOf({ ...loop.project, keys: refuse, sources: refuse }, undefined);
    const { current, stale, review, missing, withheld } = locales.find(({ locale }) => locale === 'fr');
    const afresh = await countAfresh(loop.project, await loop.project.profile('fr:prod'));
    expect({ total, stale, review, missing, withheld }).toEqual(afresh);
    return [current, stale, review, missing, withheld];
  }
  return { ...loop, french };
}

test('the overview reads no keys, through changes to the source, to plural groups and to drafts', async () => {
  const loop = await startCounting();
  expect(await loop.french()).toEqual([3, 0, 0, 1, 2]);
  await loop.push({ 'fr.json': { ...fr, file_other: '{{count}} fichiers' } });
  expect(await loop.french()).toEqual([4, 0, 0, 0, 1]);
  const later = { ...en, pal: 'A pal', quit: 'Quit', hello: 'Hello {{nom}}' };
  await loop.push({ 'en.json': later });
  expect(await loop.french()).toEqual([2, 2, 0, 1, 0]);
  await loop.ok('POST', '/v1/profiles/fr:prod/keys', { key: 'quit', value: 'Quitter' });
  expect(await loop.french()).toEqual([2, 2, 1, 0, 0]);
  await loop.push({ 'en.json': { ...later, file_one: undefined, file_other: undefined, file: 'Files' } });
  expect((await loop.french()).slice(1, 4)).toEqual([2, 1, 1]);

  const draft = await loop.draft('fr:prod', { file: 'Fichiers' });
  await loop.post(`/v1/drafts/${draft}/submit`);
  expect((await loop.french()).slice(1, 4)).toEqual([2, 2, 0]);
  await loop.ok('DELETE', `/v1/drafts/${draft}`);
  expect((await loop.french()).slice(1, 4)).toEqual([2, 1, 1]);
});

test('a store from before counts were kept gives the same overview, and has them after an idle pass', async () => {
  const data = tempDir();
  const loop = await startCounting(data);
  const { locales } = await overviewOf(loop.project, undefined);
  new Database(join(data, 'localeops.db')).exec('update profiles set counts = null').close();
  expect((await overviewOf(loop.project, undefined)).locales).toEqual(locales);
  await loop.sync();
  expect(await loop.french()).toEqual([3, 0, 0, 1, 2]);
});
