// A pass too large to hold goes to the store in parts. It must be as whole as a small one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { config, startLoop } from '../support/loop.js';
import { createRepo, GIT_ENV } from '../support/repo.js';

const LOCALES = ['de', 'es', 'fr', 'it', 'nl', 'pt'];
const KEYS = 3000;
// Long enough that the files take several reads.
const strings = (word) =>
  Object.fromEntries(Array.from({ length: KEYS }, (_, at) => [`k${at}`, `${word} ${at} ${'text '.repeat(80)}end`]));
const files = (word, locales = LOCALES) =>
  Object.fromEntries(locales.map((locale) => [`${locale}.json`, strings(`${word} ${locale}`)]));

test('a large pass shows nothing before its end, leaves nothing when it fails, and does what its dry run said', async () => {
  let beforeRead = async () => {};
  const wrap = (repository) => ({
    ...repository,
    read: (blobs) => beforeRead(blobs).then(() => repository.read(blobs)),
  });
  const loop = await startLoop({ 'en.json': strings('Source'), 'de.json': { k0: 'Alt' } }, { wrap });
  const state = async () => [await loop.project.profiles(), await loop.live('de:prod'), await loop.project.feeds()];
  const before = await state();
  loop.repo.commit(files('New'));
  const last = loop.repo.git('rev-parse', 'HEAD:pt.json').trim();

  let during;
  beforeRead = async (blobs) => {
    if (!blobs.includes(last)) return;
    during = await state();
    throw new Error('Git went away.');
  };
  expect((await loop.request('POST', '/v1/sync')).status).toBe(500);
  expect([during, await state()]).toEqual([before, before]);

  beforeRead = async () => {};
  const outline = ({ created, updated, releases }) => [created, updated, releases.map(({ profile }) => profile)];
  const expected = [LOCALES.length * KEYS - 1, 1, LOCALES.map((locale) => `${locale}:prod`)];
  expect(outline(await loop.sync({ dryRun: true }))).toEqual(expected);
  expect(await state()).toEqual(before);
  expect(outline(await loop.sync())).toEqual(expected);
  for (const locale of LOCALES) expect(await loop.live(`${locale}:prod`)).toEqual(strings(`New ${locale}`));
  expect(await loop.history('de:prod', 'k0')).toEqual([strings('New de').k0, 'Alt']);
});

test('a kill while a large first pass is being written leaves none of it, and the next pass does it all', async () => {
  const locales = [...LOCALES, 'cs', 'da', 'fi', 'hu', 'pl', 'sv'];
  const { dir } = createRepo({ 'localeops.yml': config(), 'en.json': strings('Source'), ...files('First', locales) });
  const path = join(dir, '.git/localeops/localeops.db');
  const start = () =>
    spawn(process.execPath, [process.env.LOCALEOPS_TEST_CLI, 'sync'], { cwd: dir, env: GIT_ENV, stdio: 'ignore' });
  function stored() {
    const database = new Database(path);
    const count = (table) => database.prepare(`select count(*) from ${table}`).pluck().get();
    const found = [database.pragma('integrity_check', { simple: true }), ...['feeds', 'releases', 'keys'].map(count)];
    database.close();
    return found;
  }

  const child = start();
  const exited = once(child, 'exit');
  // The log grows this large only once the open transaction has outgrown the page cache.
  const logSize = () => statSync(`${path}-wal`, { throwIfNoEntry: false })?.size ?? 0;
  while (logSize() < 2 ** 22 && child.exitCode === null) await sleep(2);
  child.kill('SIGKILL');
  await exited;
  expect(stored()).toEqual(['ok', 0, 0, 0]);
  expect(await once(start(), 'exit')).toEqual([0, null]);
  expect(stored()).toEqual(['ok', 1, 13, 13 * KEYS]);
});

test('a source too large to search at once is drafted in its order, with each list once and whole', async () => {
  const SENTENCE = 'Your changes have been saved.';
  const many = (word) => Object.fromEntries(Array.from({ length: 5500 }, (_, at) => [`k${at}`, `${word} ${at}`]));
  const en = {
    first: 'Text 5499',
    saved: SENTENCE,
    second: 'Dig',
    ...many('Text'),
    steps: ['Dig', 'Sow'],
    done: SENTENCE,
    last: 'End',
  };
  const fr = { saved: 'Enregistré.', ...many('Texte'), k7: undefined };
  const settings = config('translate: { provider: pseudo, backfill: 6 }\n');
  const loop = await startLoop({ 'localeops.yml': settings, 'en.json': en, 'fr.json': fr });
  const drafted = expect.stringContaining('⟦');
  const gaps = { first: drafted, second: drafted, k7: drafted, steps: [drafted, drafted], done: 'Enregistré.' };
  expect([loop.first.drafted, loop.proposed('fr.json')]).toEqual([6, { ...fr, ...gaps }]);
});
