import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { root } from '../../scripts/bundle.mjs';
import { RECIPE_NAMES, RECIPES } from '../../src/code/setup/recipes.ts';
import { REACT, VUE } from '../code/apps.js';
import { UNTRANSLATED, withoutCalls } from '../code/untranslated.js';
import { cli } from '../support/cli.js';
import { buildApp, copyExample, installApp, startApp } from '../support/example.js';
import { people } from '../support/loop.js';
import { overStdio } from '../support/mcp.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';
import { startServer } from '../support/server.js';

// They go beside the example's own packages, so that all share one copy of React.
const LIBRARIES = [
  'next-intl@4.16.2',
  'react-i18next@17.1.13',
  'i18next@26.7.2',
  'i18next-http-backend@4.1.3',
  'vue@3.5.48',
  'vue-i18n@11.4.2',
];

let installed;
beforeAll(async () => {
  installed = realpathSync(mkdtempSync(join(tmpdir(), 'localeops-code-')));
  copyExample(installed);
  await installApp(installed, LIBRARIES);
}, 900_000);
afterAll(() => rmSync(installed, { recursive: true, force: true }));

async function localeops({ dir }, ...args) {
  const result = await cli([...args, '--json'], { cwd: dir });
  expect(result.code, result.stdout).toBe(0);
  return result.json();
}

function appWith(files) {
  const dir = tempDir();
  writeFiles(dir, files);
  symlinkSync(join(installed, 'node_modules'), join(dir, 'node_modules'));
  return { dir };
}

const node = (cwd, ...args) =>
  promisify(execFile)(process.execPath, args, { cwd }).catch((error) => {
    throw new Error(error.stdout + error.stderr);
  });

async function typeCheck({ dir }) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowJs: true,
    jsx: 'react-jsx',
    target: 'ES2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    types: ['node'],
  };
  writeFiles(dir, { 'tsconfig.json': { compilerOptions, exclude: ['node_modules', '.out'] } });
  await node(dir, join(root, 'node_modules/typescript/bin/tsc'));
}

/** Vue's own compiler, for esbuild. */
const vueFiles = {
  name: 'vue',
  setup({ onLoad }) {
    onLoad({ filter: /\.vue$/ }, async ({ path }) => {
      const { parse, compileScript, compileTemplate } = createRequire(join(installed, 'x'))('vue/compiler-sfc');
      const { descriptor, errors } = parse(readFileSync(path, 'utf8'));
      expect(errors).toEqual([]);
      const script = compileScript(descriptor, { id: path, genDefaultAs: 'component' });
      const template = compileTemplate({
        id: path,
        filename: path,
        source: descriptor.template.content,
        compilerOptions: { bindingMetadata: script.bindings },
      });
      return {
        contents: `${script.content}\n${template.code}\nexport default { ...component, render };`,
        loader: 'ts',
      };
    });
  },
};

/** What a script that imports the app prints. It must warn of nothing. */
async function printed({ dir }, contents) {
  const outfile = join(dir, '.out/main.mjs');
  await build({
    stdin: { contents, resolveDir: dir, loader: 'jsx' },
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    jsx: 'automatic',
    plugins: [vueFiles],
  });
  const { stdout, stderr } = await node(dir, outfile);
  expect(stderr).toBe('');
  return stdout.replace(/<!--.*?-->/g, '');
}

const PROVIDERS = {
  sdk: `import { bundleOf, loadIcu } from '@localeops/sdk';
    import { I18nProvider } from '@localeops/sdk/react';
    const bundles = [bundleOf(messages, { locale: 'en', syntax: 'icu' })];
    await loadIcu(bundles);
    const app = <I18nProvider labels={{ locale: 'en', bundles }}><App /></I18nProvider>;`,
  'react-i18next': `import i18next from 'i18next';
    import { initReactI18next } from 'react-i18next';
    await i18next.use(initReactI18next).init({ lng: 'en', resources: { en: { translation: messages } }, interpolation: { escapeValue: false } });
    const app = <App />;`,
  'next-intl': `import { NextIntlClientProvider } from 'next-intl';
    const app = <NextIntlClientProvider locale="en" timeZone="UTC" messages={messages}><App /></NextIntlClientProvider>;`,
};

test.each(Object.keys(PROVIDERS))(
  'React code wrapped for %s type-checks, and renders the same HTML',
  async (strategy) => {
    const app = appWith(REACT);
    const render = (setup) =>
      printed(
        app,
        `import { renderToStaticMarkup } from 'react-dom/server'; import { App } from './src/App'; ${setup}; console.log(renderToStaticMarkup(app));`,
      );
    const before = await render('const app = <App />');
    const framework = strategy === 'next-intl' ? 'nextjs' : 'react';
    const { counts } = await localeops(app, 'codemod', '--confirm', '--framework', framework, '--strategy', strategy);
    expect(counts.wrapped).toBeGreaterThan(20);
    expect(await render(`import messages from './locales/en.json'; ${PROVIDERS[strategy]}`)).toBe(before);
    expect((await localeops(app, 'validate')).findings).toEqual([]);
    await typeCheck(app);
  },
);

test('wrapped Vue code renders the same under vue-i18n, but for space that HTML does not show', async () => {
  const app = appWith(VUE);
  const render = async (setup) => {
    const html = await printed(
      app,
      `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import App from './src/App.vue';
      const app = createSSRApp(App); ${setup}; console.log(await renderToString(app));`,
    );
    return html.replace(/<p> /g, '<p>').replace(/ <\/p>/g, '</p>');
  };
  const before = await render('');
  expect((await localeops(app, 'codemod', '--confirm')).counts).toMatchObject({ wrapped: 19, skipped: 3 });
  const setup = `import { createI18n } from 'vue-i18n'; import en from './locales/en.json';
    app.use(createI18n({ legacy: false, locale: 'en', messages: { en } }))`;
  expect(await render(setup)).toBe(before);
});

