import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { bundleOf, fetchLabels, inlineScript } from '../../sdk/src/index.ts';
import { launchBrowser } from '../support/browser.js';
import { recipe } from '../support/recipe.js';
import { createRepo, tempDir } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';

const HOSTILE = '</script><img src=x onerror="window.hacked = 1"><!--';

const configOf = (syntax) => `source: en\nfiles:\n  - path: "{locale}/{chunk}.json"\n    syntax: ${syntax}\n`;

const ICU = {
  'localeops.yml': configOf('icu'),
  'en/index.json': {
    home: { title: 'Welcome, {name}', terms: 'Read <link>the terms</link>' },
    nav: { language: 'Language' },
    beds: '{count, plural, one {# bed} other {# beds}}',
  },
  'fr/index.json': {
    home: { title: 'Bienvenue, {name}', terms: 'Lisez <link>les conditions</link>' },
    nav: { language: 'Langue' },
  },
  'en/shop/cart.json': { count: '{count, plural, one {# packet} other {# packets}}' },
  'fr/shop/cart.json': { count: '{count, plural, one {# sachet} other {# sachets}}' },
};

async function startProject(files = ICU) {
  const repo = createRepo(files);
  const service = await startServer(['dev', repo.dir]);
  const options = { url: service.url, i18nKey: service.publicKey, profile: 'fr:prod', timeout: 60_000 };
  return { ...service, repo, options };
}

async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

const bundled = (contents, resolveDir, options) =>
  buildSync({ stdin: { contents, resolveDir, loader: 'jsx' }, bundle: true, format: 'esm', write: false, ...options })
    .outputFiles[0].text;

describe('fetchLabels', () => {
  const shipped = [
    bundleOf({ home: { title: 'Shipped, {name}' } }, { locale: 'en', syntax: 'icu' }),
    bundleOf({ home: { title: 'Geliefert, {name}' } }, { locale: 'de', syntax: 'icu' }),
  ];
  const titleOf = async (options) => (await fetchLabels(options)).t('home.title', { name: 'Ada' });

  test('gives the live strings, then the last good ones, then the shipped ones, then keys', async () => {
    const service = await startProject();
    const onError = vi.fn();
    const options = { ...service.options, onError, shipped };
    const { t } = await fetchLabels({ ...options, chunk: ['index', 'shop/cart'] });
    expect([t('shop/cart.count', { count: 0 }), t('beds', { count: 0 })]).toEqual(['0 sachet', '0 beds']);
    expect((await fetchLabels({ ...options, fallback: false })).has('beds')).toBe(false);
    expect(await titleOf({ ...options, profile: 'de-AT:prod' })).toBe('Geliefert, Ada');
    expect(onError.mock.calls.join()).toContain('This project has no profile "de-AT:prod"');

    await service.stop();
    expect(await titleOf(options)).toBe('Bienvenue, Ada');
    expect(await titleOf({ ...options, profile: 'pl:prod' })).toBe('Shipped, Ada');
    expect(await titleOf({ ...options, profile: 'pl:prod', shipped: [] })).toBe('home.title');
  });

  test.each(['<html>Sign in</html>', '{"locale":"fr"}', '{"strings":'])('takes %s for no bundle', async (body) => {
    const url = await serve((_, response) => response.end(body));
    expect(await titleOf({ url, i18nKey: 'k', profile: 'fr:prod', shipped, onError() {} })).toBe('Shipped, Ada');
  });

  test('waits for a hanging service only once, and notices when it is back', async () => {
    let bundle;
    const url = await serve((_, response) => bundle && response.end(JSON.stringify(bundle)));
    const options = { url, i18nKey: 'k', profile: 'fr:prod', shipped, timeout: 3_600_000, onError() {} };
    expect(await titleOf({ ...options, timeout: 50 })).toBe('Shipped, Ada');
    expect(await titleOf(options)).toBe('Shipped, Ada');
    bundle = shipped[1];
    await expect.poll(() => titleOf(options), PATIENTLY).toBe('Geliefert, Ada');
  });

  test('leaves intl-messageformat out of the code that every app loads', () => {
    const entryPoints = [join(root, 'sdk/src/index.ts')];
    const options = { bundle: true, splitting: true, format: 'esm', write: false, metafile: true, outdir: tempDir() };
    const outputs = Object.values(buildSync({ entryPoints, ...options }).metafile.outputs);
    const hasLibrary = ({ inputs }) => Object.keys(inputs).some((path) => path.includes('node_modules'));
    expect(outputs.filter(hasLibrary).map(({ entryPoint }) => entryPoint)).toEqual([
      expect.stringContaining('intl-messageformat'),
    ]);
  });
});

