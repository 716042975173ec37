import type { Library } from './library.ts';

export const webextension: Library = {
  syntax: 'chrome',
  signs: { path: /(?:^|\/)_locales\/[^/]+\/messages\.json$/ },
  files: { underscoreLocales: true, setName: 'extension' },
};
