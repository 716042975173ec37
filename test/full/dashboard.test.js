import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { SHOP } from '../support/app.js';
import { launchBrowser, requireFull } from '../support/browser.js';
import { startGitHub } from '../support/github/start.js';
import { people } from '../support/loop.js';
import { createRepo, tempDir } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';

const HOME = '/p/proj_local';

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

/** A person's own browser. Script errors, policy violations and requests to other origins fail the test. */
async function newPage(origins, options) {
  const context = await browser.newContext({ baseURL: origins[0], ...options });
  context.setDefaultTimeout(PATIENTLY.timeout);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (line) => /Content Security Policy/i.test(line.text()) && faults.push(line.text()));
  page.on('request', (request) => origins.includes(new URL(request.url()).origin) || faults.push(request.url()));
  page.on('dialog', (dialog) => dialog.accept());
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return page;
}

async function startExample(options) {
  const repo = createRepo({}, { from: join(root, 'locales.example') });
  repo.git('config', 'user.name', 'Reviewer');
  const dev = await startServer(['dev', repo.dir]);
  const page = await newPage([dev.url], options);
  await page.goto(dev.started.dashboard);
  return { repo, dev, page, ...people(repo) };
}

const link = (page, name) => page.getByRole('link', { name, exact: true });
const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, key) => page.getByRole('textbox', { name: key, exact: true });
const rowOf = (page, key) => page.locator('form').filter({ has: field(page, key) });
const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel);

