import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import {
  angular1,
  angular2,
  array,
  plurals,
  resources,
  string,
  symfony1,
  unit1,
  unit2,
} from '../catalog/formats/xml-files.js';
import { startRepository } from '../support/action.js';
import { cli } from '../support/cli-in-process.js';
import { startLoop } from '../support/loop.js';
import { createRepo } from '../support/repo.js';

const dig = (text) => resources(string('dig', text));
const WHO = '<x id="INTERPOLATION" equiv-text="{{ who }}"/>';

async function init(files) {
  const repo = createRepo(files);
  const run = (...args) => cli(args, { cwd: repo.dir });
  const { stderr } = await run('init');
  expect(stderr).not.toMatch(/error/);
  const { locales } = JSON.parse((await run('status', '--json')).stdout);
  const config = parse(readFileSync(join(repo.dir, 'localeops.yml'), 'utf8'));
  return { run, config, targets: Object.keys(locales) };
}

describe('init needs no help', () => {
  const ANDROID = { path: 'res/values-{locale}/strings.xml', source: 'res/values/strings.xml', library: 'android' };
  const ANGULAR = { path: 'src/messages.{locale}.xlf', source: 'src/messages.xlf', library: 'angular' };
  const inGerman = (text) => text.replace('source-language="en"', 'source-language="de"');
  test.each([
    [
      'Android, among other qualifiers and resources',
      {
        'res/values/strings.xml': resources(string('dig', 'Dig'), string('sow', 'Sow')),
        'res/values/config.xml': resources(string('api_key', 'abc')),
        'res/values-ar/dimens.xml': resources('<dimen name="gap">1dp</dimen>'),
        'res/layout/main.xml': '<FrameLayout/>',
        'res/values-en/strings.xml': dig('Dig'),
        ...Object.fromEntries(
          ['iw', 'b+sr+Latn', 'pt-rBR', 'night', 'v21', 'de-land', 'car'].map((name) => [
            `res/values-${name}/strings.xml`,
            dig('x'),
          ]),
        ),
      },
      [ANDROID],
      ['he', 'pt-BR', 'sr-Latn'],
    ],
    ['Android with no translation yet', { 'res/values/strings.xml': dig('Dig') }, [ANDROID], []],
    [
      'Android modules whose keys meet',
      Object.fromEntries(
        ['app', 'wear'].flatMap((name) =>
          ['', '-fr'].map((end) => [`${name}/src/main/res/values${end}/strings.xml`, dig('Dig')]),
        ),
      ),
      [{ source: 'app/src/main/res/values/strings.xml' }, { prefix: 'wear.' }],
      ['fr'],
    ],
    [
      'Android plurals in a file of their own',
      Object.fromEntries(
        ['', '-fr'].flatMap((end) => [
          [`res/values${end}/strings.xml`, resources(string('dig', 'Dig'), string('sow', 'Sow'))],
          [`res/values${end}/plurals.xml`, resources(plurals('pots', { one: '%d pot', other: '%d pots' }))],
        ]),
      ),
      [{ library: 'android' }, { library: 'android' }],
      ['fr'],
    ],
    ['Angular with no translation yet', { 'src/messages.xlf': angular2(unit2('a', 'Dig')) }, [ANGULAR], []],
    [
      'Angular whose source file is not committed',
      { 'src/messages.fr.xlf': angular1(unit1('a', 'Dig', 'Creuser')) },
      [{ ...ANGULAR, source: 'keys' }],
      ['fr'],
    ],
    [
      'Angular written in German',
      {
        'src/messages.xlf': inGerman(angular1(unit1('a', 'Graben'))),
        'src/messages.en.xlf': inGerman(angular1(unit1('a', 'Graben', 'Dig'))),
      },
      [ANGULAR],
      ['en'],
    ],
    [
      "Symfony's domains",
      Object.fromEntries(
        ['messages+intl-icu', 'validators'].flatMap((domain) =>
          ['en', 'pt_BR'].map((name) => [
            `translations/${domain}.${name}.xlf`,
            symfony1(unit1(name, 'bed.dig', 'Dig')),
          ]),
        ),
      ),
      [{ path: 'translations/{chunk}.{locale}.xlf', library: 'symfony' }],
      ['pt-BR'],
    ],
    [
      'Symfony with sentences as keys',
      { 'translations/messages.fr.xlf': symfony1(unit1('1', 'Dig the bed', 'Creuser')) },
      [{ source: 'keys', library: 'symfony' }],
      ['fr'],
    ],
  ])('%s', async (_, files, sets, locales) => {
    const { config, targets, run } = await init(files);
    expect({ sets: config.files, targets }).toMatchObject({ sets, targets: locales });
    expect(JSON.parse((await run('check', '--json')).stdout).findings.filter(({ code }) => code !== 'missing')).toEqual(
      [],
    );
  });
});

