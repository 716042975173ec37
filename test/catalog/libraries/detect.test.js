import { expect, test } from 'vitest';
import { detectLibrary } from '../../../src/catalog/libraries/detect.ts';
import { entriesOf } from '../messages/helpers.js';

const npm = (dependencies) => JSON.stringify({ dependencies });

function detect(path, texts, files) {
  const source = { path, entries: entriesOf({ ...texts }), shape: { layout: 'tree', rooted: false } };
  const { library, syntax } = detectLibrary([source], {
    paths: [path, ...Object.keys(files)],
    readText: (name) => files[name],
  });
  return library ?? syntax;
}

const EN = 'src/locales/en.json';
const NAMES = ['Hi {name}', 'Bye {name}'];
const MUSTACHES = ['Hi {{name}}', 'Bye {{name}}'];
const LARAVEL = {
  'composer.json': '{"require":{"laravel/framework":"^12.0"}}',
  'package.json': npm({ 'vue-i18n': '9.1.0' }),
};

test.each([
  ['vue-i18n@8', EN, NAMES, { 'package.json': npm({ 'vue-i18n': '^8.28.2' }) }],
  ['vue-i18n@8', EN, NAMES, { 'package.json': npm({ '@nuxtjs/i18n': '~7.3.1' }) }],
  ['vue-i18n', EN, NAMES, { 'package.json': npm({ 'vue-i18n': 'catalog:' }) }],
  [
    'next-intl@4',
    EN,
    NAMES,
    { 'package.json': npm({ i18next: '25' }), 'src/package.json': npm({ 'next-intl': '^4' }) },
  ],
  ['i18next@25', EN, MUSTACHES, { 'package.json': npm({ i18next: '25', 'react-intl': '7' }) }],
  ['react-intl@7', EN, NAMES, { 'package.json': npm({ i18next: '25', 'react-intl': '7' }) }],
  ['i18next-icu@25', EN, NAMES, { 'package.json': npm({ i18next: '25', 'i18next-icu': '2' }) }],
  [
    'ngx-translate-icu@17',
    EN,
    NAMES,
    { 'package.json': npm({ '@ngx-translate/core': '17', 'ngx-translate-messageformat-compiler': '7' }) },
  ],
  ['laravel@12', 'lang/en.json', ['Hi :name'], LARAVEL],
  ['vue-i18n@9', 'resources/js/lang/en.json', NAMES, LARAVEL],
  [
    'rails@7',
    'config/locales/en.yml',
    ['Hi %{name}'],
    { Gemfile: "gem 'rails', '~> 7.1'", 'package.json': npm({ i18next: '25' }) },
  ],
  ['go-i18n@2', EN, ['Hi {{.Name}}'], { 'go.mod': 'require (\n\tgithub.com/nicksnyder/go-i18n/v2 v2.4.0\n)' }],
  ['go-fmt', EN, ['Hi %s'], { 'go.mod': 'module shed' }],
  [
    'easy_localization@3',
    'assets/en.json',
    ['{} left'],
    { 'pubspec.yaml': 'dependencies:\n  easy_localization: ^3.0.0' },
  ],
  ['printf', EN, ['Hi %s'], { 'go.mod': 'module shed', 'src/package.json': '{}' }],
  ['plain', EN, [...Array(30).fill('{n, plural, other {#}}'), 'Try {"a": 1}'], {}],
  ['mediawiki', 'i18n/en.json', ['Hi $1'], { 'i18n/qqq.json': '{}' }],
  ['polyglot', EN, ['A pot |||| %{smart_count} pots'], {}],
  ['vscode', 'package.nls.json', ['Hi'], { 'package.json': npm({ i18next: '25' }) }],
  ['plain', EN, NAMES, { 'package.json': 'not JSON' }],
  ['plain', EN, NAMES, { 'package.json': npm({ i18next: '25' }) }],
  ['plain', EN, ['{n, plural, other {#}}', 'Try {"a": 1}', 'Or {"b": 2}'], {}],
  ['icu', EN, ['{n, plural, other {#}}', 'Hi {name}'], {}],
])('%s is found for %s with %j', (expected, path, texts, files) => {
  expect(detect(path, texts, files)).toBe(expected);
});
