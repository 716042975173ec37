import { expect } from 'vitest';

export const en = { hi: 'Hello', bye: 'Goodbye', save: 'Save {name}' };
export const fr = { hi: 'Salut', bye: 'Au revoir', save: 'Enregistrer {name}' };

export const pseudo = expect.stringMatching(/^⟦.*⟧$/);
export const MERGES = ['merge', 'squash', 'rebase'];

export const configIn = (folder = '', more = '') =>
  `source: en\nfiles:\n  - path: "${folder}{locale}.json"\ntranslate: { provider: pseudo }\n${more}`;

/** A project with nothing to translate. */
export const GARDEN = { 'localeops.yml': configIn(), 'en.json': en, 'fr.json': fr };

/** The change that moves the locale files into `i18n/`. */
export const moved = (source = en, french = fr) => ({
  'localeops.yml': configIn('i18n/'),
  'en.json': null,
  'fr.json': null,
  'i18n/en.json': source,
  'i18n/fr.json': french,
});
