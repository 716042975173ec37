// Each function renders the page of an app in test/code/template-apps.js with the real framework.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeFiles } from '../../support/repo.js';

const MODULES = fileURLToPath(new URL('../node_modules', import.meta.url));
const env = { ...process.env, LANG: 'C.UTF-8', PYTHONDONTWRITEBYTECODE: '1', DO_NOT_TRACK: '1' };
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8', timeout: 90_000 });

export const rails = (dir, locale) =>
  run(
    dir,
    'ruby',
    '-e',
    `
require 'logger'
require 'action_controller'
require 'action_view'
require 'action_dispatch/middleware/flash'
require './app/controllers/seeds_controller'
I18n.load_path += Dir['config/locales/*.yml']
I18n.locale = '${locale}'
SeedsController.prepend_view_path 'app/views'
print SeedsController.action(:index).call(Rack::MockRequest.env_for('/', 'rack.session' => {}))[2].body`,
  );

const DJANGO = `
import django
from django.conf import settings
from django.urls import path
settings.configure(ROOT_URLCONF='__main__', LOCALE_PATHS=['locale'], TEMPLATES=[
    {'BACKEND': 'django.template.backends.django.DjangoTemplates', 'DIRS': ['shop/templates']}])
django.setup()
urlpatterns = [path('terms', print, name='terms')]
`;

// Debian's package is for Debian's Python, which need not be the first on the path.
const python = (dir, code) => run(dir, '/usr/bin/python3', '-c', DJANGO + code);

export const manage = (dir, ...args) =>
  python(dir, `from django.core.management import call_command\ncall_command(*${JSON.stringify(args)})`);

export const django = (dir, locale) =>
  python(
    dir,
    `
from django.template.loader import render_to_string
from django.utils import translation
from shop.forms import SeedForm
translation.activate('${locale}')
for count in (1, 3):
    print(render_to_string('index.html', {'user': {'name': '<Ann> & "Bo"'}, 'count': count, 'form': SeedForm({'name': '<Ann>'})}))`,
  );

async function bundled(dir, contents, options) {
  await build({
    stdin: { contents, resolveDir: dir },
    outfile: join(dir, 'dist/page.mjs'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    nodePaths: [MODULES],
    banner: { js: "import { createRequire as made } from 'node:module'; const require = made(import.meta.url);" },
    logLevel: 'silent',
    ...options,
  });
  return (locale) => run(dir, process.execPath, 'dist/page.mjs', locale);
}

const loading = (filter, load) => ({
  name: 'load',
  setup: (plugin) => plugin.onLoad({ filter }, ({ path }) => load(readFileSync(path, 'utf8'), path)),
});

const MESSAGES =
  "const locale = process.argv[2]; const read = (folder) => JSON.parse(require('fs').readFileSync(folder + locale + '.json'));";

async function compileParaglide(dir) {
  writeFiles(dir, {
    'plugin.js': readFileSync(join(MODULES, '@inlang/plugin-message-format/dist/index.js'), 'utf8'),
    'project.inlang/settings.json': {
      baseLocale: 'en',
      locales: ['en', 'bg'],
      telemetry: 'off',
      modules: ['./plugin.js'],
      'plugin.inlang.messageFormat': { pathPattern: './messages/{locale}.json' },
    },
  });
  const { compile } = await import('@inlang/paraglide-js');
  await compile({ project: join(dir, 'project.inlang'), outdir: join(dir, 'src/lib/paraglide') });
}

export async function svelte(dir, library) {
  const { compile } = await import('svelte/compiler');
  if (library === 'paraglide') await compileParaglide(dir);
  const setup = {
    'svelte-i18n':
      "import { addMessages, init } from 'svelte-i18n'; addMessages(locale, read('src/lib/locales/')); init({ fallbackLocale: locale, initialLocale: locale });",
    paraglide: "import { overwriteGetLocale } from '$lib/paraglide/runtime.js'; overwriteGetLocale(() => locale);",
  };
  return bundled(
    dir,
    `${MESSAGES} ${setup[library] ?? ''}
import { render } from 'svelte/server';
import Page from './src/routes/+page.svelte';
for (const isOpen of [true, false]) console.log(render(Page, { props: { user: { name: '<Ann> & "Bo"' }, isOpen } }).body);`,
    {
      alias: { $lib: join(dir, 'src/lib') },
      plugins: [loading(/\.svelte$/, (text) => ({ contents: compile(text, { generate: 'server' }).js.code }))],
    },
  );
}

const ANGULAR = {
  'ngx-translate': `import { provideTranslateService, TranslateLoader } from '@ngx-translate/core';
providers.push(provideTranslateService({ defaultLanguage: locale, loader: { provide: TranslateLoader, useClass: Loader } }));`,
  transloco: `import { provideTransloco } from '@jsverse/transloco';
providers.push(provideTransloco({ config: { defaultLang: locale, availableLangs: [locale] }, loader: Loader }));`,
  // This is the hook that loadTranslations sets. A part may start with a placeholder's name between colons.
  'angular-i18n': `if (locale !== 'en') $localize.translate = (parts, values) => {
  const texts = parts.map((part) => part.replace(/^:[^:]*:|[a-z]/gi, (found) => (found.length > 1 ? found : 'ж')));
  return [Object.assign(texts, { raw: texts }), values];
};`,
};

export function angular(dir, library) {
  const inlined = (text, path) => ({
    loader: 'ts',
    contents: text.replace(
      /templateUrl: '(.*)'/,
      (_, url) => `template: ${JSON.stringify(readFileSync(join(dirname(path), url), 'utf8'))}`,
    ),
  });
  return bundled(
    dir,
    `import '@angular/localize/init';
import '@angular/compiler';
import { enableProdMode, provideZonelessChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { of } from 'rxjs';
import { PageComponent } from './src/app/page.component.ts';
${MESSAGES}
class Loader { getTranslation() { return of(read('public/i18n/')); } }
const providers = [provideZonelessChangeDetection(), provideServerRendering()];
${ANGULAR[library] ?? ''}
enableProdMode();
const start = (context) => bootstrapApplication(PageComponent, { providers }, context);
console.log(await renderApplication(start, { document: '<app-page></app-page>' }));`,
    {
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
      plugins: [loading(/\.component\.ts$/, inlined)],
    },
  );
}
