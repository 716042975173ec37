import { once } from 'node:events';
import { createServer } from 'node:http';
import { transformSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { RECIPE_NAMES, RECIPES } from '../../src/code/setup/recipes.ts';
import { attributeOf, parseMarkup } from '../../src/code/syntax/markup.ts';
import { REACT } from '../code/apps.js';
import { cli } from '../support/cli.js';
import { overHttp, overStdio } from '../support/mcp.js';
import { createRepo, tempDir } from '../support/repo.js';
import { startServer } from '../support/server.js';

const SHOP = {
  'localeops.yml': `source: en
files:
  - path: locales/{locale}/{chunk}.json
translate:
  glossary:
    - { term: Acme, policy: keep }
    - { term: Seed, policy: translate_as, fr: Graine }
`,
  'locales/en/index.json': { hello: 'Hello' },
  'locales/en/cart.json': { add: 'Add' },
  'locales/fr/index.json': { hello: 'Bonjour' },
};

/** A loopback server that answers each path from `routes`, and notes what it was asked. */
async function site(routes) {
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    const route = routes[request.url];
    if (typeof route === 'function') route(response);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, asked };
}

const redirect = (location) => (response) => response.writeHead(302, { location }).end();

test('an assistant scans, previews, applies only with confirm, and validates', async () => {
  const repo = createRepo(REACT);
  const { call, failure } = await overStdio(repo.dir);
  const scanned = await call('i18n_scan_code', { files: ['src/Legacy.jsx'], key_prefix: 'shop', per_page: 1, page: 2 });
  expect(scanned).toMatchObject({ data: [{ key: 'shop.legacy.helloAgain' }], meta: { total: 2 } });
  const given = { framework: 'react', files: ['src/Legacy.jsx'], strategy: 'sdk', key_prefix: 'shop' };
  expect((await call('i18n_codemod_preview', given)).changes.at(-1).diff).toContain('<T id="shop.legacy.helloAgain"');
  expect(await failure('i18n_codemod_preview', { ...given, confirm: true })).toContain('invalid_input');
  expect(await failure('i18n_codemod_apply', given)).toContain('confirm');
  expect(await failure('i18n_codemod_apply', { ...given, confirm: false })).toContain('confirm');
  expect(repo.git('status', '--porcelain')).toBe('');
  expect(await call('i18n_codemod_apply', { ...given, confirm: true })).toMatchObject({ written: true });
  repo.write({ 'src/more.js': "t('shop.legacy.hello');" });
  expect(await call('i18n_validate_keys')).toMatchObject({
    used: 1,
    codes: { missing: 1 },
    findings: [{ nearest: 'shop.legacy.helloAgain' }],
  });
});

test("every snippet parses, in JavaScript and TypeScript, and has the project's public key", async () => {
  const service = await startServer(['dev', createRepo(SHOP).dir]);
  const { call, failure, names } = await overHttp(service);
  expect(names.filter((name) => /scan|validate|codemod|loader|discover/.test(name))).toEqual([]);
  expect(await failure('get_sdk_snippet')).toContain('Give framework');
  expect(await failure('get_sdk_snippet', { framework: 'vue', path: '.' })).toContain('only over stdio');
  for (const framework of RECIPE_NAMES.filter((name) => RECIPES[name].language === 'typescript')) {
    for (const typescript of [true, false]) {
      const { files } = await call('get_sdk_snippet', { framework, typescript });
      expect(files.map(({ code }) => code).join()).toContain(service.publicKey);
      for (const { path, code } of files) {
        const loader = path.split('.').at(-1).replace('mjs', 'js');
        if (loader !== 'html') expect(transformSync(code, { loader }).warnings).toEqual([]);
        else expect((await fetch(attributeOf(parseMarkup(code, 'html').roots[0], 'src'))).status).toBe(200);
      }
    }
  }
});

