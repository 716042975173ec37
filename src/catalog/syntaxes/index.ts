import { chrome } from './chrome.ts';
import { hugo } from './hugo.ts';
import { i18next } from './i18next.ts';
import { icu } from './icu/index.ts';
import { laravel } from './laravel.ts';
import { mediawiki } from './mediawiki.ts';
import { plain } from './plain.ts';
import { polyglot } from './polyglot.ts';
import { printf } from './printf/index.ts';
import { rails } from './rails.ts';
import { symfony } from './symfony.ts';
import type { Syntax } from './syntax.ts';
import { vue } from './vue.ts';

const TABLE = { icu, i18next, rails, vue, symfony, chrome, hugo, printf, laravel, polyglot, mediawiki, plain };

export type SyntaxName = keyof typeof TABLE;
export const SYNTAXES: Record<SyntaxName, Syntax> = TABLE;
export const SYNTAX_NAMES = Object.keys(TABLE) as [SyntaxName, ...SyntaxName[]];
