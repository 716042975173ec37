import { gettextSyntax } from '../syntaxes/gettext.ts';
import { icuWithoutTags, respellMessageformat } from '../syntaxes/icu/dialects.ts';
import type { Library } from './library.ts';

/** GNU gettext, and what reads its files in the same way: Django, Babel, WordPress and others. */
export const gettext: Library = {
  syntax: 'printf',
  dialect: gettextSyntax,
  signs: {},
  files: { underscoreLocales: true },
  countName: '*',
  isAllText: true,
};

/** Lingui keeps ICU in PO files, with `<0>` for a component. */
export const lingui: Library = {
  syntax: 'icu',
  dialect: icuWithoutTags(respellMessageformat),
  signs: {
    packages: { 'package.json': ['@lingui/core', '@lingui/cli', '@lingui/react', '@lingui/macro'] },
    loads: /\.pot?$/,
    marker: /^(?:lingui\.config\.[cm]?[jt]s|\.linguirc(?:\.\w+)?)$/,
  },
  tagsAreComponents: true,
  isAllText: true,
};