test('over stdio, snippets follow the detected framework, and say how to get a public key', async () => {
  const repo = createRepo({
    ...SHOP,
    'web/package.json': { dependencies: { next: '16', react: '19' } },
    'web/src/pages/_app.jsx': '',
    Gemfile: "gem 'rails'",
    'app/views/layouts/application.html.erb': '',
  });
  const { call, failure } = await overStdio(repo.dir);
  const issued = (await cli(['tokens', 'list', '--json'], { cwd: repo.dir })).json().data;
  for (const { id } of issued) await cli(['tokens', 'revoke', id], { cwd: repo.dir });
  expect(await failure('get_sdk_snippet')).toContain('localeops tokens create web --public-key');
  const key = (await cli(['tokens', 'create', 'web', '--public-key'], { cwd: repo.dir })).stdout.trim();
  const snippet = await call('get_sdk_snippet', { path: 'web', url: 'https://strings.example/' });
  expect(snippet).toMatchObject({ framework: 'nextjs-pages', public_key: key, notes: [] });
  expect(snippet.files[0]).toEqual({
    path: 'src/i18n.config.js',
    code: expect.stringMatching(/"https:\/\/strings.example",.*\["en", "fr"\]/s),
  });
  const [tag] = (await call('i18n_install_loader', { locale: 'fr' })).files;
  expect(tag.path).toBe('app/views/layouts/application.html.erb');
  expect(attributeOf(parseMarkup(tag.code, 'html').roots[0], 'data-key')).toBe(key);
  expect(tag.code).toContain('data-profile="fr:prod"');
  const component = (await call('i18n_install_loader', { path: 'web' })).files.at(-1);
  expect(transformSync(component.code, { loader: 'jsx' }).code).toContain('I18nScript');
});

test("a site is discovered through export's manifest, by its link or at the well-known path", async () => {
  const repo = createRepo(SHOP);
  const path = 'public/.well-known/i18n.json';
  expect((await cli(['export', '--manifest', path], { cwd: repo.dir })).stdout).toContain(
    '2 profiles and 2 glossary terms',
  );
  const { url } = await site({
    '/': '<!doctype html><!-- <link rel="i18n-config" href="/old.json"> --><p>Hello',
    '/.well-known/i18n.json': repo.read(path),
    '/shop': redirect('/shop/en/'),
    '/shop/en/':
      '<!doctype html><html><head><meta charset=utf-8><LINK href="../m.json?a=1&amp;b" REL=i18n-config></head>',
    '/shop/m.json?a=1&b': `\ufeff${repo.read(path)}`,
  });
  const { call } = await overStdio(tempDir());
  const manifest = {
    source: 'en:prod',
    profiles: [{ name: 'en:prod' }, { name: 'fr:prod' }],
    glossary: [{ term: 'Acme' }, { term: 'Seed', translations: { fr: 'Graine' } }],
  };
  expect(await call('i18n_discover_site', { url })).toMatchObject({ ...manifest, foundBy: 'well-known' });
  expect(await call('i18n_discover_site', { url: `${url}/shop` })).toMatchObject({ ...manifest, foundBy: 'link' });
});

test('discovery keeps to the origin, and to its limits on redirects, size and time', async () => {
  const other = await site({});
  const linkTo = (href) => `<link rel="i18n-config" href="${href}">`;
  const { url } = await site({
    '/away': redirect(other.url),
    '/link-away': linkTo(`${other.url}/m.json`),
    '/link-then-away': linkTo('/away'),
    '/round': redirect('/round'),
    '/big': linkTo('/big.json'),
    '/big.json': ' '.repeat(2 ** 21),
    '/newer': linkTo('/newer.json'),
    '/newer.json': '{"version": 2, "profiles": []}',
    '/page': linkTo('/page'),
    '/slow': (response) => response.write('<p>'),
  });
  const { failure } = await overStdio(tempDir());
  const at = (path, timeout = 60) => failure('i18n_discover_site', { url: url + path, timeout });
  for (const path of ['/away', '/link-away', '/link-then-away'])
    expect(await at(path)).toContain(`${other.url}, and only ${url} is read`);
  expect(other.asked).toEqual([]);
  expect(await at('/round')).toContain('3 redirects');
  expect(await at('/big')).toContain('1048576 bytes');
  expect(await at('/newer')).toContain('no manifest that this version can read');
  expect(await at('/page')).toContain('is not JSON');
  expect(await at('/none')).toContain('i18n.json answers 404');
  expect(await at('/slow', 0.5)).toContain('within 0.5 s');
  expect(await failure('i18n_discover_site', { url: url.replace('http', 'ftp') })).toContain('http or https');
});
