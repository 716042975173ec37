import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { buildApp, copyExample, installApp, startApp } from '../support/example.js';
import { people } from '../support/loop.js';
import { recipe } from '../support/recipe.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';

const HOSTILE = 'Ajouter </script><script>window.hacked = 1</script><!-- \u2028';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** A page whose errors, failed hydration among them, are gathered. Its clock is a day ahead of the server's. */
async function visitor(locale) {
  const context = await browser.newContext({ locale, timezoneId: 'Pacific/Auckland' });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  page.setDefaultTimeout(90_000);
  const problems = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  return { page, problems };
}

/** Clicks until the page answers, which shows that it has hydrated. */
async function addPacket(page, shown) {
  const click = async () => {
    await page.getByRole('button').click();
    return page.getByRole('status').textContent();
  };
  await expect.poll(click, PATIENTLY).toMatch(shown);
}

function exampleRepo() {
  const repo = createRepo();
  copyExample(repo.dir);
  repo.commit();
  return repo;
}

const withoutScripts = (html) => html.replace(/<script.*?<\/script>/gs, '');

// Building is slow, so one test follows one build through its life.
test('the example app shows released strings under both routers, and outlives the service', async () => {
  const repo = exampleRepo();
  const service = await startServer(['dev', repo.dir]);
  const env = { LOCALEOPS_URL: service.url, LOCALEOPS_PUBLIC_KEY: service.publicKey, LOCALEOPS_REVALIDATE: '1' };

  const dir = tempDir();
  copyExample(dir);
  writeFiles(dir, {
    // A busy machine must not pass for an outage.
    'i18n.config.ts': repo.read('i18n.config.ts').replace('exclude:', 'timeout: 60_000, exclude:'),
    'i18n/request.ts': recipe('getRequestConfig', service),
    'next.config.mjs': "import withIntl from 'next-intl/plugin';\nexport default withIntl()({});\n",
    'app/intl/page.tsx': `import { getTranslations } from 'next-intl/server';
      export default async function Page() {
        const [t, cart] = await Promise.all([getTranslations({ locale: 'fr' }), getTranslations({ locale: 'fr', namespace: 'cart' })]);
        return <h1>{\`\${t('home.title', { name: 'Ada' })}: \${cart('count', { count: 2 })}\`}</h1>;
      }`,
  });
  await installApp(dir, ['next-intl@4.16.2']);
  await buildApp(dir, env);
  let app = await startApp(dir, env);
  onTestFinished(() => app.stop());
  const get = (path, headers) => fetch(app.url + path, { headers, redirect: 'manual' });
  const html = async (path) => withoutScripts(await (await get(path)).text());

  // French is in the server's HTML.
  const home = await html('/fr');
  expect(home).toContain('<html lang="fr"');
  expect(home).toContain('<h1>Bienvenue, Ada</h1>');
  expect(home).toContain('<a href="/fr/about">conditions de vente</a>');
  expect(home).toContain('Votre panier est vide');
  const about = await html('/fr/about');
  expect(about).toContain('<title>À propos</title>');
  expect(about).toContain('depuis mars 1998.');
  expect(about).toContain('<link rel="canonical" href="https://shop.example/fr/about"');
  expect(about).toContain('<link rel="alternate" hrefLang="en" href="https://shop.example/en/about"');
  expect(await html('/fr/orders')).toMatch(/<html lang="fr".*partie le 1 mars 2026/s);
  expect(await html('/offer/fr')).toMatch(/Ce mois-ci, 10\s% de remise/);
  expect(await html('/fr/intl')).toContain('Bienvenue, Ada: 2 sachets');
  expect((await get('/fr')).headers.get('x-frame-options')).toBe('DENY');
  expect((await get('/about?a=1', { 'accept-language': 'fr-CA' })).headers.get('location')).toBe('/fr/about?a=1');

  // Both routers hydrate, and switch locale.
  const { page, problems } = await visitor('fr-FR');
  for (const [path, french, english] of [
    ['', 'Bienvenue, Ada', 'Welcome, Ada'],
    ['/orders', 'Vos commandes', 'Your orders'],
  ]) {
    await page.goto(app.url + path);
    await addPacket(page, /^\d+ sachets?$/);
    await page.getByText('La livraison est offerte.').waitFor();
    expect([page.url(), await page.textContent('h1')]).toEqual([`${app.url}/fr${path}`, french]);
    await page.getByLabel('Langue').selectOption('en');
    await page.getByRole('heading', { name: english }).waitFor();
    await addPacket(page, /^\d+ packets?$/);
    expect([page.url(), await page.getAttribute('html', 'lang')]).toEqual([`${app.url}/en${path}`, 'en']);
    await page.getByRole('link', { name: 'About us' }).click();
    await page.getByText('since March 1998').waitFor();
    await page.context().clearCookies();
  }
  expect(problems).toEqual([]);

  // A merged change appears with no rebuild, and text that would end a script is harmless.
  const { merge, head } = people(repo);
  await service.edit('fr:prod', 'offer.title', 'Soldes : {rate, number, percent}');
  await service.sync();
  expect(head()).toBeDefined();
  expect(await html('/offer/fr')).not.toContain('Soldes');
  expect(merge()).toBe(true);
  await expect.poll(() => html('/offer/fr'), PATIENTLY).toContain('Soldes');
  repo.commit({
    'localeops.yml': `${repo.read('localeops.yml')}checks: { syntax: off, markup: off, placeholder: off }\n`,
    'locales/fr/cart.json': { ...JSON.parse(repo.read('locales/fr/cart.json')), add: HOSTILE, delivery: HOSTILE },
  });
  for (const path of ['/fr', '/fr/orders']) {
    await expect.poll(() => html(path), PATIENTLY).toContain('Ajouter &lt;/script&gt;');
    await page.goto(app.url + path);
    await addPacket(page, /^\d+ sachets?$/);
    await expect.poll(() => page.textContent('[data-label]'), PATIENTLY).toBe(HOSTILE);
    expect([await page.textContent('button'), await page.evaluate('window.hacked')]).toEqual([HOSTILE, undefined]);
  }
  expect(problems).toEqual([]);

  // With the service stopped, the last good strings stay, even once a refresh has failed.
  await service.stop();
  await expect.poll(async () => (await html('/fr/orders')) && app.log(), PATIENTLY).toContain('cannot load the chunk');
  for (const path of ['/fr', '/fr/orders']) {
    await page.goto(app.url + path);
    await addPacket(page, /^\d+ sachets?$/);
  }
  expect(await html('/offer/fr')).toContain('Soldes');

  // An app that starts afresh meanwhile has the shipped ones.
  await app.stop();
  rmSync(join(dir, '.next/cache'), { recursive: true });
  app = await startApp(dir, env);
  expect(await html('/fr')).toContain('<h1>Welcome, Ada</h1>');
  expect(await html('/fr/orders')).toContain('Your cart is empty');
}, 1_200_000);

