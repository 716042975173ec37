import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseProperties } from 'dot-properties';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { editLocaleFile } from '../../src/catalog/formats/edit.ts';
import { asXcode, catalog, edited } from '../support/apple.js';
import { cli } from '../support/cli-in-process.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { startLoop } from '../support/loop.js';
import { createRepo } from '../support/repo.js';

const table = (values) =>
  Object.entries(values)
    .map(([key, value]) => `"${key}" = "${value}";\n`)
    .join('');
const [EN, FR] = [table({ dig: 'Dig the bed', sow: 'Sow' }), table({ dig: 'Creuser', sow: 'Semer' })];

async function init(repo) {
  expect(await cli(['init'], { cwd: repo.dir })).toMatchObject({ code: 0 });
  const status = await cli(['status', '--json'], { cwd: repo.dir });
  return { config: parse(repo.read('localeops.yml')), locales: status.json().locales };
}

describe('init', () => {
  test.each([
    [
      'catalogs, whose source they name',
      {
        'App/Localizable.xcstrings': catalog({ Graben: { en: 'Dig', fr: 'Creuser' }, Säen: {} }, 'de'),
        'App/InfoPlist.xcstrings': catalog({ CFBundleName: { de: 'Garten' } }, 'de'),
        'Pods/Kit/Localizable.xcstrings': catalog({ a: { ja: 'a' } }),
      },
      {
        source: 'de',
        files: [{ path: 'App/Localizable.xcstrings' }, { path: 'App/InfoPlist.xcstrings', prefix: 'InfoPlist.' }],
      },
      { en: 3, fr: 3 },
    ],
    [
      'a source in Base.lproj, beside a storyboard',
      {
        'App/Base.lproj/Localizable.strings': EN,
        'App/Base.lproj/Main.storyboard': '<document/>',
        'App/fr.lproj/Localizable.strings': FR,
        'App/fr.lproj/Main.strings': table({ 'a1b-2c-d3e.text': 'Jardin' }),
      },
      {
        source: 'en',
        files: [{ path: 'App/{locale}.lproj/Localizable.strings', source: 'App/Base.lproj/Localizable.strings' }],
      },
      { fr: 2 },
    ],
    [
      'several tables, and a Base.lproj that differs from English',
      {
        'Base.lproj/Localizable.strings': table({ dig: 'Dig the bed', sow: 'Seed' }),
        ...Object.fromEntries(
          ['Localizable', 'Menu'].flatMap((name) => [
            [`en.lproj/${name}.strings`, EN],
            [`fr.lproj/${name}.strings`, FR],
          ]),
        ),
        'fr.lproj/Main.strings': table({ 'a1b-2c-d3e.text': 'Jardin' }),
      },
      { files: [{ path: '{locale}.lproj/{chunk}.strings', exclude: ['{locale}.lproj/Main.strings'] }] },
      { fr: 4 },
    ],
    [
      'folders named for languages',
      { 'English.lproj/Localizable.strings': EN, 'French.lproj/Localizable.strings': FR },
      { source: 'en', files: [{ path: '{locale}.lproj/Localizable.strings' }] },
      { fr: 2 },
    ],
    [
      'keys that are the English text',
      { 'fr.lproj/Localizable.strings': table({ 'Dig the bed': 'Creuser', 'Sow the seed': 'Semer' }) },
      { source: 'en', files: [{ source: 'keys' }] },
      { fr: 2 },
    ],
    [
      'only Base.lproj',
      { 'App/Base.lproj/Localizable.strings': EN },
      { files: [{ path: 'App/{locale}.lproj/Localizable.strings' }] },
      {},
    ],
    ['a project with no translations yet', { 'App/Localizable.xcstrings': catalog({ Dig: {} }) }, { source: 'en' }, {}],
  ])('finds %s', async (_, files, expected, totals) => {
    const { config, locales } = await init(createRepo(files));
    expect(config).toMatchObject(expected);
    expect(Object.fromEntries(Object.entries(locales).map(([locale, { total }]) => [locale, total]))).toEqual(totals);
  });
});

/** What GNU gettext reads in a `.strings` file. */
function byMsgcat(bytes) {
  const input = bytes[0] === 0xff ? bytes : Buffer.concat([Buffer.from('\ufeff'), bytes]);
  const options = { input, env: { ...process.env, LC_ALL: 'C.UTF-8' }, encoding: 'utf8' };
  return parseProperties(execFileSync('msgcat', ['--stringtable-input', '--properties-output', '-'], options));
}

