import type { Library } from './library.ts';

export const laravel: Library = {
  syntax: 'laravel',
  signs: {
    packages: {
      'composer.json': ['laravel/framework', 'illuminate/translation', 'illuminate/support', 'illuminate/contracts'],
    },
    loads: /(?:^|\/)lang\/.*\.json$/i,
  },
  files: { underscoreLocales: true, keysAreSource: true },
};
