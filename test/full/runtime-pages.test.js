import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { createPageTranslations, createRouteHandler, createTranslator } from '../../sdk/src/index.ts';
import { launchBrowser } from '../support/browser.js';
import { startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** A site of its own origin. `routes` may be filled in later. */
async function startSite(routes) {
  const answer = (request) => {
    const { pathname } = new URL(request.url);
    const route = routes[pathname] ?? '';
    const headers = { 'content-type': `text/${pathname.endsWith('.js') ? 'javascript' : 'html'}; charset=utf-8` };
    return typeof route === 'function' ? route(request) : new Response(route, { headers });
  };
  const server = createServer(getRequestListener(answer, { overrideGlobalObjects: false })).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://localhost:${server.address().port}`;
}

const FILES = {
  'en.json': {
    title: 'Welcome, {name}',
    terms: 'Read <a>the terms</a>',
    beds: '{n, plural, one {# bed} other {# beds}}',
  },
  'fr.json': {
    title: 'Bienvenu, {name}',
    terms: 'Lisez <a>les termes</a>',
    beds: '{n, plural, one {# lit} other {# lits}}',
  },
};

async function startProject(settings, reply) {
  const model = await startModel({ reply });
  const repo = createRepo({
    ...FILES,
    'localeops.yml': `source: en\nfiles: [{ path: "{locale}.json", syntax: icu }]\n${settings}\n`,
  });
  repo.git('config', 'user.name', 'Reviewer');
  const dev = await startServer(['dev', repo.dir], { env: model.env });
  const { token } = await dev.post('/v1/tokens', { scopes: ['runtime'] });
  const paid = () => model.requests.flatMap(({ strings }) => strings.map(({ text }) => text));
  return { repo, dev, paid, options: { url: dev.url, token, locale: 'fr' } };
}

const bundled = (contents, options) =>
  buildSync({
    stdin: { contents, resolveDir: join(root, 'sdk'), loader: 'jsx' },
    bundle: true,
    write: false,
    jsx: 'automatic',
    define: { 'process.env.NODE_ENV': '"production"' },
    ...options,
  }).outputFiles[0].text;

/** Renders an app on the server and hydrates it. What is inside `<Late>` is hydrated only after `hydrateLate()`. */
async function reactPages(code) {
  const app = `import { useState, Suspense } from 'react';
    import * as sdk from './src/react/index.ts';
    const { AutoTranslate, SuspenseProvider, useTranslationStatus, I18nProvider, InPageEditor, T } = sdk;
    let late = globalThis.window && new Promise((done) => (window.hydrateLate = () => done((late = undefined))));
    const Late = ({ children }) => { if (late) throw late; return children; };
    ${code}`;
  const module = {};
  const server = `${app}\nmodule.exports = require('./src/index.ts').loadIcu([{ syntax: 'icu' }]).then(() => require('react-dom/server').renderToString(<App />));`;
  new Function('module', 'require', bundled(server, { platform: 'node' }))(module, createRequire(import.meta.url));
  return {
    '/': `<!doctype html><div id="root">${await module.exports}</div><script src="/app.js"></script>`,
    '/app.js': bundled(`${app}\nrequire('react-dom/client').hydrateRoot(document.getElementById('root'), <App />);`),
  };
}

/** A script's error, a hydration mismatch among them, fails the test. */
async function newPage() {
  const context = await browser.newContext();
  context.setDefaultTimeout(PATIENTLY.timeout);
  const [errors, requests] = [[], []];
  context.on('weberror', (error) => errors.push(error.error().message));
  context.on('request', (request) => requests.push(request.url()));
  onTestFinished(() => context.close().then(() => expect(errors).toEqual([])));
  return { context, requests, page: await context.newPage() };
}

const shows = (page, selector, text) => expect.poll(() => page.textContent(selector), { timeout: 30_000 }).toBe(text);

test('a translator gives texts, messages and HTML, holds back what its filter refuses, and outlives the service', async () => {
  const { dev, options, paid } = await startProject('runtime: { serve: drafts }');
  const onError = vi.fn();
  const translator = createTranslator({ ...options, onError, filter: (text) => !text.includes('@') });
  const many = Array.from({ length: 600 }, (_, n) => `Item ${n % 550}`);
  expect(await translator.texts(many)).toEqual(many.map((text) => `[fr] ${text}`));
  const t = await createPageTranslations(translator, ['Hello', 'ada@shop.example']);
  expect([t('Hello'), t('ada@shop.example'), t('Unlisted')]).toEqual(['[fr] Hello', 'ada@shop.example', 'Unlisted']);
  expect(await translator.messages({ a: { b: ['Hello', FILES['en.json'].beds] }, n: 1 })).toEqual({
    a: { b: ['[fr] Hello', FILES['fr.json'].beds] },
    n: 1,
  });
  expect(await translator.html('<p>Hello</p>')).toBe('<p>[fr] Hello</p>');
  expect([paid().length, onError.mock.calls]).toEqual([551, []]);

  const handler = createRouteHandler(translator, { locales: ['fr'] });
  const post = (body, headers) => handler(new Request('http://localhost/', { method: 'POST', body, headers }));
  expect(await (await post('{"texts":["Hello","a@b"]}')).json()).toEqual({
    texts: [
      { text: '[fr] Hello', state: 'draft' },
      { text: 'a@b', state: 'pending' },
    ],
  });
  const refused = [
    post('{'),
    post('{"texts":[],"locale":"fr:dev"}'),
    post('{"texts":[],"locale":"de"}'),
    post('x'.repeat(2 ** 21)),
    post('{"texts":[]}', { 'sec-fetch-site': 'cross-site' }),
  ];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([400, 400, 400, 413, 403]);

  await dev.stop();
  expect([await translator.texts(['Hello']), await translator.html('<p>Hi</p>')]).toEqual([['Hello'], '<p>Hi</p>']);
  expect(onError).toHaveBeenCalledTimes(2);
});

test('an auto-translated React page keeps updating without an error', async () => {
  const swapped = '<t2>car</t2> <t1>red</t1>';
  const { options, paid } = await startProject('runtime: { serve: drafts }', ({ translations }) => ({
    translations: translations.map(({ id, text }) => ({
      id,
      text: text.replace('<t1>red</t1> <t2>car</t2>', swapped),
    })),
  }));
  const pages = await reactPages(`
    const Status = () => <output data-no-translate>{useTranslationStatus().isTranslating ? 'busy' : 'idle'}</output>;
    function App() {
      const [n, setN] = useState(0);
      const [locale, setLocale] = useState('fr');
      return <main><AutoTranslate locale={locale} stream streamBuffer={20}>
        <button id="add" title={n ? 'Again' : 'Once'} onClick={() => setN(n + 1)}>Add</button>
        <button id="source" onClick={() => setLocale('en')}>English</button>
        <p id="count">You have {n} {n === 1 ? 'seed' : 'seeds'}</p>
        <p id="mixed">{n % 2 === 0 && <b>Even</b>}{n % 2 === 0 && ' and '}so on{n === 2 && '!'}</p>
        <p id="swapped">A <b>red</b> <i>car</i></p>
        <ul>{['Fern', 'Moss', 'Ivy'].slice(n).map((name) => <li key={name}>{name}</li>)}</ul>
        <p id="kept" data-no-translate>Ada <span>Secret {n}</span></p>
        <Suspense><Late><p id="late">Late words</p></Late></Suspense>
        <Status />
      </AutoTranslate></main>;
    }`);
  const { page } = await newPage();
  await page.goto(await startSite({ ...pages, '/api/translate': createRouteHandler(createTranslator(options)) }));
  await shows(page, '#count', '[fr] You have 0 seeds');
  await shows(page, '#swapped', '[fr] A [fr] red [fr] car');
  expect(await page.innerHTML('#mixed')).toMatch(/^\[fr\] <b>Even<\/b> and so on/);
  expect(await page.textContent('#late')).toBe('Late words');
  await page.evaluate('hydrateLate()');
  await shows(page, '#late', '[fr] Late words');

  const steps = [
    ['[fr] You have 1 seed', '[fr] so on', '[fr] Moss[fr] Ivy'],
    ['[fr] You have 2 seeds', '[fr] Even and so on!', '[fr] Ivy'],
    ['[fr] You have 3 seeds', '[fr] so on', ''],
  ];
  for (const texts of steps) {
    await page.click('#add');
    for (const [at, selector] of ['#count', '#mixed', 'ul'].entries()) await shows(page, selector, texts[at]);
  }
  await shows(page, 'output', 'idle');
  expect(await page.getAttribute('#add', 'title')).toBe('[fr] Again');
  expect(paid().filter((text) => /You have|Secret|\[fr\]/.test(text))).toEqual([
    'You have {n1} seeds',
    'You have {n1} seed',
  ]);
  await page.click('#source');
  await shows(page, '#count', 'You have 3 seeds');
  expect(await page.textContent('main')).not.toContain('[fr]');
});

test('SuspenseProvider shows the source first, and the loader fills a page that React goes on changing', async () => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const { dev, options } = await startProject('runtime: { serve: drafts }', () => held);
  const pages = await reactPages(`
    const Status = () => <output>{useTranslationStatus().isTranslating ? 'busy' : 'idle'}</output>;
    function App() {
      const [on, setOn] = useState(true);
      return <SuspenseProvider locale="fr" messages={{ hi: 'Hi {name}' }}>
        <h1><T id="hi" variables={{ name: 'Ada' }} /></h1><Status />
        <button data-label="title" data-variables='{"name":"Ada"}' onClick={() => setOn(false)}>{on && <b>!</b>}Welcome, {on && 'Ada'}</button>
      </SuspenseProvider>;
    }`);
  const { page } = await newPage();
  await page.goto(await startSite({ ...pages, '/api/translate': createRouteHandler(createTranslator(options)) }));
  expect(await page.locator('h1, output').allTextContents()).toEqual(['Hi Ada', 'busy']);
  release();
  await shows(page, 'h1', '[fr] Hi Ada');
  await shows(page, 'output', 'idle');
  await page.evaluate(
    (html) => document.body.append(document.createRange().createContextualFragment(html)),
    loaderTag(dev),
  );
  await shows(page, 'button', 'Bienvenu, Ada');
  await page.click('button');
  await page.waitForSelector('b', { state: 'detached' });
  await page.evaluate('i18n.fill()');
  await shows(page, 'button', 'Bienvenu, Ada');
});

