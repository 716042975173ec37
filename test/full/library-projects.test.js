import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { createRepo } from '../support/repo.js';

const npm = (dependencies) => ({ 'package.json': { dependencies } });
const files = (locales, folder = 'locales') =>
  Object.fromEntries(Object.entries(locales).map(([locale, strings]) => [`${folder}/${locale}.json`, strings]));

/** Each is a project with no config: what `check` finds after `init`, and what a pseudo-translation then adds to `file`. */
const PROJECTS = {
  MediaWiki: {
    project: files({
      en: { '@metadata': { authors: ['a'] }, n: '$1 {{PLURAL:$1|jar|jars}}', hi: 'Hi $1', by: 'By $1' },
      fr: { n: '$1 {{PLURAL:$1|pot|pots}}', hi: 'Salut $2' },
      qqq: { n: 'A count' },
    }),
    findings: ['error placeholder hi'],
    added: { by: '⟦Ɓý $1⟧' },
  },
  Laravel: {
    project: {
      'composer.json': { require: { 'laravel/framework': '^11' } },
      ...files({ en: { cut: 'Cut :tree', hi: 'Hi :Name (:count)' }, fr: { cut: 'Coupez :trees' } }, 'lang'),
    },
    findings: ['error placeholder cut'],
    file: 'lang/fr.json',
    added: { hi: '⟦Ĥí :Name (:count)⟧' },
  },
  "Go's verbs": {
    project: files({ en: { ok: 'OK', hi: 'Hi %[1]s, %[2]d' }, fr: { ok: 'OK' } }),
    added: { hi: '⟦Ĥí %[1]s, %[2]d⟧' },
  },
  'a style that only the translations explain': {
    project: files({
      en: { a: 'Hi [[who]]', b: 'Bye [[who]]', c: 'Cut [[tree]]', d: 'By [[who]]' },
      fr: { a: 'Salut [[who]]', b: 'Adieu [[who]]', c: 'Coupez' },
    }),
    findings: ['warning placeholder c'],
    added: { d: '⟦Ɓý [[who]]⟧' },
  },
  'braces with no library': {
    project: files({ en: { a: 'Cut {0}?', b: 'At <host>' }, fr: { a: "Couper '{0}' ?" } }),
    added: { b: '⟦Áţ <host>⟧' },
  },
  'JSON in a vue-i18n 8 message': {
    project: {
      ...npm({ 'vue-i18n': '^8.2.0' }),
      ...files({ en: { a: 'Hi {name}', b: 'As [{"k": 1}]' }, fr: { a: 'Salut {name}' } }),
    },
    added: { b: expect.stringContaining('[{"') },
  },
  'an at sign in vue-i18n 11': {
    project: { ...npm({ 'vue-i18n': '^11' }), ...files({ en: { a: 'Type it' }, fr: { a: 'Tapez @ ici' } }) },
    findings: ['error syntax a'],
  },
  "another plural's name": {
    project: {
      ...npm({ 'vue-i18n': '^11' }),
      ...files({ en: { a: '{v} jar|{v} jars', b: '{n} day|{n} days' }, fr: { b: 'un jour|{v} jours' } }),
    },
    findings: ['warning placeholder b'],
    added: { a: '⟦{v} ĵáŕ⟧|⟦{v} ĵáŕš⟧' },
  },
  'a space in a closing tag': {
    project: files({ en: { a: 'See <1>{{url}}</1>' }, fr: { a: 'Voir <1>{{url}}</ 1>' } }),
  },
  easy_localization: {
    project: {
      'pubspec.yaml': 'dependencies:\n  easy_localization: ^3.0.7\n',
      ...files({ en: { a: '{} in {}', b: 'The {x}' }, fr: { a: '{} dedans', b: "L'{x}" } }),
    },
    findings: ['warning placeholder a'],
  },
  'a context': {
    project: files({ en: { in: '{{name}} is in' }, fr: { in: '{{name}} entré', in_female: '{{nom}} entrée' } }),
    findings: ['error placeholder in_female'],
  },
  'a plural list': {
    project: files({
      en: { n: ['%d jar', '%d jars'] },
      fr: { n: ['%d pot', '%d pots'] },
      ja: { n: ['%d 瓶'] },
      pl: { n: ['%d słój', '%d słoje', '%d słojów'] },
    }),
  },
  'numbered plurals': {
    project: files({
      en: { n: '{{count}} jar', n_plural: '{{count}} jars' },
      fr: { n_0: '{{count}} pot', n_1: '{{count}} de pots', n_2: '{{count}} pots' },
    }),
  },
  Polyglot: {
    project: files({
      en: { n: 'A jar |||| %{smart_count} jars' },
      ru: { n: '%{smart_count} банка |||| %{smart_count} банки' },
    }),
    findings: ['warning plural n'],
    file: 'locales/ru.json',
  },
  'Intl options': { project: files({ en: { a: 'Jar', long: { month: 'long', day: 'numeric' } }, fr: { a: 'Pot' } }) },
};

test.each(Object.entries(PROJECTS))('%s', async (_, { project, findings = [], file = 'locales/fr.json', added }) => {
  const repo = createRepo(project);
  const run = (...args) => cli(args, { cwd: repo.dir });
  expect(await run('init')).toMatchObject({ code: 0 });
  const report = (await run('check', '--json')).json();
  expect(report.findings.map(({ severity, code, key }) => `${severity} ${code} ${key}`)).toEqual(findings);
  await run('translate', '--provider', 'pseudo');
  expect(JSON.parse(repo.read(file))).toEqual({ ...project[file], ...added });
  expect(Object.values((await run('check', '--json')).json().locales).map(({ missing }) => missing)).not.toContain(1);
});
