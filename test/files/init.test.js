import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';

const I18NEXT = { hello: 'Hello {{name}}', bye: 'Bye' };
const ICU = { pots: '{n, plural, one {# pot} other {# pots}}' };
const rails = (locale, key = 'hello') => `${locale}:\n  ${key}: Hello %{name}\n`;

/** The same content at each path, with `*` standing for each of the locales. */
const spread = (patterns, content, locales = ['en', 'fr']) =>
  Object.fromEntries(
    [patterns]
      .flat()
      .flatMap((pattern) =>
        locales.map((locale) => [
          pattern.replaceAll('*', locale),
          typeof content === 'function' ? content(locale) : content,
        ]),
      ),
  );

/** Runs `init`, and makes sure that `check` then finds nothing. */
async function init(files, ...args) {
  const cwd = tempDir();
  writeFiles(cwd, files);
  const result = await cli(['init', '--json', ...args], { cwd });
  expect(result.stderr).toBe('');
  expect((await cli(['check', '--json'], { cwd })).json().findings).toEqual([]);
  return { ...result.json(), paths: result.json().files.map(({ path }) => path) };
}

test.each([
  ['messages/{locale}.json', 'icu', spread('messages/*.json', ICU)],
  ['src/assets/i18n/{locale}.json', 'i18next', spread('src/assets/i18n/*.json', I18NEXT)],
  ['locales/{locale}.json', 'i18next', spread('locales/*.json', I18NEXT, ['en'])],
  ['locales/{locale}.json', 'i18next', spread('locales/*.json', I18NEXT, ['en.default', 'fr'])],
  ['{locale}.json', 'i18next', spread('*.json', I18NEXT)],
  ['data/copy/{locale}.json', 'i18next', spread('data/copy/*.json', I18NEXT)],
  ['public/locales/{locale}/translation.json', 'i18next', spread('public/locales/*/translation.json', I18NEXT)],
  [
    'locales/{locale}/{chunk}.json',
    'i18next',
    spread(['locales/*/id.json', 'locales/*/build/faq.json', 'locales/*/messages/a.json'], I18NEXT),
  ],
  ['i18n/{chunk}/{locale}.json', 'i18next', spread(['i18n/home/*.json', 'i18n/shop/cart/*.json'], I18NEXT)],
  ['lang/{chunk}_{locale}.json', 'i18next', spread(['lang/app_*.json', 'lang/mail_*.json'], I18NEXT, ['en', 'pt_BR'])],
  ['src/locale/messages.{locale}.json', 'icu', spread('src/locale/messages.*.json', ICU)],
  ['i18n/{locale}.i18n.json', 'i18next', spread('i18n/*.i18n.json', I18NEXT)],
  ['i18n/{locale}/{locale}.json', 'i18next', spread('i18n/*/*.json', I18NEXT)],
  [
    '{chunk}/i18n/{locale}.json',
    'i18next',
    spread(
      [...'abcde'].map((name) => `${name}/i18n/*.json`),
      I18NEXT,
    ),
  ],
])('init finds %s', async (path, syntax, files) => {
  const result = await init({ 'package.json': { name: 'app' }, 'config/db.yml': 'host: localhost\n', ...files });
  expect(result).toMatchObject({ source: 'en', files: [{ path, syntax, exclude: [] }] });
});

test('init tells vue-i18n from ICU by the nearest package.json, where the strings do not', async () => {
  const { files } = await init({
    'shop/package.json': { dependencies: { 'vue-i18n': '^11.0.0' } },
    'shop/locales/en.json': { open: 'Open {name}' },
    'shop/locales/fr.json': { open: "Ouvrir l'{name}" },
    'package.json': { dependencies: { 'react-intl': '^7.0.0' } },
    ...spread('src/lang/*.json', { close: 'Close {name}' }),
  });
  expect(Object.fromEntries(files.map(({ path, syntax }) => [path, syntax]))).toEqual({
    'shop/locales/{locale}.json': 'vue',
    'src/lang/{locale}.json': 'icu',
  });
});

test('init passes over dependencies, build output, fixtures, examples and data named for countries', async () => {
  const others = ['node_modules/x', 'vendor/x', 'build', 'dist', '.next', 'test/fixtures', 'examples/a'];
  const { paths } = await init({
    ...spread(
      ['src', ...others].map((folder) => `${folder}/locales/*.json`),
      I18NEXT,
    ),
    ...spread('prices/*.json', { currency: 'EUR' }, ['de', 'fr']),
  });
  expect(paths).toEqual(['src/locales/{locale}.json']);
});

