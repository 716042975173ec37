import { messageformat } from '../syntaxes/icu/dialects.ts';
import { namedSyntax } from '../syntaxes/named.ts';
import type { Library } from './library.ts';

const packages = { 'package.json': ['@ngx-translate/core'] };

export const ngxTranslate: Library = {
  syntax: 'plain',
  dialect: namedSyntax({ placeholder: /\{\{\s?([^{}\s]*)\s?\}\}/g, example: '{{name}}' }),
  signs: { packages },
};

export const ngxTranslateIcu: Library = {
  syntax: 'icu',
  dialect: messageformat(),
  signs: { packages, plugins: ['ngx-translate-messageformat-compiler'] },
};
