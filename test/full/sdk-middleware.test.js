import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { alternatesOf } from '../../sdk/src/next/links.ts';
import { localeMiddleware } from '../../sdk/src/next/middleware.ts';
import { localizePath } from '../../sdk/src/next/routing.ts';

const { NextRequest, NextResponse } = createRequire(new URL('../../sdk/package.json', import.meta.url))('next/server');

const SITE = 'https://shop.example';
const CONFIG = { locales: ['en', 'fr', 'pt-BR', 'zh-Hant'], defaultLocale: 'en', exclude: ['/admin'] };

const run = (path, init, config, app) =>
  localeMiddleware({ ...CONFIG, ...config }, app)(new NextRequest(SITE + path, init));

/** Where the request goes, and the locale that the page is told. */
function outcome({ headers }) {
  const [location, rewrite] = ['location', 'x-middleware-rewrite'].map((name) => headers.get(name)?.replace(SITE, ''));
  return location
    ? `redirect ${location}`
    : `${rewrite ?? 'same'} in ${headers.get('x-middleware-request-x-localeops-locale')}`;
}

test.each([
  ['/fr/a', { cookie: 'NEXT_LOCALE=pt-BR', 'accept-language': 'en' }, 'redirect /pt-BR/a'],
  ['/fr/a?b=1', { cookie: 'NEXT_LOCALE=xx', 'accept-language': 'en' }, '/a?b=1 in fr'],
  ['/a?b=1', { 'accept-language': 'de;q=0.9, en;q=0.1, fr-CA;q=0.8' }, 'redirect /fr/a?b=1'],
  ['/', { 'accept-language': 'zh-TW' }, 'redirect /zh-Hant'],
  ['/', { 'accept-language': '*, not a tag, fr;q=0' }, 'redirect /en'],
  ['/pt-br', {}, 'redirect /pt-BR'],
  ['/fr', { 'x-localeops-locale': 'en' }, '/ in fr'],
  ['/french', {}, 'redirect /en/french'],
  ['/fr//other.example', { cookie: 'NEXT_LOCALE=en' }, 'redirect /en/other.example'],
  ['/admin/users', { cookie: 'NEXT_LOCALE=fr' }, 'same in fr'],
  ['/administer', {}, 'redirect /en/administer'],
  ['/api/cart', {}, 'same in en'],
  ['/logo.png', {}, 'same in en'],
  ['/fr/people/a.b', {}, '/people/a.b in fr'],
])('%s with %o: %s', async (path, headers, expected) => {
  expect(outcome(await run(path, { headers }))).toBe(expected);
});

test('the other routings rewrite nothing, and a POST is never redirected', async () => {
  const headers = { cookie: 'NEXT_LOCALE=fr' };
  expect(outcome(await run('/fr/a', { headers }, { routing: 'segment' }))).toBe('same in fr');
  expect(outcome(await run('/fr/fr/a', { headers }, { routing: 'segment' }))).toBe('same in fr');
  expect(outcome(await run('/a', { headers }, { routing: 'cookie' }))).toBe('same in fr');
  expect(outcome(await run('/en/a', { headers, method: 'POST' }))).toBe('/a in fr');
});

test("the app's own middleware is told the path, and its redirect wins", async () => {
  const guard = (_, __, { locale, path }) =>
    path === '/orders' ? NextResponse.redirect(`${SITE}/${locale}/login`) : undefined;
  expect(outcome(await run('/fr/orders', {}, {}, guard))).toBe('redirect /fr/login');
  expect(outcome(await run('/fr/about', {}, {}, guard))).toBe('/about in fr');
});

test("the app's own rewrite, headers and cookies are kept", async () => {
  const response = await run('/fr/a', { headers: { dropped: '1' } }, {}, () => {
    const init = { request: { headers: new Headers({ nonce: 'n' }) }, headers: { 'x-own': '1' } };
    const own = NextResponse.rewrite(`${SITE}/b`, init);
    own.cookies.set('a', '1').set('b', '2');
    return own;
  });
  expect(outcome(response)).toBe('/b in fr');
  expect(response.headers.getSetCookie()).toEqual(['a=1; Path=/', 'b=2; Path=/']);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'x-own': '1',
    'x-middleware-request-nonce': 'n',
    'x-middleware-override-headers': 'nonce,x-localeops-locale,x-localeops-path',
  });
});

test('only links to pages of this site get a prefix', () => {
  const links = [
    '/',
    '/?a#b',
    '/en/about',
    '//cdn.example/a',
    'https://a.example/',
    '#top',
    'next',
    '/admin',
    '/a.pdf',
  ];
  expect(links.map((href) => localizePath(CONFIG, href, 'fr'))).toEqual([
    '/fr',
    '/fr?a#b',
    '/fr/about',
    ...links.slice(3),
  ]);
});

test('a page has alternates only where each locale has an address', () => {
  const config = { ...CONFIG, locales: ['en', 'fr'], siteUrl: `${SITE}/` };
  expect(alternatesOf(config, '/fr/a?b', 'fr')).toEqual({
    canonical: `${SITE}/fr/a`,
    languages: { en: `${SITE}/en/a`, fr: `${SITE}/fr/a`, 'x-default': `${SITE}/en/a` },
  });
  expect(alternatesOf({ ...config, routing: 'cookie' }, '/a', 'fr')).toEqual({ canonical: `${SITE}/a`, languages: {} });
});
