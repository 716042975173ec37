import { icuWithoutTags } from '../syntaxes/icu/dialects.ts';
import type { Library } from './library.ts';

export const svelteI18n: Library = {
  syntax: 'icu',
  dialect: icuWithoutTags(),
  signs: { packages: { 'package.json': ['svelte-i18n'] } },
};