describe('in a browser', () => {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  /** Opens a site on another origin than the service's. `files` may change between visits. */
  async function open(files) {
    const url = await serve((request, response) => {
      response.setHeader('Content-Type', `text/${request.url.endsWith('.js') ? 'javascript' : 'html'}; charset=utf-8`);
      response.end(files[request.url]);
    });
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    page.setDefaultTimeout(90_000);
    const seen = { errors: [], requests: [] };
    page.on('pageerror', (error) => seen.errors.push(error.message));
    page.on('request', (request) => seen.requests.push(request.url()));
    await page.goto(url);
    return { page, ...seen };
  }

  test('the loader fetches, fills elements as text, prefetches, and outlives the service', async () => {
    const service = await startProject();
    const more = `
      <p id="broken" data-label="home.title" data-variables="{">Kept</p>
      <p id="unknown" data-label="nothing">Kept</p>
      <p id="terms" data-label="home.terms"></p>
      <p id="cart" data-label="shop/cart.count" data-variables='{"count": 1234}'></p>`;
    const files = { '/': recipe('loader.js', service) + more };
    const { page, errors } = await open(files);
    await page.evaluate('i18n.ready');
    expect(await page.locator('h1, p').allTextContents()).toEqual([
      'Bienvenue, Ada',
      'Kept',
      'Kept',
      'Lisez <link>les conditions</link>',
      '',
    ]);
    await page.evaluate("i18n.prefetch('shop/cart')");
    expect(await page.textContent('#cart')).toMatch(/^1\s234 sachets$/);

    files['/own.js'] = await (await fetch(`${service.url}/cdn/loader.js`)).text();
    files['/'] = files['/'].replace(/src=".*?"/, `src="/own.js" data-url="${service.url}"`);
    await service.stop();
    await page.reload();
    await page.evaluate('i18n.ready');
    expect(await page.textContent('h1')).toBe('Bienvenue, Ada');
    await page.evaluate('localStorage.clear()');
    await page.reload();
    await page.evaluate('i18n.ready');
    expect([await page.textContent('h1'), errors]).toEqual(['Welcome, Ada', []]);
  });

  test('the loader reads inline data at once, whatever the strings hold', async () => {
    const service = await startProject({
      'localeops.yml': `${configOf('symfony')}checks: { markup: off }\n`,
      'en/index.json': { hostile: HOSTILE, pots: 'a pot|%count% pots' },
      'fr/index.json': { pots: 'un pot|%count% pots' },
    });
    const { page, errors, requests } = await open({
      '/': `${inlineScript(await fetchLabels(service.options))}
        <script src="${service.url}/cdn/loader-full.js" data-key="${service.publicKey}" data-profile="fr:prod"></script>
        <script>window.early = i18n.t('pots', { count: 0 })</script><p data-label="hostile"></p>`,
    });
    await page.evaluate('i18n.ready');
    expect([await page.textContent('p'), await page.evaluate('[early, window.hacked]')]).toEqual([
      HOSTILE,
      ['un pot', undefined],
    ]);
    expect([errors, requests.filter((url) => url.includes('.json'))]).toEqual([[], []]);
  });

  const reactApp = (code) => ({
    '/': '<div id="root"></div><script type="module" src="/app.js"></script>',
    '/app.js': bundled(
      `${code}\nimport { createRoot } from 'react-dom/client';\ncreateRoot(document.getElementById('root')).render(<App />);`,
      join(root, 'sdk'),
      {
        jsx: 'automatic',
        alias: {
          '@localeops/sdk/react': join(root, 'sdk/src/react/index.ts'),
          '@localeops/sdk': join(root, 'sdk/src/index.ts'),
        },
      },
    ),
  });

  test("the manual's React app switches language", async () => {
    const { page, errors } = await open(reactApp(recipe('onLocaleChange', await startProject())));
    await page.getByRole('link', { name: 'the terms' }).waitFor();
    await page.getByLabel('Language').selectOption({ label: 'Français' });
    await expect
      .poll(() => page.innerHTML('main'), PATIENTLY)
      .toContain('<h1>Bienvenue, Ada</h1>Lisez <a href="/terms">les conditions</a>');
    expect(errors).toEqual([]);
  });

  test("rich text makes elements of the given tags only, never of a variable's text", async () => {
    const { page } = await open(
      reactApp(`import { bundleOf } from '@localeops/sdk';
        import { I18nProvider, T } from '@localeops/sdk/react';
        const m = '<b onclick="x">{{text}} <0>in</0></b><br>{{icon}} <u>no</u> <b>open';
        const labels = { locale: 'en', bundles: [bundleOf({ m }, { locale: 'en', syntax: 'i18next' })] };
        const tags = { b: <b />, 0: (text) => <i>{text}</i>, br: <br /> };
        const App = () => (
          <I18nProvider labels={labels}><p><T id="m" tags={tags} variables={{ text: '<0>x</0>', icon: <kbd>K</kbd> }} /></p></I18nProvider>
        );`),
    );
    expect(await page.innerHTML('p')).toBe(
      '<b>&lt;0&gt;x&lt;/0&gt; <i>in</i></b><br><kbd>K</kbd> &lt;u&gt;no&lt;/u&gt; <b>open</b>',
    );
  });

  test("the manual's i18next recipe reads chunks as namespaces", async () => {
    const service = await startProject({
      'localeops.yml': configOf('i18next'),
      'en/index.json': { home: { title: 'Welcome' }, bye: 'Bye', steps: ['One', 'Two'] },
      'fr/index.json': { home: { title: 'Bienvenue' }, steps: ['Un', 'Deux'] },
      'en/cart.json': { pot_one: '{{count}} pot', pot_other: '{{count}} pots' },
    });
    const script = bundled(`${recipe('HttpBackend', service)}window.t = i18next.t;`, join(root, 'test/full'));
    const { page } = await open({ '/': '<script type="module" src="/app.js"></script>', '/app.js': script });
    await page.waitForFunction('!!window.t');
    const calls = "[t('home.title'), t('bye'), t('steps', { returnObjects: true }), t('cart:pot', { count: 0 })]";
    expect(await page.evaluate(calls)).toEqual(['Bienvenue', 'Bye', ['Un', 'Deux'], '0 pots']);
  });
});
