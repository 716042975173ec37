import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { EXAMPLE } from '../support/example.js';
import { createRepo } from '../support/repo.js';

const config = (path, syntax) => ({
  'localeops.yml': `source: en\nfiles:\n  - path: ${path}\n    syntax: ${syntax}\n`,
});

async function findings(files, ...args) {
  const result = await cli(['validate', '--json', ...args], { cwd: createRepo(files).dir });
  return result.json().findings.map(({ code, key, nearest }) => `${code} ${key}${nearest ? ` → ${nearest}` : ''}`);
}

test("the example app's keys are all found, and a key without its chunk's prefix is an error", async () => {
  const repo = createRepo({}, { from: EXAMPLE });
  expect((await cli(['validate', '--json'], { cwd: repo.dir })).json()).toMatchObject({
    total: 17,
    used: 17,
    findings: [],
  });
  repo.write({ 'components/cart.tsx': repo.read('components/cart.tsx').replace("'cart.add'", "'add'") });
  const { code, stdout } = await cli(['validate'], { cwd: repo.dir });
  expect(code).toBe(1);
  expect(stdout).toMatch(/components\/cart.tsx:16 {2}error missing {2}add\n.*the nearest is cart.add\./);
  expect(stdout).toContain('locales/en/cart.json:2  warning unused  cart.add');
});

test('i18next: namespaces, keyPrefix, plurals, context, nesting and dynamic keys', async () => {
  const files = {
    ...config('locales/{locale}/{chunk}.json', 'i18next'),
    'locales/en/common.json': {
      ok: 'OK',
      brand: 'Seeds',
      hello: 'Hi from $t(brand)',
      old: 'Old',
      step_1: 'First',
      days: ['Mo', 'Tu'],
    },
    'locales/en/cart.json': {
      item_one: '{{count}} item',
      item_other: '{{count}} items',
      gone_one: '{{count}} gone',
      gone_other: '{{count}} gone',
      friend_male: 'He',
      form: { title: 'Title', help: '<b>Help</b>', note: 'Note' },
      state: { open: 'Open', shut: 'Shut' },
    },
    'i18n.js': "i18next.init({ defaultNS: 'common' });",
    'cart.tsx': `import { Trans, useTranslation as useText } from 'react-i18next';
      const KEYS = { a: 'ok', b: 'hello' };
      export function Cart({ state, count, which }) {
        const { t } = useText('cart');
        const { t: form } = useText('cart', { keyPrefix: 'form' });
        const [common] = useText();
        // t('in.a.comment')
        return <>
          {t('item', { count })} {t('friend', { context: 'male' })} {t(\`state.\${state}\`)} {t('common:days', { returnObjects: true })}
          {form('title')} {form('titel')} {common(KEYS[which])} {t('ok')} {t('ok', { ns: 'common' })} {common('step')}
          <Trans t={form} i18nKey="help" /> {i18n.exists('maybe')}
        </>;
      }
      const Note = ({ t }) => t('note');`,
    'cart.test.tsx': "t('only.in.a.test');",
  };
  expect(await findings(files)).toEqual([
    'dynamic cart:state.*',
    'missing cart:form.titel → cart.form.title',
    'missing cart:ok → common.ok',
    'missing step → common.step_1',
    'unused cart.gone',
    'unused common.old',
    'unused common.step_1',
  ]);
});

test('next-intl and react-intl', async () => {
  const files = {
    ...config('messages/{locale}.json', 'icu'),
    'messages/en.json': {
      Home: { title: 'T', rich: '<b>R</b>', a: 'A', b: 'B' },
      Nav: { back: 'B' },
      intl: { one: '1', two: '2', three: '3' },
      idle: 'I',
    },
    'page.tsx': `export default async function Page({ x }) {
        const [t, nav] = await Promise.all([getTranslations('Home'), getTranslations({ locale: 'en', namespace: 'Nav' })]);
        return [t('title'), t.rich('rich', {}), t(x ? 'a' : 'b'), nav('back'), nav('title'), t.has('perhaps')];
      }
      function Other() { const t = useTranslations(); return t('Nav'); }`,
    'old.jsx': `const messages = defineMessages({ one: { id: 'intl.one', defaultMessage: 'The first' } });
      export default ({ intl }) => [intl.formatMessage(messages.one), intl.formatMessage({ id: 'intl.two' }), <FormattedMessage id="intl.tree" />];`,
  };
  expect(await findings(files)).toEqual([
    'missing intl.tree → intl.three',
    expect.stringMatching(/^missing Nav.title/),
    'missing Nav → Nav.back',
    'unused intl.three',
    'unused idle',
  ]);
});

test('vue-i18n, in templates and under both APIs', async () => {
  const keys = ['text', 'attr', 'path', 'bound', 'directive', 'setup', 'method', 'linked', 'click', 'idle'];
  const files = {
    ...config('locales/{locale}.json', 'vue'),
    'locales/en.json': { ...Object.fromEntries(keys.map((key) => [key, key])), text: 'See @:linked', list: ['a'] },
    'A.vue': `\ufeff<script setup lang="ts">\r\nconst { t: tr } = useI18n(); // é😀\r\ntr('setup')\r\n</script>\r\n<template>\r\n<p :title="tr('attr')" v-t="'directive'" @click="say($t('click')); go()">é😀 {{ $t('text') }}</p>\r\n<i v-for="x in $tm('list')"/><i18n-t keypath="path" /><i18n-t :keypath="'bound'" />\r\n{{ $t('txet') }}</template>`,
    'B.vue': "<script>export default { methods: { a() { return this.$t('method'); } } };</script>",
  };
  const { findings } = (await cli(['validate', '--json'], { cwd: createRepo(files).dir })).json();
  expect(findings).toMatchObject([
    { file: 'A.vue', line: 8, key: 'txet', nearest: 'text' },
    { code: 'unused', key: 'idle' },
  ]);
});

