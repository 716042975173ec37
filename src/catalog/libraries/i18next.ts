import type { Library } from './library.ts';

export const i18next: Library = {
  syntax: 'i18next',
  signs: {
    packages: {
      'package.json': [
        'i18next',
        'react-i18next',
        'next-i18next',
        'remix-i18next',
        'i18next-vue',
        'angular-i18next',
        'astro-i18next',
      ],
    },
  },
  plurals: ['suffix', 'legacy'],
  older: [{ before: 21, plurals: ['legacy', 'suffix'] }],
  tagsAreComponents: true,
};
