import { icuWithoutTags } from '../syntaxes/icu/dialects.ts';
import { namedSyntax } from '../syntaxes/named.ts';
import type { Library } from './library.ts';

/** A plural or select is a message of its own, in which an apostrophe quotes nothing. */
const choice = icuWithoutTags((text) => text.replaceAll("'", '’'));

/** The JSON that `ng extract-i18n --format json` writes. */
export const angular: Library = {
  syntax: 'plain',
  dialect: {
    ...namedSyntax({ placeholder: /\{\$([^{}]*)\}/g, example: '{$INTERPOLATION}', isExact: true }),
    instead: (text) => (/^\s*\{VAR_(?:PLURAL|SELECT)/.test(text) ? choice : undefined),
  },
  signs: {
    packages: { 'package.json': ['@angular/localize'] },
    loads: /(?:^|\/)messages[^/]*\.json$/,
    text: /\{\$(?:INTERPOLATION|PH|START_[A-Z_]+)(?:_\d+)?\}/,
  },
  files: { messagesUnder: 'translations' },
};
