import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.js';
import { cli } from '../support/cli.js';
import { buildApp, EXAMPLE, installApp, startApp } from '../support/example.js';
import { people } from '../support/loop.js';
import { startModel } from '../support/model.js';
import { createRepo } from '../support/repo.js';
import { PATIENTLY, startServer } from '../support/server.js';

const fromExample = ['.gitignore', 'package.json', 'package-lock.json', 'tsconfig.json', 'app/icon.svg'];

const APP = {
  ...Object.fromEntries(fromExample.map((path) => [path, readFileSync(join(EXAMPLE, path), 'utf8')])),
  'localeops.yml': 'source: en\nlocales: [fr]\nfiles:\n  - path: locales/{locale}.json\n',
  'locales/en.json': { site: { name: 'The seed shop' }, by: 'Grown by {who}' },
  'next.config.ts': `import { withLocaleOps } from '@localeops/sdk/next/config';
    export default withLocaleOps({}, { revalidate: 1, timeout: 60_000 });`,
  'proxy.ts': "export { proxy } from '@localeops/sdk/next/proxy';\n",
  'app/layout.tsx': `import { getLocale, I18nProvider, T } from '@localeops/sdk/next';
    import { LanguageSwitcher } from '@localeops/sdk/next/client';
    export default async function Layout({ children }: { children: React.ReactNode }) {
      return (
        <html lang={await getLocale()}>
          <body><I18nProvider><LanguageSwitcher /><header><T id="site.name" /></header>{children}</I18nProvider></body>
        </html>
      );
    }`,
  'app/shop/page.tsx': `import { metadata, T, Var } from '@localeops/sdk/next';
    import { T as ClientT } from '@localeops/sdk/next/client';
    import Link from 'next/link';
    import { Cart } from './cart';
    export const generateMetadata = () => metadata({ title: 'Our seeds' });
    async function Loud({ children }: { children: React.ReactNode }) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      return <strong><em>{children}</em></strong>;
    }
    export default function Page() {
      return (
        <main>
          <h1>
            <T>
              Hello {{ name: 'Ada' }}, it&apos;s <Link href="/shop">time to <b>sow</b></Link>.
            </T>
          </h1>
          <h2><ClientT>Only <Loud><Var name="price">{{ amount: 1234.5, currency: 'EUR' }}</Var> today</Loud></ClientT></h2>
          <h3><ClientT id="by" variables={{ who: <Loud>Bo</Loud> }} /></h3>
          <Cart />
        </main>
      );
    }`,
  'app/shop/cart.tsx': `'use client';
    import { T, useT, useUnlocalizedPathname } from '@localeops/sdk/next/client';
    import { useState } from 'react';
    export function Cart() {
      const t = useT();
      const [count, setCount] = useState(1);
      return (
        <div data-path={useUnlocalizedPathname()}>
          <button type="button" onClick={() => setCount(count + 1)}>{t('Add', { context: 'to the cart' })}</button>
          <output><T>{{ count }} packets by {{ day: new Date('2026-03-01T23:00:00Z') }}</T></output>
        </div>
      );
    }`,
};

/** The build fails unless the types refuse each of these. */
const MISTAKES = `import { T, useT } from '@localeops/sdk/next/client';
  export function Mistakes() {
    const t = useT();
    // @ts-expect-error
    t('site.nmae');
    // @ts-expect-error
    t('by');
    // @ts-expect-error
    return <T id="by" variables={{ whom: t('Not extracted yet') }} />;
  }`;

const FRENCH = {
  'The seed shop': 'La graineterie',
  'Grown by {who}': 'Cultivé par {who}',
  'Our seeds': 'Nos graines',
  Add: 'Ajouter',
  "Hello {name}, it's <t1>time to <t2>sow</t2></t1>.": '<t1><t2>Semez</t2> donc</t1>, {name}.',
  'Only <t1>{price} today</t1>': '<t1>Ce jour, {price}</t1> seulement',
  '{count} packets by {day}': '{count, plural, one {# sachet} many {# de sachets} other {# sachets}} le {day}',
};

