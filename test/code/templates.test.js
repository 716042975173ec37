import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../support/cli-in-process.js';
import { tempDir, writeFiles } from '../support/repo.js';
import { ANGULAR, DJANGO, RAILS, SVELTE } from './template-apps.js';

function app(files) {
  const dir = tempDir();
  writeFiles(dir, files);
  return {
    run: async (...args) => (await cli([...args, '--json'], { cwd: dir })).json(),
    read: (path) => readFileSync(join(dir, path), 'utf8'),
  };
}

test.each([
  [
    'jsx_text_literals',
    RAILS,
    'app/views/seeds/index.html.erb',
    '<%= t(".hello_dont_sow_peas_beans", name: @user.name) %>',
  ],
  ['svelte-i18n', SVELTE, 'src/routes/+page.svelte', "<h1>{$translate('home.seedList')}</h1>"],
  ['paraglide', SVELTE, 'src/routes/+page.svelte', 'placeholder={m.home_search_for({ name: user.name })}'],
  ['ngx-translate', ANGULAR, 'src/app/page.component.ts', 'imports: [NoteComponent, UpperCasePipe, TranslatePipe]'],
  ['transloco', ANGULAR, 'src/app/page.component.html', `[attr.aria-label]="'app.findSeeds' | transloco"`],
])(
  '%s: what scan finds is wrapped, the keys check out, and a second run does nothing',
  async (strategy, files, path, call) => {
    const { run, read } = app(files);
    const { strings } = await run('scan');
    const first = await run('codemod', '--confirm', '--strategy', strategy);
    expect(first.skipped).toEqual([]);
    expect(first.wrapped.map(({ text }) => text)).toEqual(strings.map(({ text }) => text));
    expect(read(path)).toContain(call);
    expect((await run('check')).findings).toEqual([]);
    expect(await run('validate')).toMatchObject({ findings: [], used: first.counts.keys });
    expect(await run('codemod', '--strategy', strategy)).toMatchObject({ changes: [], skipped: [] });
  },
);

test.each([
  ['django', DJANGO, 'shop/forms.py', 'gettext("We are 100%% out of %(name)s.") % {"name": name}', 'makemessages'],
  [
    'angular-i18n',
    ANGULAR,
    'src/app/page.component.html',
    '<ng-container i18n>Seed name</ng-container>',
    'extract-i18n',
  ],
])("%s: the text stays in the code for the framework's extractor", async (strategy, files, path, call, command) => {
  const { run, read } = app(files);
  const first = await run('codemod', '--confirm');
  expect(first).toMatchObject({ strategy, skipped: [], counts: { keys: 0 } });
  expect(first.setup.at(-1)).toContain(command);
  expect(read(path)).toContain(call);
  expect(await run('codemod')).toMatchObject({ changes: [], skipped: [] });
});

test.each([
  [RAILS, 'app/views/a/b.html.erb', '<p>It is <% if x %>open<% else %>shut<% end %> today.</p>', 'A condition'],
  [RAILS, 'app/views/a/b.html.erb', '<p>You have <%= pluralize(n, "seed") %>.</p>', 'English plural'],
  [RAILS, 'app/views/a/b.html.erb', '<p>Hello there</p><% if %>', 'cannot be parsed'],
  [DJANGO, 'shop/templates/b.html', '<p>{% if x %}Edit{% else %}Add{% endif %} Seed</p>', 'A condition'],
  [DJANGO, 'shop/templates/b.html', '<option>Large bag</option>', 'submits its text'],
  [DJANGO, 'shop/b.py', 'def f(r):\n    messages.info(r, "Moved %s to %s" % (a, b))\n', 'named placeholders'],
  [DJANGO, 'shop/b.py', 'state = "Out of stock"\n', 'stored'],
  [SVELTE, 'src/B.svelte', '<p>Ask <b>{name}</b> first.</p>', 'inject markup'],
  [ANGULAR, 'src/app/b.html', '<p>You have {n, plural, =1 {a seed} other {seeds}} left.</p>', 'ICU'],
])('what cannot be wrapped safely is left whole, with its reason: %#', async (files, path, text, reason) => {
  const result = await app({ ...files, [path]: text }).run('codemod', path);
  expect(result.changes).toEqual([]);
  expect(result.skipped).toMatchObject([{ reason: expect.stringContaining(reason) }]);
});

test('links in a row are a message each, and a block that is lent to a component has its key in full', async () => {
  const path = 'app/views/posts/show.html.erb';
  const text =
    '<%= link_to a do %>Show<% end %> <%= link_to "Edit", b_path %>\n<%= render "x" do %><p>Hello</p><% end %>';
  const { run, read } = app({ Gemfile: RAILS.Gemfile, [path]: text });
  expect((await run('codemod', '--confirm')).wrapped.map((each) => each.text)).toEqual(['Show', 'Edit', 'Hello']);
  expect(read(path)).toContain('t("posts.show.hello")');
});

test("Angular's pipe goes to the module that declares a component", async () => {
  const { run, read } = app({
    'package.json': { dependencies: { '@angular/core': '17', '@ngx-translate/core': '15' } },
    'src/a.ts': "@Component({ templateUrl: './a.html' })\nexport class A {}\n",
    'src/a.html': '<p>Hello</p>',
    'src/m.ts': "import { A } from './a';\n@NgModule({ declarations: [A] })\nexport class M {}\n",
  });
  const { changes } = await run('codemod', '--confirm');
  expect(changes.map(({ file }) => file).slice(2)).toEqual(['src/a.html', 'src/m.ts']);
  expect(read('src/m.ts')).toContain('imports: [TranslateModule], declarations');
});

test("validate reads Angular's pipes, directives and services", async () => {
  const { findings } = await app({
    'localeops.yml': 'source: en\nfiles:\n  - path: "{locale}.json"\n    library: ngx-translate\n',
    'en.json': { a: 'A', b: 'B', c: 'C', d: 'D', e: 'E', state: { on: 'On' } },
    'a.html': `{{ (x ? 'a' : 'b') | translate }} <i translate="c" [title]="'state.' + x | translate"></i> {{ 'f' | translate }}`,
    'a.ts': "import '@ngx-translate/core';\nthis.translate.instant('d');\n",
  }).run('validate');
  expect(findings.map(({ code, key }) => `${code} ${key}`)).toEqual(['dynamic state.*', 'missing f', 'unused e']);
});

test.each([
  ['app/views/shop/show.html.erb', { Gemfile: "gem 'rails'" }],
  ['shop/templates/show.html', { 'requirements.txt': 'django' }],
])('%s: tags are read as a browser reads them, in any case and with unquoted values', async (path, manifest) => {
  const html = `<DIV>An introduction<P>Read <A HREF=/terms/>our terms</a> today.</P></DIV>
    <Pre>Keep this as it is</Pre> <svg><path d="M0 0"/></svg> <INPUT TYPE=SUBMIT VALUE="Send it">
    <META NAME="Description" CONTENT="The best shop">`;
  const { strings } = await app({ ...manifest, [path]: html }).run('scan');
  expect(strings.map(({ text }) => text)).toEqual([
    'An introduction',
    'Read <a>our terms</a> today.',
    'Send it',
    'The best shop',
  ]);
});
