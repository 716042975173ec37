import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { overStdio } from '../support/mcp.js';
import { createRepo, tempDir, writeFiles } from '../support/repo.js';

test('each application of a monorepo is told apart', async () => {
  const repo = createRepo({
    'pnpm-lock.yaml': '',
    'web/package.json': { dependencies: { next: '16', react: '19', 'next-intl': '4' } },
    'web/tsconfig.json': {},
    'web/src/app/[locale]/layout.tsx': '',
    'web/messages/en.json': { title: 'Welcome to the shop' },
    'web/messages/de.json': { title: 'Willkommen im Laden' },
    'rails/Gemfile': "source 'https://rubygems.org'\ngem 'rails', '~> 8.0'\n# gem 'sinatra'\n",
    'rails/package.json': { dependencies: { vue: '3', 'vue-i18n': '11' } },
    'rails/config/application.rb': '',
    'rails/config/locales/en.yml': 'en:\n  hello: Hello world\n',
    'site/manage.py': "os.environ.setdefault('DJANGO_SETTINGS_MODULE', 'shop.settings')\n",
    'site/pyproject.toml': '[project]\ndependencies = ["Django>=5.0"]\n',
    'site/uv.lock': '',
    'site/shop/settings.py': '',
    'site/shop/urls.py': '',
    'site/cart/locale/de/LC_MESSAGES/django.po': 'msgid "Your cart"\nmsgstr "Ihr Korb"\n',
    'broken/package.json': '{',
  });
  const { call } = await overStdio(repo.dir);
  const detect = (path) => call('detect_project', { path });

  expect(await detect('web')).toMatchObject({
    language: 'typescript',
    frameworks: ['nextjs', 'react'],
    package_manager: 'pnpm',
    entry_points: ['src/app/[locale]/layout.tsx'],
    i18n_libraries: ['next-intl'],
    locale_files: ['messages/{locale}.json'],
    source_locale: 'en',
    locales: ['de'],
    localeops: { configured: false, git_repository: true, mode: 'embedded' },
    next: expect.stringContaining('i18n_init'),
  });
  expect(await detect(join(repo.dir, 'rails'))).toMatchObject({
    languages: ['ruby', 'javascript'],
    frameworks: ['rails', 'vue'],
    package_manager: 'bundler',
    entry_points: ['config/application.rb'],
    i18n_libraries: ['i18n', 'vue-i18n'],
    locale_files: ['config/locales/{locale}.yml'],
  });
  expect(await detect('site')).toMatchObject({
    language: 'python',
    frameworks: ['django'],
    package_manager: 'uv',
    entry_points: ['manage.py', 'shop/settings.py', 'shop/urls.py'],
    locale_files: ['cart/locale/{locale}/LC_MESSAGES/django.po'],
    unsupported_locale_files: [],
  });
  expect(await detect('broken')).toMatchObject({ language: 'javascript', frameworks: [] });
});

test('a project is set up within one session', async () => {
  const repo = createRepo({ 'locales/en.json': { a: 'Your cart' }, 'locales/fr.json': {} });
  const { call, failure } = await overStdio(repo.dir);
  expect(await failure('i18n_coverage')).toContain('i18n_init');
  await call('i18n_init');
  expect(await failure('i18n_coverage')).toMatch(/commit/i);
  repo.commit();
  expect((await call('i18n_coverage')).profiles['fr:prod'].missing).toBe(1);
  repo.write({ 'localeops.yml': 'sorce: en\n' });
  expect((await call('detect_project')).localeops).toMatchObject({
    configured: true,
    config_path: 'localeops.yml',
    problem: expect.stringContaining('sorce'),
  });
});

test('no path leaves the project, by its name or through a link', async () => {
  const [repo, outside] = [createRepo({ 'a.txt': '' }), tempDir()];
  writeFiles(outside, { 'package.json': { dependencies: { vue: '3' } } });
  symlinkSync(outside, join(repo.dir, 'linked'));
  symlinkSync(join(outside, 'package.json'), join(repo.dir, 'package.json'));
  const { call, failure } = await overStdio(repo.dir);
  for (const path of ['..', outside, 'linked', '.git']) {
    expect(await failure('detect_project', { path })).toContain('outside the project');
  }
  expect(await failure('detect_project', { path: 'a.txt' })).toContain('is no folder');
  expect(await call('detect_project')).toMatchObject({ language: 'unknown', frameworks: [] });
});
