import type { Library } from './library.ts';

export const symfony: Library = {
  syntax: 'symfony',
  signs: {
    packages: { 'composer.json': ['symfony/translation', 'symfony/framework-bundle', 'symfony/symfony'] },
    loads: /(?:^|\/)translations\/|\.ya?ml$/,
    path: /\+intl-icu\.[^/]+$/,
  },
  files: { underscoreLocales: true },
};
