import { expect, test } from 'vitest';
import { resolveLayout } from '../../src/catalog/config/layout.ts';
import { parseConfig } from '../../src/catalog/config/parse.ts';
import { DEFAULT_LIMITS } from '../../src/catalog/limits.ts';

function layout(settings, paths, limits) {
  const files = [settings.files].flat().map((set) => (typeof set === 'string' ? { path: set } : set));
  const config = parseConfig(Buffer.from(JSON.stringify({ source: 'en', ...settings, files })), 'localeops.yml');
  return resolveLayout(config, paths, limits);
}

const json = (names) => names.split(' ').map((name) => `l/${name}.json`);

test('the targets are the locales that have a file, and neighbours are none', () => {
  const paths = json('en ry tai kab-KAB sr@latin percentages index app api ui en-old en.schema shared/fr');
  expect(layout({ files: 'l/{locale}.json' }, paths).locales).toEqual(['kab-KAB', 'ry', 'sr-Latn', 'tai']);
  expect(layout({ files: 'l/{locale}/{chunk}.json' }, json('en/a fr/a shared/a src/a')).locales).toEqual(['fr']);
});

test('a rare code is a locale once the config lists it, and unlisted locales are left alone', () => {
  const { locales, families } = layout({ files: 'l/{locale}.json', locales: ['app'] }, json('en fr APP'));
  expect(locales).toEqual(['app']);
  expect(families[0].targets).toEqual({ app: 'l/APP.json' });
});

test.each([
  ['en pt_BR', 'l/zh_Hant.json'],
  ['en zh-tw', 'l/zh-hant.json'],
  ['en pt_br es_419', 'l/zh_hant.json'],
  ['en fr', 'l/zh-Hant.json'],
])('beside %s, a new locale goes to %s', (names, path) => {
  expect(layout({ files: 'l/{locale}.json', locales: ['zh-Hant'] }, json(names)).families[0].targets['zh-Hant']).toBe(
    path,
  );
});

test('a browser extension gets underscores even before it has any', () => {
  const { families } = layout({ files: '_locales/{locale}/messages.json', locales: ['pt-BR'] }, [
    '_locales/en/messages.json',
  ]);
  expect(families[0].targets).toEqual({ 'pt-BR': '_locales/pt_BR/messages.json' });
});

test('aliases name existing and new files, the source among them', () => {
  const { families } = layout(
    { files: 'l/{locale}/{chunk}.json', aliases: { 'zh-CN': 'cn', en: 'base' } },
    json('base/a base/b cn/a'),
  );
  expect(families.map(({ source, targets }) => [source, targets])).toEqual([
    ['l/base/a.json', { 'zh-CN': 'l/cn/a.json' }],
    ['l/base/b.json', { 'zh-CN': 'l/cn/b.json' }],
  ]);
});

test('a chunk may span folders, and prefixes its keys unless it is index', () => {
  const { families } = layout({ files: 'l/{locale}/{chunk}.json' }, json('en/index en/views/home fr/old'));
  expect(families.map(({ chunk, prefix, source }) => [chunk, prefix, source])).toEqual([
    ['index', '', 'l/en/index.json'],
    ['old', 'old.', 'l/en/old.json'],
    ['views/home', 'views/home.', 'l/en/views/home.json'],
  ]);
});

test('chunk and prefix may hold {chunk}', () => {
  const path = 'l/{locale}/{chunk}.json';
  expect(layout({ files: { path, chunk: 'admin/{chunk}' } }, json('en/a')).families).toMatchObject([
    { chunk: 'admin/a', prefix: 'admin/a.' },
  ]);
  expect(layout({ files: { path, prefix: '{chunk}:' } }, json('en/a')).families).toMatchObject([
    { chunk: 'a', prefix: 'a:' },
  ]);
});

test('two sets share one folder', () => {
  const { families } = layout({ files: ['l/{locale}.json', 'l/{chunk}.{locale}.json'] }, json('en pt-BR a.b.en'));
  expect(families).toEqual([
    { set: 0, chunk: 'index', prefix: '', source: 'l/en.json', targets: { 'pt-BR': 'l/pt-BR.json' } },
    { set: 1, chunk: 'a.b', prefix: 'a.b.', source: 'l/a.b.en.json', targets: { 'pt-BR': 'l/a.b.pt-BR.json' } },
  ]);
});

test('a separator that locales also use does not split them', () => {
  const { locales, families } = layout(
    { files: 'l/{chunk}_{locale}.json' },
    json('page_en page_pt_BR page_zh_tw page_id_en page_id_fr'),
  );
  expect(locales).toEqual(['fr', 'pt-BR', 'zh-TW']);
  expect(families.map(({ chunk }) => chunk)).toEqual(['page', 'page_id']);
});

test('an excluded path is in no family, even one that does not exist yet', () => {
  const exclude = ['l/en/legal.json', 'l/de', 'l/fr/b.json', 'l/{locale}/tmp-*.json'];
  const paths = json('en/a en/b en/legal en/tmp-1 fr/a fr/legal de/a');
  expect(
    layout({ files: { path: 'l/{locale}/{chunk}.json', exclude } }, paths).families.map(({ targets }) => targets),
  ).toEqual([{ fr: 'l/fr/a.json' }, {}]);
});

test.each([
  [
    { files: 'l/{locale}.json', locales: ['zh', 'zh-CN'], aliases: { 'zh-CN': 'zh' } },
    'en',
    /zh and zh-CN both resolve to l\/zh.json/,
  ],
  [{ files: 'l/{locale}.json' }, 'en pt_BR pt-BR', /l\/pt_BR.json and l\/pt-BR.json are both pt-BR/],
  [{ files: ['l/{locale}/a.json', 'l/{locale}/{chunk}.json'] }, 'en/a', /both resolve to l\/en\/a.json/],
  [{ files: 'i18n/{locale}.json' }, 'en', /i18n\/\{locale\}.json matches no file/],
])('%j on %s is a config error', (settings, names, message) => {
  expect(() => layout(settings, json(names))).toThrow(
    expect.objectContaining({ code: 'invalid_config', message: expect.stringMatching(message) }),
  );
});

test("an alias cannot steer a path into Git's folder", () => {
  const settings = { files: '.{locale}/a.json', locales: ['fr'], aliases: { fr: 'git' } };
  expect(() => layout(settings, ['.en/a.json'])).toThrow(/Git's own folder/);
});

test('too many files are refused with the setting that raises the limit', () => {
  const limits = { ...DEFAULT_LIMITS, files: 2 };
  expect(() => layout({ files: 'l/{locale}.json' }, json('en fr de'), limits)).toThrow(
    /limit of 2.*LOCALEOPS_MAX_FILES/,
  );
});
