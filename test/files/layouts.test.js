import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { LAYOUTS } from '../support/layouts.js';
import { tempDir, writeFiles } from '../support/repo.js';

function folder(files) {
  const cwd = tempDir();
  writeFiles(cwd, files);
  return { cwd };
}

test.each(LAYOUTS)('init and check read $name', async ({ files, config = {}, errors = [], missing = {} }) => {
  const place = folder(files);
  expect((await cli(['init', '--json'], place)).json()).toMatchObject(config);
  const { findings, locales } = (await cli(['check', '--json'], place)).json();
  expect(findings.map(({ severity, key }) => [severity, key])).toEqual(errors.map((key) => ['error', key]));
  for (const [locale, count] of Object.entries(missing)) expect(locales[locale].missing).toBe(count);
});

test.each([
  ['there is no English', { 'locales/de.json': { a: 'Spaten', b: 'Harke' }, 'locales/fr.json': { a: 'Bêche' } }],
  [
    'the unlabelled file is not English',
    { 'i18n/messages.json': { a: 'Bêche' }, 'i18n/messages.de.json': { a: 'Spaten' } },
  ],
  [
    'English translates the unlabelled file',
    { 'i18n/messages.json': { a: 'Spaten' }, 'i18n/messages.en.json': { a: 'Spade' } },
  ],
])('init stops when %s, and goes on once it is told the source', async (_, files) => {
  const place = folder(files);
  expect(await cli(['init'], place)).toMatchObject({ code: 2, stderr: expect.stringContaining('init --source') });
  expect(existsSync(join(place.cwd, 'localeops.yml'))).toBe(false);
  expect((await cli(['init', '--json', '--source', 'fr'], place)).json().source).toBe('fr');
});

test('init ends with the library, what it left out and what it cannot check', async () => {
  const { stdout } = await cli(
    ['init'],
    folder({
      'package.json': { dependencies: { 'vue-i18n': '^9' } },
      'locales/en.json': { hi: 'Hello [[name]]' },
      'locales/stats.json': { fr: '0%' },
    }),
  );
  expect(stdout).toContain('vue-i18n@9, because package.json depends on vue-i18n');
  expect(stdout).toContain('Left out locales/stats.json');
  expect(stdout).toContain('Not checked in locales/{locale}.json: [[name]] in hi');
});

test('a config that names no library keeps its keys', async () => {
  const place = folder({
    'package.json': { dependencies: { 'react-intl': '^7' } },
    'localeops.yml':
      'source: en\nlocales: [fr]\nfiles:\n  - { path: "lang/{locale}.json", syntax: icu }\n  - { path: "config/locales/{chunk}.{locale}.yml", syntax: rails }\n',
    'lang/en.json': {
      '@metadata': { locale: 'en' },
      dig: { defaultMessage: 'Dig' },
      pots: [{ match: { 'n=one': 'Pot' } }],
    },
    'config/locales/devise.en.yml': 'en:\n  bye: Bye\n',
  });
  const { missing } = (await cli(['status', '--json', '--locale', 'fr'], place)).json();
  expect(missing.map(({ key }) => key)).toEqual([
    '@metadata.locale',
    'dig.defaultMessage',
    'pots.0.match.n=one',
    'devise.bye',
  ]);
});
