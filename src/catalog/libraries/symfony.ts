import type { Library } from './library.ts';

export const symfony: Library = { syntax: 'symfony', files: { underscoreLocales: true } };