const loaderTag = ({ url, publicKey }) =>
  `<script src="${url}/cdn/loader.js" data-key="${publicKey}" data-profile="fr:prod"></script>`;

test("a string is fixed in the page and appears in the proposal, and another origin's messages are ignored", async () => {
  const routes = {};
  const [site, stranger] = [await startSite(routes), await startSite({})];
  const { repo, dev } = await startProject(`sites: [${site}]`);
  const labels = { locale: 'fr', bundles: [await dev.get(`/cdn/${dev.publicKey}/fr:prod/index.json`)] };
  const pages = await reactPages(`const App = () => <I18nProvider labels={${JSON.stringify(labels)}}>
    <InPageEditor url="${dev.url}" />
    <p id="terms"><T id="terms" tags={{ a: <a href="/gone" /> }} /></p><p id="beds"><T id="beds" variables={{ n: 3 }} /></p>
  </I18nProvider>;`);
  Object.assign(routes, pages, {
    '/react': pages['/'],
    '/': `${loaderTag(dev)}<h1 data-label="title" data-variables='{"name":"Ada"}'></h1><a href="/react">On</a><iframe src="${stranger}"></iframe>`,
  });
  const { context, requests, page: dashboard } = await newPage();
  for (const path of ['/', '/react']) await dashboard.goto(site + path, { waitUntil: 'networkidle' });
  expect(requests.filter((url) => url.includes('editor'))).toEqual([]);

  await dashboard.goto(dev.started.dashboard);
  await dashboard.getByRole('link', { name: 'In page' }).click();
  const opened = (act) => Promise.all([context.waitForEvent('page'), act()]).then(([page]) => page);
  const page = await opened(() => dashboard.getByRole('link', { name: 'Open to edit' }).click());
  await page.getByText('Alt-click a text').waitFor();
  const panel = await opened(() => page.click('h1', { modifiers: ['Alt'] }));
  const field = (name) => panel.getByRole('textbox', { name, exact: true });
  await field('title').fill('Bienvenue, {nom}');
  await panel.locator('.findings .error').first().waitFor();
  await field('title').fill('Bienvenue, {name}');
  await shows(page, 'h1', 'Bienvenue, Ada');

  const forged = { place: new URL(panel.url()).searchParams.get('place'), values: [['title', 'Forged']] };
  await page.evaluate(
    "window.heard = 0; addEventListener('message', ({ data }) => data.values[0][1] === 'Forged' && heard++)",
  );
  for (const frame of page.frames()) await frame.evaluate((data) => top.postMessage(data, '*'), forged);
  await page.waitForFunction('heard === 2');
  expect(await page.textContent('h1')).toBe('Bienvenue, Ada');

  await field('title').press('Enter');
  const proposed = () =>
    dev.sync().then(({ proposal }) => proposal && JSON.parse(repo.git('show', 'localeops/main:fr.json')).title);
  await expect.poll(proposed, PATIENTLY).toBe('Bienvenue, {name}');
  expect((await dev.key('fr:prod', 'title')).updatedBy).toBe('Reviewer');
  expect((await dev.live('fr:prod')).title).toBe('Bienvenu, {name}');
  expect(
    await page.evaluate('JSON.stringify([location.href, name, document.cookie, localStorage, sessionStorage])'),
  ).not.toMatch(/i18n_at|session/);

  await page.getByRole('link', { name: 'On' }).click();
  await page.waitForURL(`${site}/react`);
  await page.getByText('Alt-click a text').waitFor();
  await page.click('#beds', { modifiers: ['Alt'], position: { x: 5, y: 5 } });
  await field('beds').fill('{n, plural, one {# couchage} other {# couchages}}');
  await shows(page, '#beds', '3 couchages');
  await field('beds').press('Escape');
  await shows(page, '#beds', '3 lits');
  await page.click('#terms a', { modifiers: ['Alt'] });
  await field('terms').fill('<a>Conditions</a> à lire');
  await expect.poll(() => page.innerHTML('#terms'), PATIENTLY).toBe('<a href="/gone">Conditions</a> à lire');

  const refused = await dashboard.goto(panel.url().replace(encodeURIComponent(site), encodeURIComponent(stranger)));
  expect(refused.status()).toBe(403);
});

test('an app that uses none of this ships none of it', () => {
  const { metafile } = buildSync({
    stdin: {
      contents: `export { fetchLabels } from './src/index.ts'; export { I18nProvider, T } from './src/react/index.ts';`,
      resolveDir: join(root, 'sdk'),
    },
    bundle: true,
    format: 'esm',
    packages: 'external',
    write: false,
    metafile: true,
  });
  const shipped = Object.keys(Object.values(metafile.outputs)[0].inputs).join();
  expect(shipped).toContain('provider.tsx');
  expect(shipped).not.toMatch(/\/text\/|editor|auto-translate|suspense-provider|translation-status/);
});
