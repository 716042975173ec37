import type { SyntaxName } from '../syntaxes/index.ts';
import { hugo } from './hugo.ts';
import { i18next } from './i18next.ts';
import type { Library } from './library.ts';
import { rails } from './rails.ts';
import { symfony } from './symfony.ts';
import { webextension } from './webextension.ts';

const LIBRARIES: Record<string, Library> = { i18next, rails, symfony, hugo, webextension };

const bySyntax = new Map(Object.values(LIBRARIES).map((library) => [library.syntax, library]));

/** The library of a file set, a source file or a unit. Some syntaxes imply none, and so have no conventions. */
export const libraryOf = ({ syntax }: { syntax?: SyntaxName }): Partial<Library> =>
  (syntax && bySyntax.get(syntax)) ?? {};
