import type { Library } from './library.ts';

export const svelteI18n: Library = { syntax: 'icu', signs: { packages: { 'package.json': ['svelte-i18n'] } } };
