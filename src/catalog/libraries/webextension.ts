import type { Library } from './library.ts';

export const webextension: Library = { syntax: 'chrome', files: { underscoreLocales: true, setName: 'extension' } };