test('every snippet type-checks against its real library, and those that run alone read the strings', async () => {
  const repo = createRepo({
    'localeops.yml': 'source: en\nfiles:\n  - path: locales/{locale}/{chunk}.json\n',
    'locales/en/index.json': { hello: 'Hello' },
    'locales/en/cart.json': { add: 'Add' },
    'locales/fr/index.json': { hello: 'Bonjour' },
    'locales/fr/cart.json': { add: 'Ajouter' },
  });
  const { url } = await startServer(['dev', repo.dir]);
  const { call } = await overStdio(repo.dir);
  const app = appWith({});
  const save = (folder, { files }) =>
    writeFiles(join(app.dir, folder), Object.fromEntries(files.map(({ path, code }) => [path, code])));
  // The other frameworks are not installed here, so snippets.test.js only parses their code.
  const isInstalled = (name) => RECIPES[name].language === 'typescript' && !/remix|nuxt|svelte|angular/.test(name);
  save('flags', await call('get_sdk_snippet', { framework: 'react', type: 'gate', url, typescript: true }));
  for (const framework of RECIPE_NAMES.filter(isInstalled))
    save(framework, await call('get_sdk_snippet', { framework, url, typescript: true }));
  save('loader', await call('i18n_install_loader', { framework: 'nextjs', url, typescript: true }));
  await typeCheck(app);
  const scripts = [
    "import { loadLabels } from './javascript/i18n'; const { t } = await loadLabels('fr'); console.log(t('hello'), t('cart.add'));",
    "import { i18n, setLocale } from './vue/i18n'; await setLocale('fr'); const { t } = i18n.global; console.log(t('hello'), t('cart.add'));",
    "import i18next from 'i18next'; import { ready } from './react-i18next/i18n'; await ready; const t = await i18next.changeLanguage('fr'); console.log(t('hello'), t('cart:add'));",
  ];
  for (const script of scripts) expect(await printed(app, script)).toContain('Bonjour Ajouter');
});

const PAGES = ['/en', '/en/about', '/en/orders', '/offer/en'];

test('the untranslated example app is scanned, wrapped, translated and merged, and renders both locales', async () => {
  const repo = createRepo();
  copyExample(repo.dir);
  const pages = ['pages/orders.tsx', 'pages/offer/[locale].tsx'].map((path) => [path, withoutCalls(repo.read(path))]);
  const config = `${repo.read('localeops.yml')}translate:\n  provider: pseudo\n`;
  const patient = repo.read('i18n.config.ts').replace('exclude:', 'timeout: 60_000, exclude:');
  repo.commit({ ...UNTRANSLATED, ...Object.fromEntries(pages), 'localeops.yml': config, 'i18n.config.ts': patient });
  // Next.js does not follow a link out of the app, so this last test takes the packages for itself.
  renameSync(join(installed, 'node_modules'), join(repo.dir, 'node_modules'));

  const service = await startServer(['dev', repo.dir]);
  const env = { LOCALEOPS_URL: service.url, LOCALEOPS_PUBLIC_KEY: service.publicKey };
  async function builtPages(paths) {
    rmSync(join(repo.dir, '.next/cache/fetch-cache'), { recursive: true, force: true });
    await buildApp(repo.dir, env);
    const app = await startApp(repo.dir, env);
    onTestFinished(app.stop);
    const bodies = [];
    for (const path of paths) {
      const response = await fetch(app.url + path);
      expect(response.status, app.log()).toBe(200);
      bodies.push(/<body.*<\/body>/s.exec(await response.text())[0].replace(/<script.*?<\/script>|<!--.*?-->/gs, ''));
    }
    await app.stop();
    return bodies;
  }
  const before = await builtPages(PAGES);
  expect(before[0]).toContain('<h1>Welcome, Ada</h1>');

  const { strings } = await localeops(repo, 'scan');
  const { wrapped, skipped, setup } = await localeops(repo, 'codemod', '--confirm');
  expect({ skipped, setup }).toEqual({ skipped: [], setup: [] });
  expect(wrapped.map(({ key }) => key)).toEqual(strings.map(({ key }) => key));
  expect((await localeops(repo, 'scan')).strings).toEqual([]);
  expect((await localeops(repo, 'codemod', '--confirm')).changes).toEqual([]);
  expect(await localeops(repo, 'validate')).toMatchObject({ findings: [], used: wrapped.length });
  repo.commit();
  await localeops(repo, 'sync');
  people(repo).merge();
  await localeops(repo, 'sync');
  expect((await localeops(repo, 'status')).locales.fr).toMatchObject({ translated: wrapped.length, missing: 0 });

  const after = await builtPages([...PAGES, ...PAGES.map((path) => path.replace('/en', '/fr'))]);
  expect(after.slice(0, PAGES.length)).toEqual(before);
  for (const page of after.slice(PAGES.length)) {
    expect(page).toContain('⟦');
    // Only the language switcher's own names are left outside the pseudo-translation's brackets.
    expect(page.replace(/<select.*?<\/select>|⟦.*?⟧/gs, '').replace(/<[^>]*>/g, '')).not.toMatch(/\p{L}/u);
  }
  expect(after[PAGES.length]).toMatch(/<h1>⟦[^<]*Ada⟧<\/h1><p>⟦[^<]*<a href="\/fr\/about">[^<]+<\/a>[^<]*⟧/);
}, 1_800_000);
