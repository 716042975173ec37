import { chrome } from './chrome.ts';
import { hugo } from './hugo.ts';
import { i18next } from './i18next.ts';
import { icu } from './icu/index.ts';
import { plain } from './plain.ts';
import { printf } from './printf.ts';
import { rails } from './rails.ts';
import { symfony } from './symfony.ts';
import type { Syntax } from './syntax.ts';
import { vue } from './vue.ts';

const TABLE = { icu, i18next, rails, vue, symfony, chrome, hugo, printf, plain };

export type SyntaxName = keyof typeof TABLE;
export const SYNTAXES: Record<SyntaxName, Syntax> = TABLE;
export const SYNTAX_NAMES = Object.keys(TABLE) as [SyntaxName, ...SyntaxName[]];

/** The rules of a syntax in a few sentences, for a translation prompt. */
export const syntaxGuide = (syntax: SyntaxName, locale: string): string => SYNTAXES[syntax].guide(locale);
