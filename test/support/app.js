import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { issueCredential } from '../../src/store/credentials.ts';
import { openStore } from '../../src/store/open.ts';
import { startGitHub } from './github/start.js';
import { tempDir } from './repo.js';
import { startServer } from './server.js';
import { apiClient } from './service.js';

export const PROPOSAL = 'localeops/main';

export const configWith = (more = '') =>
  `source: en\nfiles:\n  - path: locales/{locale}.json\n    syntax: i18next\ntranslate: { provider: pseudo }\n${more}`;

/** A project with nothing to translate. */
export const SHOP = {
  'localeops.yml': configWith(),
  'locales/en.json': { save: 'Save', water: 'Water {{plant}}' },
  'locales/fr.json': { save: 'Enregistrer', water: 'Arrosez {{plant}}' },
};

/** The files that set these keys in one locale of `ref`. Undefined removes a key. */
export function edited(repo, locale, values, ref = 'main') {
  const path = `locales/${locale}.json`;
  return { [path]: { ...JSON.parse(repo.read(path, ref)), ...values } };
}

export const checksOn = (repo, ref, name = 'LocaleOps') => repo.checks(ref).filter((check) => check.name === name);

/** The built `serve` as the App of a stand-in GitHub. Events reach it only through `settle` or `deliver`. */
export async function startApp({ env, permissions, data = tempDir() } = {}) {
  const github = await startGitHub({ permissions });
  const store = await openStore(env ?? {}, data);
  onTestFinished(() => store.close());
  const queue = await store.queue();
  const app = {
    github,
    store,
    queue,
    data,
    async start(more) {
      const settings = { ...github.env, LOCALEOPS_ALLOWED_OWNERS: 'acme', LOCALEOPS_WORKERS: '1', ...env, ...more };
      app.server = await startServer(['serve', '--data', data], { env: settings });
      await app.idle();
    },
    deliver: (events) => github.deliver(`${app.server.url}/api/github/webhooks`, events),
    async idle() {
      for (const deadline = Date.now() + 200_000; Date.now() < deadline; await sleep(25)) {
        if (Object.values(await queue.depth(Date.now())).every((count) => count === 0)) return;
      }
      throw new Error(`The queue did not empty: ${app.server.log()}`);
    },
    /** Delivers events, through `tamper` if given, until neither side has anything left to do. */
    async settle(tamper = (events) => events) {
      await app.idle();
      for (let events = github.takeEvents(); events.length > 0; events = github.takeEvents()) {
        const refused = (await app.deliver(tamper(events))).find(({ status }) => status !== 202);
        if (refused) throw new Error(`${refused.event.name} was answered with ${refused.status}.`);
        await app.idle();
      }
    },
    /** A client of the repository's project, with a token such as the dashboard gives. */
    async client(repo) {
      const { id } = await store.findProject({ repoId: repo.id });
      const { credential, secret } = issueCredential(id, 'token', 'test', ['admin']);
      await store.project(id).apply({ put: { credentials: [credential] } });
      const { lookup } = (await store.project(id).credentials()).find(({ kind }) => kind === 'public_key');
      return { id, ...apiClient(fetch, { url: app.server.url, token: secret, publicKey: lookup }) };
    },
  };
  await app.start();
  return app;
}

/** The App, installed on `acme/shop` and done with it. */
export async function startShop(files, options) {
  const app = await startApp(options);
  const repo = app.github.createRepository('acme/shop', { ...SHOP, ...files });
  const installation = app.github.install('acme', [repo]);
  await app.settle();
  return Object.assign(app, { repo, installation, api: await app.client(repo) });
}
