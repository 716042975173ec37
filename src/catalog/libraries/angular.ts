import type { Library } from './library.ts';

/** The JSON that `ng extract-i18n --format json` writes. */
export const angular: Library = {
  syntax: 'plain',
  signs: {
    packages: { 'package.json': ['@angular/localize'] },
    loads: /(?:^|\/)messages[^/]*\.json$/,
    text: /\{\$(?:INTERPOLATION|PH|START_[A-Z_]+)(?:_\d+)?\}/,
  },
  files: { messagesUnder: 'translations' },
};
