import { expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { corpusPath, describeCorpus } from '../support/corpus.js';
import { createRepo } from '../support/repo.js';

const PROJECTS = [
  ['authenticator', 8, { '_locales/{locale}/messages.json': 'chrome' }],
  ['excalidraw', 9, { 'packages/excalidraw/locales/{locale}.json': 'i18next' }],
  ['frigate', 8, { 'web/public/locales/{locale}/{chunk}.json': 'i18next' }],
  ['hugo-papermod', 9, { 'i18n/{locale}.yaml': 'hugo' }],
  ['rails-i18n', 12, { 'rails/locale/{locale}.yml': 'rails' }],
  ['rails-i18n-3x', 8, { 'rails/locale/{locale}.yml': 'rails' }],
  ['wallabag', 11, { 'translations/{chunk}.{locale}.yml': 'symfony' }],
  [
    'mastodon',
    105,
    {
      'app/javascript/mastodon/locales/{locale}.json': 'icu',
      'config/locales/{locale}.yml': 'rails',
      'config/locales/{chunk}.{locale}.yml': 'rails',
    },
  ],
];

describeCorpus('init and check on real projects', () => {
  test.each(PROJECTS)('%s needs no help, and an unchanged tree brings in nothing', async (name, targets, sets) => {
    const { dir: cwd } = createRepo({}, { from: corpusPath(name) });
    const { source, locales, files } = (await cli(['init', '--json'], { cwd })).json();
    expect([source, locales.length]).toEqual(['en', targets]);
    expect(Object.fromEntries(files.map(({ path, syntax }) => [path, syntax]))).toEqual(sets);

    const { findings } = (await cli(['check', '--json'], { cwd })).json();
    expect(
      findings.filter(({ severity, code }) => severity === 'error' && ['parse', 'duplicate'].includes(code)),
    ).toEqual([]);
    expect((await cli(['check', '--base', 'main', '--json'], { cwd })).json().findings).toEqual([]);
  });

  test("Mastodon's JSON has 16 unparsable messages and lacks 55,901 translations", async () => {
    const { dir: cwd } = createRepo({}, { from: corpusPath('mastodon/app') });
    await cli(['init'], { cwd });
    const { findings, locales } = (await cli(['check', '--json'], { cwd })).json();
    const unparsable = findings.filter(({ code }) => code === 'syntax').map(({ locale }) => locale);
    expect(unparsable.join(' ')).toBe('cs de ms nan-TW nl nl pl ru ru sk sl ta ta ta ta uk');
    expect(Object.values(locales).reduce((sum, { missing }) => sum + missing, 0)).toBe(55_901);
  });
});
