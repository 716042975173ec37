import { icuWithoutTags } from '../syntaxes/icu/dialects.ts';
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
  hasContexts: true,
  tagsAreComponents: true,
};

/** With `i18next-icu`, plurals are inside the message, and tags are still `<Trans>`'s components. */
export const i18nextIcu: Library = {
  syntax: 'icu',
  dialect: icuWithoutTags(),
  signs: { ...i18next.signs, plugins: ['i18next-icu'] },
  tagsAreComponents: true,
};
