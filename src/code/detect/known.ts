import type { Ecosystem } from './manifests.ts';

interface EcosystemSigns {
  /** A package, and the framework that it stands for. The more specific come first. */
  frameworks: Record<string, string>;
  /** A package, and the i18n library that it is or brings along. */
  libraries: Record<string, string>;
  /** A file, and the package manager that it stands for. The first that exists counts. */
  managers: Record<string, string>;
  entryPoints: string[];
}

const themselves = (...names: string[]) => Object.fromEntries(names.map((name) => [name, name]));

const scripts = (...stems: string[]) =>
  stems.flatMap((stem) => ['tsx', 'ts', 'jsx', 'js'].map((extension) => `${stem}.${extension}`));

export const KNOWN: Record<Ecosystem, EcosystemSigns> = {
  javascript: {
    frameworks: {
      next: 'nextjs',
      nuxt: 'nuxt',
      '@remix-run/react': 'remix',
      '@sveltejs/kit': 'sveltekit',
      '@angular/core': 'angular',
      '@nestjs/core': 'nestjs',
      'solid-js': 'solid',
      ...themselves('astro', 'gatsby', 'expo', 'react-native', 'react', 'preact', 'vue', 'svelte'),
      ...themselves('express', 'fastify', 'hono'),
    },
    libraries: themselves(
      ...['@localeops/sdk', 'next-intl', 'next-i18next', 'react-i18next', 'i18next', 'react-intl'],
      ...['@nuxtjs/i18n', 'vue-i18n', 'svelte-i18n', '@lingui/core', '@ngx-translate/core', '@angular/localize'],
      ...['@inlang/paraglide-js', '@jsverse/transloco', '@ngneat/transloco'],
    ),
    managers: {
      'pnpm-lock.yaml': 'pnpm',
      'yarn.lock': 'yarn',
      'bun.lock': 'bun',
      'bun.lockb': 'bun',
      'package-lock.json': 'npm',
    },
    entryPoints: [
      ...['', 'src/'].flatMap((base) =>
        scripts(`${base}app/layout`, `${base}app/[locale]/layout`, `${base}pages/_app`, `${base}app/root`),
      ),
      ...scripts('src/main', 'src/index', 'App', 'index', 'server', 'app/javascript/application'),
      ...[
        'app.vue',
        'app/app.vue',
        'src/App.vue',
        'src/routes/+layout.svelte',
        'index.html',
        'public/index.html',
        'src/app.html',
        'src/index.html',
      ],
    ],
  },
  ruby: {
    frameworks: { railties: 'rails', ...themselves('rails', 'sinatra', 'hanami') },
    libraries: { rails: 'i18n', railties: 'i18n', ...themselves('i18n', 'rails-i18n', 'i18n-js') },
    managers: { Gemfile: 'bundler' },
    entryPoints: [
      'config/application.rb',
      ...['erb', 'haml', 'slim'].map((extension) => `app/views/layouts/application.html.${extension}`),
      'config.ru',
    ],
  },
  python: {
    frameworks: themselves('django', 'flask', 'fastapi'),
    libraries: { django: 'django.utils.translation', ...themselves('flask-babel', 'babel', 'python-i18n') },
    managers: {
      'uv.lock': 'uv',
      'poetry.lock': 'poetry',
      Pipfile: 'pipenv',
      'requirements.txt': 'pip',
      'pyproject.toml': 'pip',
      'manage.py': 'pip',
    },
    entryPoints: ['manage.py', 'app.py', 'main.py', 'templates/base.html'],
  },
  php: {
    frameworks: { 'laravel/framework': 'laravel', 'symfony/framework-bundle': 'symfony' },
    libraries: { 'laravel/framework': 'illuminate/translation', ...themselves('symfony/translation') },
    managers: { 'composer.json': 'composer' },
    entryPoints: [
      'public/index.php',
      'templates/base.html.twig',
      'resources/views/layouts/app.blade.php',
      'resources/views/welcome.blade.php',
    ],
  },
  go: {
    frameworks: { 'github.com/gin-gonic/gin': 'gin', 'github.com/labstack/echo': 'echo' },
    libraries: { 'github.com/nicksnyder/go-i18n': 'go-i18n' },
    managers: { 'go.mod': 'go' },
    entryPoints: ['main.go'],
  },
  java: {
    frameworks: { springframework: 'spring', 'androidx.compose': 'compose', 'com.android': 'android' },
    libraries: { springframework: 'spring-context', 'com.android': 'android-resources' },
    managers: {
      'pom.xml': 'maven',
      'build.gradle': 'gradle',
      'build.gradle.kts': 'gradle',
      'settings.gradle': 'gradle',
      'settings.gradle.kts': 'gradle',
    },
    entryPoints: [
      'src/main/resources/application.properties',
      'src/main/resources/application.yml',
      'app/src/main/AndroidManifest.xml',
    ],
  },
  swift: {
    frameworks: themselves('swiftui', 'uikit'),
    libraries: {},
    managers: { Podfile: 'cocoapods', 'Package.swift': 'swiftpm' },
    entryPoints: ['Package.swift'],
  },
};
