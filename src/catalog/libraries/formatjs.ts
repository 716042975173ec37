import type { Library } from './library.ts';

/** `formatjs extract` writes descriptors, whose text field depends on its `--format`. */
export const formatjs: Library = {
  syntax: 'icu',
  signs: {
    packages: { 'package.json': ['@formatjs/intl', 'intl-messageformat', 'vue-intl', 'ember-intl', '@formatjs/cli'] },
  },
  files: { descriptors: { text: ['defaultMessage', 'message', 'string'], description: 'description' } },
};

export const reactIntl: Library = { ...formatjs, signs: { packages: { 'package.json': ['react-intl'] } } };
