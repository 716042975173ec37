import type { Library } from './library.ts';

/** MediaWiki, and the libraries that read its "banana" files. */
export const mediawiki: Library = {
  syntax: 'mediawiki',
  signs: {
    packages: { 'package.json': ['banana-i18n', 'vue-banana-i18n', '@wikimedia/jquery.i18n'] },
    loads: /\.json$/,
    marker: /^qqq\.json$/,
    text: /\{\{(?:PLURAL|GENDER):\s?\$\d/i,
  },
  files: { reservedKeys: ['@metadata'], notLocales: ['qqq'] },
};
