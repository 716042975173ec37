import { apple as dialect } from '../syntaxes/apple/index.ts';
import type { Library } from './library.ts';

const NUMBER = /%(?:\d{1,3}\$)?(?:\(\w{1,80}\))?(?:#@|[.\d]{0,8}(?:ll?|[qz])?[diuf])/;

/** Foundation and SwiftUI, which read string catalogs and `.strings` files. */
export const apple: Library = {
  syntax: 'printf',
  dialect,
  signs: { loads: /\.(?:xc)?strings$/ },
  files: { setName: 'apple' },
  plurals: ['map'],
  declaresPlurals: true,
  declaresPerLocale: true,
  showsCount: NUMBER,
  keys: { counted: NUMBER },
};
