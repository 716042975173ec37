import type { Library } from './library.ts';

const packages = { 'package.json': ['@ngx-translate/core'] };

export const ngxTranslate: Library = { syntax: 'plain', signs: { packages } };

export const ngxTranslateIcu: Library = {
  syntax: 'icu',
  signs: { packages, plugins: ['ngx-translate-messageformat-compiler'] },
};
