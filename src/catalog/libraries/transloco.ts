import type { Library } from './library.ts';

const packages = { 'package.json': ['@jsverse/transloco', '@ngneat/transloco'] };

export const transloco: Library = { syntax: 'plain', signs: { packages } };

export const translocoIcu: Library = {
  syntax: 'icu',
  signs: { packages, plugins: ['@jsverse/transloco-messageformat', '@ngneat/transloco-messageformat'] },
};