test('check knows the rules of Android and Angular', async () => {
  const bold = ['<x id="START_BOLD_TEXT"/>', '<x id="CLOSE_BOLD_TEXT"/>'];
  const { run } = await init({
    'res/values/strings.xml': resources(
      ...['quote', 'type', 'step_one', 'step_other'].map((name) => string(name, 'For %1$s')),
      string('brand', 'Open <xliff:g id="app">Shed</xliff:g>'),
      plurals('pots', { one: '%d pot', other: '%d pots' }),
    ),
    'res/values-ar/strings.xml': resources(
      string('quote', "l'%1$s"),
      string('type', '%1$d'),
      ...['step_one', 'step_other'].map((name) => string(name, '%1$s')),
      string('brand', 'x'),
      plurals('pots', { zero: 'x', one: 'x', two: 'x', few: '%d', many: '%d', other: '%d' }),
    ),
    'i18n/messages.xlf': angular1(unit1('name', WHO), unit1('pair', bold.join('x'))),
    'i18n/messages.ar.xlf': angular1(
      unit1('name', WHO, '<x id="PH"/>'),
      unit1('pair', 'x', bold.toReversed().join('x')),
    ),
  });
  const { findings } = JSON.parse((await run('check', '--json')).stdout);
  expect(findings.map(({ key, severity, code }) => `${key.split('.').at(-1)} ${severity} ${code}`).sort()).toEqual([
    'brand warning placeholder',
    'name error placeholder',
    'pair error markup',
    'quote error syntax',
    'type error placeholder',
  ]);
});

const [STRINGS, MESSAGES] = ['res/values-pl/strings.xml', 'i18n/messages.pl.xlf'];
const START = {
  'localeops.yml': `source: en
files:
  - { path: "res/values-{locale}/strings.xml", source: res/values/strings.xml }
  - { path: "i18n/messages.{locale}.xlf", source: i18n/messages.xlf, chunk: web, prefix: web. }
translate: { provider: pseudo }
`,
  'res/values/strings.xml': dig('Dig'),
  [STRINGS]: dig('Kop'),
  'i18n/messages.xlf': angular1(unit1('a', 'Dig')),
  [MESSAGES]: angular1(unit1('a', 'Dig', 'Kop', 'final')),
};
const ADDED = {
  'res/values/strings.xml': resources(
    string('dig', 'Dig'),
    plurals('pots', { one: '%d', other: "%d\\'s" }),
    array('tools', 'a', 'b'),
  ),
  'i18n/messages.xlf': angular1(unit1('a', 'Dig'), unit1('b', `a ${WHO}`)),
};
const DRAFTED = [
  resources(
    string('dig', 'Kop'),
    plurals('pots', { one: '⟦%d⟧', few: "⟦%d\\'š⟧", many: "⟦%d\\'š⟧", other: "⟦%d\\'š⟧" }),
    array('tools', '⟦á⟧', '⟦ƀ⟧'),
  ),
  angular1(unit1('a', 'Dig', 'Kop', 'final'), unit1('b', `a ${WHO}`, `⟦á ${WHO}⟧`, 'translated')),
];

const bothLive = async (loop) => ({ ...(await loop.live('pl:prod')), ...(await loop.live('pl:prod', 'web')) });

describe('every door writes the same drafts', () => {
  test('the Action', async () => {
    const { repo, step, pull } = await startRepository(START, { inputs: { command: 'translate' } });
    repo.push(ADDED);
    await step();
    expect([STRINGS, MESSAGES].map((path) => repo.read(path, pull().sha).trim())).toEqual(
      DRAFTED.map((text) => text.trim()),
    );
  });

  test('the work tree', async () => {
    const repo = createRepo({ ...START, ...ADDED });
    await cli(['translate'], { cwd: repo.dir });
    expect([STRINGS, MESSAGES].map((path) => readFileSync(join(repo.dir, path), 'utf8'))).toEqual(DRAFTED);
  });

  test("the store, which keeps a reviewer's edits and releases them on merge", async () => {
    const loop = await startLoop(START);
    await loop.push(ADDED);
    expect([STRINGS, MESSAGES].map((path) => loop.show(path))).toEqual(DRAFTED);
    loop.review({ [STRINGS]: DRAFTED[0].replace('⟦á⟧', '"l\'a"'), [MESSAGES]: DRAFTED[1].replace(/⟦á (.*)⟧/, '$1!') });
    await loop.sync();
    expect(await bothLive(loop)).toEqual({ dig: 'Kop', 'web.a': 'Kop' });
    expect(loop.merge()).toBe(true);
    await loop.sync();
    expect(await bothLive(loop)).toMatchObject({
      'tools.0': "l'a",
      'pots.few': "⟦%d'š⟧",
      'web.b': '{$INTERPOLATION}!',
    });
  });
});

test('a string that breaks the build waits for its fix, and a broken file takes nothing away', async () => {
  const loop = await startLoop(START);
  await loop.push({ [STRINGS]: dig("Kop'") });
  expect((await loop.live('pl:prod')).dig).not.toBe("Kop'");
  await loop.push({ [STRINGS]: dig("Kop\\'") });
  expect((await loop.live('pl:prod')).dig).toBe("Kop'");
  await loop.push({ [STRINGS]: '', [MESSAGES]: START[MESSAGES].slice(0, -20) });
  expect(await bothLive(loop)).toEqual({ dig: "Kop'", 'web.a': 'Kop' });
});
