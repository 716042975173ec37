import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect } from 'vitest';
import { PROPOSAL, startApp } from './app.js';
import { startServer } from './server.js';
import { apiClient } from './service.js';

const CHUNKS = ['menu', 'forms'];
const LOCALES = ['de', 'fr'];
const NOTES = 1000;
/** No branch feeds it, so only publishing releases it. */
const PLAIN = 'en:staging';

const strings = (count, text) => Object.fromEntries(Array.from({ length: count }, (_, at) => [`k${at}`, text(at)]));
const path = (locale, chunk) => `locales/${locale}/${chunk}.json`;

/** Each push and bulk write ends all its values in one number, so a half-applied one shows as two numbers. */
function generationOf(values) {
  const numbers = new Set(values.map((value) => Number(value.split(' ').at(-1))));
  expect([...numbers], 'the generations that are mixed').toHaveLength(1);
  return [...numbers][0];
}

const translations = (generation) =>
  Object.fromEntries(
    LOCALES.flatMap((locale) =>
      CHUNKS.map((chunk) => [path(locale, chunk), strings(300, (at) => `${locale} ${chunk} ${at} ${generation}`)]),
    ),
  );

const FILES = {
  'localeops.yml':
    'source: en\nfiles: [{ path: "locales/{locale}/{chunk}.json", syntax: i18next }]\ntranslate: { provider: pseudo }\n',
  ...Object.fromEntries(CHUNKS.map((chunk) => [path('en', chunk), strings(300, (at) => `${chunk} ${at}`)])),
  ...Object.fromEntries(['en', ...LOCALES].map((one) => [path(one, 'notes'), strings(NOTES, (at) => `${one} ${at}`)])),
  ...Object.fromEntries(['en', ...LOCALES].map((one) => [path(one, 'news'), { first: `First in ${one}` }])),
  ...translations(0),
};

/** The App on a repository of these files. Each server leads a process group, so that its Git can die with it. */
export async function startMortalShop() {
  const app = await startApp();
  const { github, data } = app;
  const repo = github.createRepository('acme/shop', FILES);
  github.install('acme', [repo]);
  await app.settle();
  const { token, publicKey } = await app.client(repo);
  await app.server.stop();
  const env = { ...github.env, LOCALEOPS_ALLOWED_OWNERS: 'acme', LOCALEOPS_WORKERS: '1' };
  async function restart() {
    app.server = await startServer(['serve', '--data', data], { env, detached: true });
    app.api = apiClient(fetch, { url: app.server.url, token, publicKey });
  }
  await restart();
  await app.idle();
  return Object.assign(app, { repo, restart });
}

/** Stands for the half minute after which a dead server's jobs run again. */
export function lapseLeases(data) {
  const queue = new Database(join(data, 'queue.db'));
  const { changes } = queue.prepare('update jobs set leased_until = 1 where leased_until is not null').run();
  queue.close();
  return changes;
}

async function liveValues(api, profile, chunks) {
  const { release } = await api.get(`/cdn/${api.publicKey}/${profile}/${chunks[0]}.json`);
  const read = (chunk) => api.get(`/cdn/${api.publicKey}/${profile}/${chunk}.json?release=${release}`);
  return (await Promise.all(chunks.map(read))).flatMap(({ strings }) => Object.values(strings));
}

/** People who write, publish, push and merge, and who remember what the server acknowledged. */
export function crowdOn(repo) {
  const seen = { sent: 0, written: 0, published: 0, pushed: 0, live: 0, merges: 0, notes: 0 };
  const edits = new Map();
  const file = (locale, chunk, ref = 'main') => JSON.parse(repo.read(path(locale, chunk), ref));

  async function writeAndPublish(api) {
    const generation = ++seen.sent;
    const keys = Array.from({ length: 200 }, (_, at) => ({
      key: `k${at}`,
      value: `Value ${at} ${generation}`,
      chunk: CHUNKS[at % 2],
    }));
    expect((await api.post(`/v1/profiles/${PLAIN}/keys/bulk`, { keys, upsert: true })).errors).toEqual([]);
    seen.written = generation;
    await api.post(`/v1/profiles/${PLAIN}/publish`, {});
    seen.published = generation;
  }

  async function expectLive(api) {
    for (const locale of LOCALES) {
      const values = await liveValues(api, `${locale}:prod`, CHUNKS);
      expect(values).toHaveLength(600);
      // One pass releases every profile at once, so the one read second is never behind.
      const generation = generationOf(values);
      expect(generation).toBeGreaterThanOrEqual(seen.live);
      seen.live = generation;
    }
    const [live, merged] = [await api.live('fr:prod', 'notes'), file('fr', 'notes')];
    const unreviewed = Object.entries(merged).filter(
      ([key, value]) => ![value, `fr ${key.slice(1)}`].includes(live[`notes.${key}`]),
    );
    expect(unreviewed).toEqual([]);
  }

  return {
    seen,
    edits,
    writeAndPublish,

    async begin(api) {
      await api.post('/v1/profiles', { name: PLAIN });
      await writeAndPublish(api);
    },

    async edit(api) {
      const key = `k${seen.notes++}`;
      await api.edit('fr:prod', `notes.${key}`, `Edited ${key}`);
      edits.set(key, `Edited ${key}`);
    },

    push() {
      const news = { ...file('en', 'news'), [`n${++seen.pushed}`]: `News ${seen.pushed}` };
      repo.push({ ...translations(seen.pushed), [path('en', 'news')]: news });
    },

    merge(method) {
      const [pull] = repo.pulls('open');
      pull?.merge(method);
      if (pull) seen.merges++;
    },

    /** What must hold at any moment. */
    async expectIntact(api) {
      const stored = (await api.list(`/v1/profiles/${PLAIN}/keys?perPage=200`)).map(({ value }) => value);
      const published = await liveValues(api, PLAIN, CHUNKS);
      expect([stored.length, published.length]).toEqual([200, 200]);
      expect(generationOf(stored)).toBeGreaterThanOrEqual(seen.written);
      expect(generationOf(published)).toBeGreaterThanOrEqual(seen.published);
      await expectLive(api);

      const edited = new Map();
      for (let page = 1; edited.size === (page - 1) * 200; page++) {
        const keys = await api.list(`/v1/profiles/fr:prod/keys?q=Edited&perPage=200&page=${page}`);
        for (const { key, value } of keys) edited.set(key, value);
      }
      expect([...edits].filter(([key, value]) => edited.get(`notes.${key}`) !== value)).toEqual([]);
      expect(await api.list('/v1/conflicts')).toEqual([]);
      expect(repo.pulls().filter(({ merged }) => !merged).length).toBeLessThanOrEqual(1);
    },

    /** What must hold in the end, after a push that is not merged. */
    async expectConverged(api) {
      await expectLive(api);
      expect(seen.live).toBe(seen.pushed);
      const [pull, ...others] = repo.pulls().filter(({ merged }) => !merged);
      expect([pull?.state, others]).toEqual(['open', []]);
      expect(repo.git('rev-parse', `${PROPOSAL}^`)).toBe(repo.head('main'));
      expect(file('fr', 'notes', PROPOSAL)).toMatchObject(Object.fromEntries(edits));
      for (const locale of LOCALES) {
        expect(Object.keys(file(locale, 'news', PROPOSAL))).toEqual(Object.keys(file('en', 'news')));
      }
      expect(repo.checks('main').map(({ name }) => name)).toEqual(['LocaleOps release']);
    },
  };
}