const spaced = (text) => text.replace(/\s/g, ' ');
const shown = async (url) => spaced((await (await fetch(url)).text()).replace(/<script.*?<\/script>|<!--.*?-->/gs, ''));

// Building is slow, so one test follows one build through its life.
test('a keyless page is extracted, drafted, merged and shown in French', async () => {
  const repo = createRepo(APP);
  for (const command of ['extract', 'types'])
    expect(await cli([command], { cwd: repo.dir })).toMatchObject({ code: 0 });
  repo.write({ 'mistakes.tsx': MISTAKES });
  await installApp(repo.dir);
  await buildApp(repo.dir, {});
  rmSync(join(repo.dir, 'mistakes.tsx'));
  repo.commit();
  const scripts = readdirSync(join(repo.dir, '.next/static'), { recursive: true }).filter((path) =>
    path.endsWith('.js'),
  );
  expect(scripts.filter((path) => repo.read(`.next/static/${path}`).includes('The seed shop'))).toEqual([]);

  // With no service, the source's text is shown.
  let app = await startApp(repo.dir, {}, '127.0.0.1');
  onTestFinished(() => app.stop());
  expect(await shown(`${app.url}/fr/shop`)).toMatch(/<header>The seed shop<\/header>.*Hello Ada, it&#x27;s <a/);
  await app.stop();

  const model = await startModel({
    reply: ({ strings }) => ({ translations: strings.map(({ id, text }) => ({ id, text: FRENCH[text] })) }),
  });
  const service = await startServer(['dev', repo.dir], { env: model.env });
  await service.sync();
  expect(JSON.stringify(model.requests.map(({ body }) => body.system))).toContain('written with no plural forms');
  app = await startApp(repo.dir, { LOCALEOPS_URL: service.url, LOCALEOPS_PUBLIC_KEY: service.publicKey }, '127.0.0.1');
  expect(await shown(`${app.url}/fr/shop`)).not.toContain('Semez');
  expect(people(repo).merge()).toBe(true);
  await expect.poll(() => shown(`${app.url}/fr/shop`), PATIENTLY).toContain('Semez');

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ locale: 'fr-FR', timezoneId: 'Pacific/Auckland' });
  page.setDefaultTimeout(60_000);
  const problems = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(`${app.url}/shop?a=1`, { waitUntil: 'networkidle' });
  const html = async (selector) =>
    spaced((await page.innerHTML(selector)).replace(/<!--.*?-->/g, '').replaceAll('&nbsp;', ' '));
  expect([page.url(), await page.title()]).toEqual([`${app.url}/fr/shop?a=1`, 'Nos graines']);
  expect(await html('h1')).toBe('<a href="/shop"><b>Semez</b> donc</a>, Ada.');
  expect(await html('h2')).toBe('<strong><em>Ce jour, 1 234,50 €</em></strong> seulement');
  expect(await html('h3')).toBe('Cultivé par <strong><em>Bo</em></strong>');
  expect(await html('output')).toBe('1 sachet le 01/03/2026');
  expect(await page.getAttribute('[data-path]', 'data-path')).toBe('/shop');
  await page.getByRole('button', { name: 'Ajouter' }).click();
  await page.getByText('2 sachets').waitFor();

  // The locale changes with no page load, in the layout too, and the cart keeps its state.
  await page.evaluate('window.isSamePage = true');
  await page.getByLabel('Language').selectOption('en');
  await page.getByText('The seed shop').waitFor();
  await page.getByText('2 packets by 3/1/2026').waitFor();
  const state = () =>
    page.evaluate('[location.href, document.documentElement.lang, document.title, window.isSamePage]');
  await expect.poll(state, PATIENTLY).toEqual([`${app.url}/en/shop?a=1`, 'en', 'Our seeds', true]);
  await page.getByLabel('Language').selectOption('fr');
  await expect.poll(state, PATIENTLY).toEqual([`${app.url}/fr/shop?a=1`, 'fr', 'Nos graines', true]);
  await page.getByRole('link').click();
  await expect.poll(state, PATIENTLY).toEqual([expect.stringMatching(/shop$/), 'fr', 'Nos graines', true]);
  expect(problems).toEqual([]);
}, 1_200_000);