async function expectAccessible(page) {
  await page.evaluate(requireFull('axe-core').source);
  for (const [colorScheme, width] of [
    ['light', 1200],
    ['dark', 375],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    const found = await page.evaluate(async () => [
      ...(await axe.run({ resultTypes: ['violations'] })).violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      ...(document.documentElement.scrollWidth > innerWidth ? ['It scrolls sideways.'] : []),
    ]);
    expect(found, `${page.url()} in ${colorScheme}`).toEqual([]);
  }
}

test('a person signs in, finds a string, fixes it, sees it proposed and then live, and rolls back', async () => {
  const { dev, page, proposed, merge } = await startExample();
  await link(page, 'French').click();
  await page.waitForURL(/strings/);
  await page.keyboard.press('/');
  await page.keyboard.type('hello\n');
  await page.waitForURL(/q=hello/);
  const [greeting, row] = [field(page, 'home.greeting'), rowOf(page, 'home.greeting')];
  const before = await greeting.inputValue();

  await greeting.fill('Salut, {{nom}}');
  await row.getByText('The source has no {{nom}}').waitFor();
  await greeting.press('Escape');
  expect(await greeting.inputValue()).toBe(before);
  await greeting.fill('Salut, {{name}}');
  await greeting.press('Enter');
  await row.getByText('In the proposal').waitFor();
  expect(proposed('web/fr.json').home.greeting).toBe('Salut, {{name}}');
  expect((await dev.live('fr:prod'))['home.greeting']).toBe(before);

  merge();
  await expect.poll(() => dev.live('fr:prod'), PATIENTLY).toHaveProperty(['home.greeting'], 'Salut, {{name}}');
  await link(page, 'home.greeting').click();
  await page.getByText('Reviewer updated it').waitFor();
  await row.getByText('Live', { exact: true }).waitFor();

  await link(page, 'Releases').click();
  await link(page, 'Roll back…').click();
  await page.locator('del', { hasText: 'Salut' }).waitFor();
  await button(page, 'Make this release live').click();
  await page.getByText('fr:prod is rolled back').waitFor();
  expect((await dev.live('fr:prod'))['home.greeting']).toBe(before);
});

test("the keyboard goes through a plural's forms, and nobody's text is overwritten or lost", async () => {
  const { dev, page } = await startExample();
  await page.goto(`${HOME}/strings?profile=pl:prod`);
  for (const form of ['one', 'few', 'many', 'other']) {
    if (form === 'one') await field(page, 'station.bikes_one').focus();
    expect(await focused(page)).toBe(`station.bikes_${form}`);
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.insertText(`{{count}} ${form}`);
    await page.keyboard.press('Enter');
  }
  await expect.poll(() => focused(page), PATIENTLY).toBe('station.docks_one');
  expect((await dev.key('pl:prod', 'station.bikes_few')).value).toBe('{{count}} few');

  const [map, row] = [field(page, 'nav.map'), rowOf(page, 'nav.map')];
  await dev.edit('pl:prod', 'nav.map', 'Plan');
  await map.fill('Mapka');
  await map.press('Enter');
  await row.getByText('was changed by dev').waitFor();
  expect([await map.inputValue(), await row.locator('ins').textContent()]).toEqual(['Mapka', 'Plan']);
  await expectAccessible(page);
  await map.press('Enter');
  await expect.poll(() => dev.history('pl:prod', 'nav.map'), PATIENTLY).toEqual(['Mapka', 'Plan', 'Mapa']);

  await dev.stop();
  await field(page, 'nav.account').fill('Profil');
  await page.keyboard.press('Enter');
  await rowOf(page, 'nav.account').getByText('Not saved').waitFor();
  expect(await field(page, 'nav.account').inputValue()).toBe('Profil');
});

test('editing works without script', async () => {
  const { dev, page } = await startExample({ javaScriptEnabled: false });
  await page.goto(`${HOME}/strings?profile=fr:prod&q=nav.map`);
  await field(page, 'nav.map').fill('Plan\nde ville');
  await button(page, 'Save').click();
  await page.getByText('Reviewer updated it').waitFor();
  expect((await dev.key('fr:prod', 'nav.map')).value).toBe('Plan\nde ville');
});

test('axe finds nothing serious on any page, in light or dark, and none scrolls sideways on a phone', async () => {
  const { repo, dev, page } = await startExample();
  await dev.edit('fr:prod', 'nav.map', 'Plan');
  repo.commit({
    'web/ar.json': { nav: { map: 'الخريطة' }, home: { greeting: 'مرحبا {{x}}' } },
    'web/de.json': '{',
    'web/en.json': repo.read('web/en.json').replace('My rides', 'My trips'),
    'web/fr.json': repo.read('web/fr.json').replace('"Carte"', '"La carte"'),
  });
  await dev.sync();
  const draft = await dev.draft('fr:prod', { 'nav.account': 'Mon compte' });
  const paths = ['', '/strings?profile=ar:prod', '/string?profile=fr:prod&key=nav.map', '/drafts', `/drafts/${draft}`];
  paths.push(
    '/conflicts',
    '/passes',
    '/releases?profile=fr:prod',
    '/releases/live?profile=fr:prod',
    '/usage',
    '/tokens',
    '/none',
  );
  for (const path of [...paths.map((each) => HOME + each), '/signin', `/login?challenge=${'a'.repeat(43)}`]) {
    await page.goto(path);
    await expectAccessible(page);
  }
  await page.goto(`${HOME}/strings?profile=ar:prod`);
  expect(await field(page, 'nav.map').evaluate((area) => getComputedStyle(area).direction)).toBe('rtl');

  await page.goto(`${HOME}/drafts/${draft}`);
  await field(page, 'nav.account').fill('Votre compte');
  await page.keyboard.press('Enter');
  await page.getByText('By Reviewer').waitFor();
  await button(page, 'Decline').click();
  await page.getByText('Declined', { exact: true }).waitFor();
});

test('an operator creates the App, and its people sign in with GitHub and see only their own project', async () => {
  const github = await startGitHub();
  const env = { GITHUB_API_URL: github.apiUrl, LOCALEOPS_ALLOWED_OWNERS: 'acme', LOCALEOPS_WORKERS: '1' };
  const server = await startServer(['serve', '--data', tempDir()], { env });
  await expect.poll(server.log, PATIENTLY).toContain('/setup');
  const operator = await newPage([server.url, github.url]);
  await operator.goto('/setup');
  await expectAccessible(operator);
  await operator.getByLabel('Set-up code').fill(/the code ([\w-]+)/.exec(server.log())[1]);
  await button(operator, 'Continue').click();
  await button(operator, 'Create it on GitHub').waitFor();
  await expectAccessible(operator);
  await button(operator, 'Create it on GitHub').click();
  await operator.getByText('The App is running').waitFor();

  const [shop, blog] = ['shop', 'blog'].map((name) =>
    github.createRepository(`acme/${name}`, { ...SHOP, 'locales/de.json': {} }),
  );
  shop.setRole('translator', 'write');
  github.autoDeliver(`${server.url}/api/github/webhooks`);
  github.install('acme', [shop, blog]);
  await expect.poll(() => shop.pulls('open').length + blog.pulls('open').length, PATIENTLY).toBe(2);
  async function signIn(page, login, path) {
    github.signIn(login);
    await page.goto(path);
    await link(page, 'Sign in with GitHub').click();
  }
  await signIn(operator, 'maintainer', '/');
  const blogHome = await operator.getByRole('link', { name: 'blog' }).getAttribute('href');
  await expectAccessible(operator);

  const page = await newPage([server.url, github.url]);
  await signIn(page, 'translator', `${blogHome}/drafts`);
  await page.getByText('translator has no access').waitFor();
  await link(page, 'Go to the dashboard').click();
  await link(page, 'French').click();
  await field(page, 'save').fill('Sauvegarder');
  await page.keyboard.press('Enter');
  await expect.poll(() => shop.read('locales/fr.json', 'localeops/main'), PATIENTLY).toContain('Sauvegarder');
  expect(blog.read('locales/fr.json', 'localeops/main')).not.toContain('Sauvegarder');
  await link(page, 'Overview').click();
  expect(await link(page, 'Open the pull request').getAttribute('href')).toBe(
    `${github.url}/acme/shop/pull/${shop.pulls('open')[0].number}`,
  );
});

test("a translator has the model's aids and a second language, drafts one string, and adds a locale", async () => {
  const translate =
    'translate: { provider: pseudo, backfill: 0, glossary: [{ term: cart, policy: translate_as, fr: panier }] }';
  const repo = createRepo({
    'localeops.yml': `source: en\nfiles:\n  - path: "{locale}.json"\n${translate}\n`,
    'en.json': { open: 'Open the cart', close: 'Close the cart' },
    'fr.json': { open: 'Ouvrir le panier', old: 'Ancien' },
    'es.json': { open: 'Abrir el carrito', close: 'Cerrar el carrito' },
  });
  const dev = await startServer(['dev', repo.dir]);
  const page = await newPage([dev.url]);
  await page.goto(dev.started.dashboard);
  await link(page, 'French').click();
  expect(await page.getByRole('navigation', { name: 'State' }).innerText()).toMatch(/Current\s+1\b.*Not needed\s+1/s);
  await page.getByLabel('Second language').selectOption('es');
  await rowOf(page, 'close').getByText('Cerrar el carrito').waitFor();
  await rowOf(page, 'close').getByText('Glossary and similar translations').click();
  await rowOf(page, 'close').getByText('Ouvrir le panier').waitFor();
  expect(await rowOf(page, 'close').locator('.aids').innerText()).toMatch(/Glossary\s+cart\s+panier/);

  await button(page, 'Draft it').click();
  await expect.poll(() => field(page, 'close').inputValue(), PATIENTLY).not.toBe('');
  expect([await dev.list('/v1/drafts'), repo.git('branch', '--list', 'localeops/*')]).toEqual([[], '']);
  await rowOf(page, 'close').getByText('Cerrar el carrito').waitFor();
  await field(page, 'close').fill('Fermer le panier');
  await page.keyboard.press('Enter');
  await rowOf(page, 'close').getByText('In the proposal').waitFor();
  await expectAccessible(page);

  await link(page, 'Overview').click();
  await page.getByText('Add a locale').click();
  await page.getByLabel('Code').fill('ko');
  await button(page, 'Add').click();
  await page.getByText('Korean is proposed').waitFor();
  expect(repo.git('diff', '--name-only', 'main', 'localeops-add-ko')).toBe('ko.json');
});
