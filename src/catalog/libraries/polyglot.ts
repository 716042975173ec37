import type { Library } from './library.ts';

export const polyglot: Library = {
  syntax: 'polyglot',
  signs: {
    packages: { 'package.json': ['node-polyglot', 'ra-i18n-polyglot', 'react-polyglot'] },
    text: /\|\|\|\||%\{smart_count\}/,
  },
};
