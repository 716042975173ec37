import { javaSyntax } from '../syntaxes/java.ts';
import type { Library } from './library.ts';

/** Java's resource bundles, as Spring's `MessageSource` reads them. MessageFormat is the ancestor of ICU's syntax. */
export const java: Library = {
  syntax: 'icu',
  dialect: javaSyntax,
  signs: {},
  files: { underscoreLocales: true },
};