test('a static export has each locale in its HTML, under both routers', async () => {
  const repo = exampleRepo();
  const service = await startServer(['dev', repo.dir]);
  const dir = tempDir();
  copyExample(dir);
  for (const path of ['app', 'proxy.ts', 'pages/orders.tsx']) rmSync(join(dir, path), { recursive: true });
  const read = (path) => readFileSync(join(dir, path), 'utf8');
  writeFiles(dir, {
    'next.config.mjs': "export default { output: 'export' };\n",
    'i18n.config.ts': read('i18n.config.ts').replace('exclude:', "routing: 'segment', exclude:"),
    'i18n.ts': read('i18n.ts').replace('getLocale,', 'setLocale,'),
    'pages/offer/[locale].tsx': read('pages/offer/[locale].tsx').replace(/ *revalidate:.*\n/, ''),
    'app/[locale]/layout.tsx': `import { LanguageSwitcher } from '@localeops/sdk/next/client';
      import { I18nProvider, setLocale } from '../../i18n';
      export const generateStaticParams = () => [{ locale: 'en' }, { locale: 'fr' }];
      export default async function Layout({ children, params }: LayoutProps<'/[locale]'>) {
        const { locale } = await params;
        setLocale(locale);
        return <html lang={locale}><body><I18nProvider><LanguageSwitcher />{children}</I18nProvider></body></html>;
      }`,
    'app/[locale]/page.tsx': `import { Cart } from '../../components/cart';
      import { getT, I18nProvider, setLocale } from '../../i18n';
      export default async function Page({ params }: PageProps<'/[locale]'>) {
        setLocale((await params).locale);
        const t = await getT();
        return <I18nProvider chunks={['cart']}><h1>{t('site.name')}</h1><Cart /></I18nProvider>;
      }`,
  });
  await installApp(dir);
  await buildApp(dir, { LOCALEOPS_URL: service.url, LOCALEOPS_PUBLIC_KEY: service.publicKey });
  await service.stop();
  expect(withoutScripts(read('out/offer/fr.html'))).toContain('Ce mois-ci');
  expect(withoutScripts(read('out/fr.html'))).toContain('<h1>La graineterie</h1>');

  const files = createServer(({ url }, response) => {
    const isScript = url.endsWith('.js');
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html; charset=utf-8');
    response.end(isScript || /^\/(en|fr)$/.test(url) ? read(`out${decodeURI(url)}${isScript ? '' : '.html'}`) : '');
  }).listen(0, '127.0.0.1');
  onTestFinished(() => files.close().closeAllConnections());
  await once(files, 'listening');
  const { page, problems } = await visitor('en');
  await page.goto(`http://127.0.0.1:${files.address().port}/fr`);
  await addPacket(page, /^\d+ sachets?$/);
  await page.getByLabel('Language').selectOption('en');
  await page.getByRole('heading', { name: 'The seed shop' }).waitFor();
  expect(problems).toEqual([]);
}, 1_200_000);
