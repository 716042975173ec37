import type { SyntaxName } from '../syntaxes/index.ts';
import { hugo } from './hugo.ts';
import { i18next } from './i18next.ts';
import type { Conventions, Library } from './library.ts';
import { rails } from './rails.ts';
import { symfony } from './symfony.ts';
import { webextension } from './webextension.ts';

const LIBRARIES: Record<string, Library> = { i18next, rails, symfony, hugo, webextension };

const bySyntax = new Map(Object.values(LIBRARIES).map((library) => [library.syntax, library]));

/** The library of a file set, a source file or a unit. It has no conventions when the syntax implies no library. */
export const libraryOf = ({ syntax }: { syntax?: SyntaxName }): Conventions => (syntax && bySyntax.get(syntax)) ?? {};
