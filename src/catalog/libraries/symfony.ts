import { phpIcu } from '../syntaxes/icu/dialects.ts';
import { strictSymfony } from '../syntaxes/symfony.ts';
import type { Library } from './library.ts';

const ICU_DOMAIN = /\+intl-icu\.[^/]+$/;

export const symfony: Library = {
  syntax: 'symfony',
  dialect: strictSymfony,
  handsOver: { path: ICU_DOMAIN, to: 'symfony-icu' },
  signs: {
    packages: { 'composer.json': ['symfony/translation', 'symfony/framework-bundle', 'symfony/symfony'] },
    loads: /(?:^|\/)translations\/|\.ya?ml$/,
    path: ICU_DOMAIN,
  },
  files: { underscoreLocales: true },
};

/** A domain whose name ends in `+intl-icu`, which PHP's MessageFormatter reads. */
export const symfonyIcu: Library = { syntax: 'icu', dialect: phpIcu, signs: {}, files: symfony.files };
