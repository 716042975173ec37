import type { Library } from './library.ts';

export const nextIntl: Library = {
  syntax: 'icu',
  signs: { packages: { 'package.json': ['next-intl', 'use-intl'] } },
  files: { rejectsDottedKeys: true },
};