test.each(['utf8', 'utf16le'])('gettext reads the .strings that we write in %s', (encoding) => {
  // gettext takes UTF-16 for UCS-2, and stops at a surrogate pair.
  const wide = encoding === 'utf8' ? '🌱' : '日';
  const values = { dig: 'a "b" \\ c\nd\te', 'new "key"': `/* é ${wide} */ // %1$@; = `, sow: 'Semer' };
  const file = {
    path: 'fr.lproj/L.strings',
    locale: 'fr',
    prefix: '',
    bytes: Buffer.from((encoding === 'utf8' ? '' : '\ufeff') + FR, encoding),
  };
  const { bytes } = editLocaleFile(
    file,
    undefined,
    Object.entries(values).map(([key, value]) => ({ key, value })),
  );
  expect(byMsgcat(bytes)).toEqual(values);
});

test('a UTF-16 table, which Git cannot merge, keeps both a review and a push', async () => {
  const wide = (values) => Buffer.from(`\ufeff${table(values)}`, 'utf16le');
  const path = 'fr.lproj/Localizable.strings';
  const loop = await startLoop({
    'localeops.yml':
      'source: en\nfiles:\n  - path: "{locale}.lproj/Localizable.strings"\ntranslate: { provider: pseudo }\n',
    'en.lproj/Localizable.strings': wide({ dig: 'Dig', sow: 'Sow' }),
    [path]: wide({ dig: 'Creuser' }),
  });
  loop.review({ [path]: wide({ dig: 'Creuser', sow: 'Semer' }) });
  expect(await loop.push({ [path]: wide({ dig: 'Bêcher' }) })).toMatchObject({ conflicts: 0, declined: 0 });
  expect(loop.merge()).toBe(true);
  await loop.sync();
  expect(await loop.live('fr:prod')).toEqual({ dig: 'Bêcher', sow: 'Semer' });
  expect(readFileSync(join(loop.repo.dir, path))).toEqual(wide({ dig: 'Bêcher', sow: 'Semer' }));
});

describeCorpus("Apple's formats in real projects", () => {
  const translate = (repo, ...more) => cli(['translate', '--provider', 'pseudo', ...more], { cwd: repo.dir });

  test('Ice Cubes', async () => {
    const path = 'IceCubesApp/Resources/Localization/Localizable.xcstrings';
    const repo = createRepo({}, { from: corpusPath('icecubes') });
    const { locales } = await init(repo);
    const text = repo.read(path);
    // One of its 733 keys is the empty string.
    expect(Object.values(locales).map(({ total }) => total)).toEqual(Array(18).fill(732));
    expect(asXcode(JSON.parse(text)) === text).toBe(true);

    const file = { path, locale: 'pl', prefix: '', bytes: Buffer.from(text) };
    const { bytes } = editLocaleFile(file, undefined, [{ key: 'Bookmarks', value: 'Zakładki' }]);
    expect(Buffer.from(bytes).toString() === edited(text, 'pl', { Bookmarks: 'Zakładki' })).toBe(true);

    expect(await translate(repo, '--locale', 'cs', '--limit', '1000')).toMatchObject({ code: 0 });
    const after = JSON.parse(repo.read(path));
    expect(asXcode(after) === repo.read(path)).toBe(true);
    const strings = Object.values(after.strings).filter(({ localizations }) => localizations?.cs);
    expect(strings).toHaveLength(732);
    for (const string of strings) delete string.localizations.cs;
    for (const string of strings) if (Object.keys(string.localizations).length === 0) delete string.localizations;
    expect(asXcode(after) === text).toBe(true);
  });

  test('IINA', async () => {
    const repo = createRepo({}, { from: corpusPath('iina') });
    const { config, locales } = await init(repo);
    const read = (locale) => byMsgcat(readFileSync(join(repo.dir, `iina/${locale}.lproj/Localizable.strings`)));
    expect(config.files).toEqual([{ path: 'iina/{locale}.lproj/Localizable.strings', library: 'apple' }]);
    expect(Object.values(locales).map(({ total }) => total)).toEqual(Array(8).fill(Object.keys(read('en')).length));
    await translate(repo);
    expect(repo.git('diff', '--numstat')).toBe('1\t1\tiina/ar.lproj/Localizable.strings');
    await translate(repo, '--locale', 'cs', '--limit', '1000');
    expect(Object.keys(read('cs'))).toEqual(Object.keys(read('en')));
  });
});