test('Rails: lazy look-ups in views, partials and controllers, scopes, defaults and plurals', async () => {
  const files = {
    'localeops.yml': 'source: en\nfiles:\n  - path: config/locales/{locale}.yml\n    prefix: server.\n',
    'config/locales/en.yml': `en:
  admin:
    users:
      index: { title: Users, idle: Idle, haml: Haml }
      form: { save: Save }
      create: { done: Done, denied: No }
  seeds: { one: "%{count} seed", other: "%{count} seeds" }
  shop: { cart: { add: Add } }
  kinds: { a: A, b: B }
  activerecord: { models: { user: User } }
`,
    'app/views/admin/users/index.html.erb': `<h1>é😀 t('plain.text') <%= t '.title' %></h1>\r\n<%# t('.comment') %><% if a # why %>\r\n<%= t('.titel') -%><% end %><%= t(:seeds, count: 2) %>`,
    'app/views/admin/users/index.json.haml': "%p= link_to t('.haml'), root_path\n-# t('.comment')\n%p Don't 'worry'\n",
    'app/views/admin/users/_form.html.erb':
      '<%= f.submit t(".save") %> <%= t("kinds.#{kind}") %> <%= t("date.formats.long") %>',
    'app/controllers/admin/users_controller.rb': `class Admin::UsersController < ApplicationController
  def create
    redirect_to root_path, notice: t('.done') + I18n.t(:add, scope: %i[shop cart]) + t('.extra', default: 'x')
  end

  private

  def deny = t('.denied')
end
`,
  };
  const { findings } = (await cli(['validate', '--json'], { cwd: createRepo(files).dir })).json();
  expect(findings).toMatchObject([
    { severity: 'unknown', key: 'admin.users.*.denied' },
    { severity: 'unknown', key: 'kinds.*', message: expect.stringContaining('2 keys') },
    { severity: 'error', line: 3, key: 'admin.users.index.titel', nearest: 'server.admin.users.index.title' },
    { severity: 'warning', key: 'server.admin.users.index.idle' },
  ]);
});

test('a prefix or a namespace that is out of sight makes no key missing, but a name that no key has does', async () => {
  const files = {
    ...config('locales/{locale}/{chunk}.json', 'i18next'),
    'locales/en/common.json': { home: 'Home', nav: { back: 'Back' }, days: ['Mo'] },
    'locales/en/cart.json': { pay: 'Pay', add: 'Add', drop: 'Drop', form: { title: 'Title', note: 'Note' } },
    'a.js': `import i18next, { t as text } from 'i18next';
      i18next.init({ defaultNS: 'common' });
      const inCart = { ns: 'cart' };
      function A() { const { t } = useCartForm(); return [t('title'), t('titel')]; }
      async function B() { const { t } = await getT('cart'); return t('pay'); }
      async function C(options) { const t = await getTranslations({ ...options }); return t('note'); }
      function D(ctx, bad) {
        const { t } = useTranslation();
        return [t('add', inCart), ctx.t('drop'), t(bad ? 'days[0]' : ''), t(($) => $.nav.back), text('home')];
      }`,
  };
  expect(await findings(files)).toEqual(['missing titel → cart.form.title', 'dynamic *.note']);
});

test("Rails: a controller's lazy key falls back to the controller, and a scope may come from options", async () => {
  const files = {
    ...config('config/locales/{locale}.yml', 'rails'),
    'config/locales/en.yml': 'en:\n  users: { saved: Saved }\n  shared: { a: A, b: B, c: C, d: D }\n',
    'app/controllers/users_controller.rb':
      "class UsersController\n  def update = t('.saved') + t('.gone') + t(:a, **options) + t(:b, 'scope': :shared)\nend\n",
    'app/views/users/show.html.erb': "<% with_options scope: 'shared' do %><%= t :c %><% end %><%= t :d %>",
  };
  expect(await findings(files)).toEqual([
    expect.stringMatching(/^missing users.update.gone/),
    expect.stringMatching(/^missing d\b/),
    'unused shared.d',
  ]);
});

test('a wholly dynamic key shields the keys that some string names, and named files call none unused', async () => {
  const files = {
    ...config('"{locale}.json"', 'icu'),
    'en.json': { a: 'A', b: 'B' },
    'a.js': "t('a');",
    'README.md': '',
  };
  expect(await findings(files)).toEqual(['unused b']);
  expect(await findings(files, 'a.js', 'README.md')).toEqual([]);
  expect(await findings({ ...files, 'b.js': 'export const f = (key) => t(key);' })).toEqual(['dynamic *', 'unused b']);
  expect(await findings({ ...files, 'b.js': 'const all = ["b"]; all.map((key) => t(key));' })).toEqual(['dynamic *']);
  expect(await findings({ ...files, 'en.json': '{"a": ' })).toEqual(['parse null']);
});

test('as a pre-commit hook, it stops a commit with a missing key', () => {
  const repo = createRepo({ ...config('"{locale}.json"', 'icu'), 'en.json': { hello: 'Hello', spare: 'Spare' } });
  const hook = `#!/bin/sh\nexec "${process.execPath}" "${process.env.LOCALEOPS_TEST_CLI}" validate\n`;
  writeFileSync(join(repo.dir, '.git/hooks/pre-commit'), hook, { mode: 0o755 });
  expect(() => repo.commit({ 'a.js': "t('helo');" })).toThrow(/the nearest is hello/);
  repo.commit({ 'a.js': "t('hello');" }, 'Greet');
  expect(repo.git('log', '-1', '--format=%s')).toBe('Greet');
});
