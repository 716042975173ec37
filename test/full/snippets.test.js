import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { LANGUAGES } from '../../src/code/setup/quoting.ts';
import { RECIPE_NAMES } from '../../src/code/setup/recipes.ts';
import { overHttp, overStdio } from '../support/mcp.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';
import { startServer } from '../support/server.js';

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd })).stdout;

/** javac stops after parsing, since the libraries are not installed. */
const PARSERS = {
  py: (dir, paths) => run(dir, 'python3', '-m', 'py_compile', ...paths),
  rb: (dir, paths) => Promise.all(paths.map((path) => run(dir, 'ruby', '-c', path))),
  php: (dir, paths) => Promise.all(paths.map((path) => run(dir, 'php', '-l', path))),
  go: (dir, paths) => run(dir, 'gofmt', '-e', '-l', ...paths),
  java: (dir, paths) =>
    run(dir, 'javac', '-proc:none', '-XDshould-stop.ifNoError=PARSE', '-XDshould-stop.ifError=PARSE', ...paths),
};

/** What makes a few statements a file of that language. */
const AS_FILE = {
  python: (code) => ({ 'use.py': code }),
  ruby: (code) => ({ 'use.rb': code }),
  php: (code) => ({ 'use.php': `<?php\n${code}` }),
  go: (code) => ({ 'use.go': `package main\nfunc use() {\n${code}\n}\n` }),
  java: (code) => ({ 'Use.java': `class Use { void use() {\n${code}\n} }` }),
  typescript: (code) => ({ 'use.tsx': `async function Use() {\n${code}\n}` }),
};

async function shop() {
  const repo = createRepo({
    'localeops.yml': 'source: en\nfiles:\n  - path: "{locale}/{chunk}.json"\n',
    'en/index.json': { hello: 'Hello', bye: 'Bye' },
    "en/it's $a #{b}.json": { add: 'Add' },
    'fr/index.json': { hello: 'Bonjour à tous' },
  });
  return overHttp(await startServer(['dev', repo.dir]));
}

test("every snippet is parsed by its language's own tool, but for Swift's and Kotlin's", async () => {
  const { call } = await shop();
  const use = { name: 'button"$color', params: ['color', 'class'], success_event: 'bought', success_value: 'total' };
  const requests = [
    ...RECIPE_NAMES.map((framework) => ({ framework })),
    ...LANGUAGES.flatMap((language) => ['gate', 'config', 'experiment'].map((type) => ({ language, type, ...use }))),
    ...['react', 'nextjs'].map((framework) => ({ framework, domain: 'experiment', ...use })),
  ];
  const files = {};
  for (const [at, request] of requests.entries()) {
    const snippet = await call('get_sdk_snippet', request);
    expect(snippet.init).not.toMatch(/growthbook\.io|gb-ingest/);
    const used =
      request.type || request.domain ? AS_FILE[snippet.language]?.(`${snippet.usage}\n${snippet.tracking}`) : {};
    const own = [...snippet.files.map(({ path, code }) => [path, code]), ...Object.entries(used ?? {})];
    for (const [path, code] of own) files[`${at}/${path}`] = code;
  }
  const dir = tempDir();
  writeFiles(dir, files);
  for (const [extension, parse] of Object.entries(PARSERS)) {
    const paths = Object.keys(files).filter((path) => path.endsWith(`.${extension}`));
    expect(paths.length).toBeGreaterThan(3);
    await parse(dir, paths);
  }
  for (const [path, code] of Object.entries(files)) {
    const loader = /\.([jt]sx?)$/.exec(path)?.[1];
    if (loader) expect(transformSync(code, { loader }).warnings, path).toEqual([]);
  }
  writeFiles(dir, { 'Bad.java': 'class Bad { void a( }' });
  await expect(PARSERS.java(dir, ['Bad.java'])).rejects.toThrow();
});

test.each([
  [
    'python',
    'python3',
    '-c',
    'from i18n import translations as t; print(t("fr").gettext("hello"), t("fr").gettext("bye"))',
  ],
  [
    'ruby',
    'ruby',
    '-e',
    'require "./i18n_setup"; LocaleOps.load_release; puts "#{I18n.t(:hello, locale: :fr)} #{I18n.t(:bye)}"',
  ],
  [
    'php',
    'php',
    '-r',
    'require "Symfony/Component/Translation/autoload.php"; require "i18n.php"; $t = localeops_translator("fr"); echo $t->trans("hello"), " ", $t->trans("bye"), "\\n";',
  ],
])('the %s snippet reads a release from a real server', async (language, ...command) => {
  const { files } = await (await shop()).call('get_sdk_snippet', { language });
  const dir = tempDir();
  writeFiles(dir, Object.fromEntries(files.map(({ path, code }) => [path, code])));
  expect(await run(dir, ...command)).toBe('Bonjour à tous Bye\n');
});

test('projects in other languages are detected, and get the snippet of their framework', async () => {
  const repo = createRepo({
    'localeops.yml': 'source: en\nfiles:\n  - path: "{locale}.json"\n',
    'en.json': { a: 'A' },
    'spring/pom.xml': '<parent><groupId>org.springframework.boot</groupId></parent>',
    'spring/src/test/java/ShopTests.java': '',
    'android/app/build.gradle.kts':
      'plugins { id("com.android.application"); kotlin("android") }\nimplementation("androidx.compose.ui:ui")',
    'android/settings.gradle.kts': '',
    'ios/Gemfile': "gem 'fastlane'",
    'ios/Shop.xcodeproj/project.pbxproj': '',
    'ios/Shop/ShopApp.swift': 'import SwiftUI',
    'api/go.mod': 'module shop',
    'api/cart_test.go': '',
    'site/composer.json': { require: { 'laravel/framework': '^11' } },
    'web/package.json': { dependencies: { '@sveltejs/kit': '2' } },
    'web/pnpm-lock.yaml': '',
  });
  const { call, failure } = await overStdio(repo.dir);
  const expected = {
    spring: ['java', 'maven', 'spring', ['src/test/java/ShopTests.java']],
    android: ['kotlin', 'gradle', 'compose', []],
    ios: ['swift', null, 'swiftui', []],
    api: ['go', 'go', 'go', ['cart_test.go']],
    site: ['php', 'composer', 'laravel', []],
  };
  for (const [path, right] of Object.entries(expected)) {
    const found = await call('detect_project', { path });
    const { framework } = await call('get_sdk_snippet', { path });
    expect([found.language, found.package_manager, framework, found.test_files], path).toEqual(right);
  }
  expect(await call('get_sdk_snippet', { path: 'web', type: 'label_render', name: 'cart.title' })).toMatchObject({
    install: 'pnpm add svelte-i18n',
    usage: '{$_("cart.title")}',
  });
  expect(await failure('get_sdk_snippet', { framework: 'rails', language: 'go' })).toContain('rails is for ruby');
});