test('init excludes fixtures that its own pattern would match', async () => {
  const { files } = await init(
    spread(
      [...'abcde', 'a/fixtures'].map((name) => `src/${name}/i18n/*.json`),
      I18NEXT,
    ),
  );
  expect(files).toMatchObject([
    { path: 'src/{chunk}/i18n/{locale}.json', exclude: ['src/a/fixtures/i18n/{locale}.json'] },
  ]);
});

test("init covers Rails' subfolders", async () => {
  const { paths } = await init({
    ...spread('config/locales/*.yml', rails),
    ...spread(['config/locales/models/user/*.yml', 'config/locales/views/messages/*.yml'], rails),
    ...spread(['config/locales/devise.*.yml', 'config/locales/mail/welcome.*.yml'], rails),
  });
  expect(paths.toSorted()).toEqual([
    'config/locales/{chunk}.{locale}.yml',
    'config/locales/{chunk}/{locale}.yml',
    'config/locales/{locale}.yml',
  ]);
});

test("init keeps a monorepo's apps apart", async () => {
  const { files } = await init({
    ...spread('apps/web/messages/*.json', { ...ICU, hello: 'Hello' }),
    ...spread('apps/admin/src/i18n/*.json', { hello: 'Hello {{name}}' }),
    ...spread(['apps/shop/locales/*/common.json', 'apps/till/locales/*/common.json'], I18NEXT),
    ...spread('config/locales/*.yml', rails),
  });
  expect(files.map(({ path, chunk, prefix }) => [path, chunk, prefix])).toEqual([
    ['apps/web/messages/{locale}.json', undefined, undefined],
    ['apps/admin/src/i18n/{locale}.json', 'admin', 'admin.'],
    ['apps/shop/locales/{locale}/{chunk}.json', undefined, undefined],
    ['apps/till/locales/{locale}/{chunk}.json', 'till/{chunk}', undefined],
    ['config/locales/{locale}.yml', 'server', 'server.'],
  ]);
});

test.each([
  ['en-US', spread('locales/*.json', I18NEXT, ['de', 'en-AU', 'en_US'])],
  ['no', { 'locales/no.json': I18NEXT }],
  [
    'ja',
    {
      'locales/ja.json': Object.fromEntries([...'abcdefgh'].map((key) => [key, '文'])),
      'locales/en.json': { a: 'Stub' },
    },
  ],
])('without a full plain en, the source is %s', async (source, files) => {
  expect((await init(files)).source).toBe(source);
});

test('a set that keeps the source as en-US names that file, and one without the source is left out', async () => {
  const result = await init({
    ...spread('web/locales/*.json', I18NEXT),
    ...spread('app/locales/*.json', I18NEXT, ['en_US', 'fr']),
    ...spread('old/locales/*.json', I18NEXT, ['fr']),
  });
  expect(result).toMatchObject({ locales: ['fr'], skipped: [{ path: 'old/locales/{locale}.json' }] });
  expect(result.text).toContain('source: app/locales/en_US.json');
});

test('--source overrules the guess', async () => {
  expect(await init(spread('locales/*.json', I18NEXT), '--source', 'FR')).toMatchObject({
    source: 'fr',
    locales: ['en'],
  });
});

test('a broken source file is still the source', async () => {
  const repo = createRepo({ 'locales/en.json': '{"a": ', 'locales/fr.json': I18NEXT });
  expect((await cli(['init', '--json'], { cwd: repo.dir })).json().source).toBe('en');
});

test('an existing config is replaced only with --force, where it is', async () => {
  const repo = createRepo({ '.github/localeops.yml': 'mine', ...spread('locales/*.json', I18NEXT) });
  expect(await cli(['init'], { cwd: repo.dir })).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') });
  const dry = await cli(['init', '--dry-run'], { cwd: repo.dir });
  expect(repo.git('status', '--short')).toBe('');
  expect((await cli(['init', '--force'], { cwd: repo.dir })).stdout).toContain('Wrote .github/localeops.yml');
  expect(readFileSync(join(repo.dir, '.github/localeops.yml'), 'utf8')).toBe(dry.stdout);
});

test('with no locale files, init says what to create and writes nothing', async () => {
  const repo = createRepo({ 'package.json': { name: 'app' } });
  expect(await cli(['init'], { cwd: repo.dir })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('locales/en.json'),
  });
  expect(existsSync(join(repo.dir, 'localeops.yml'))).toBe(false);
});
