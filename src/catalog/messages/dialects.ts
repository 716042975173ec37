import { chrome } from '../syntaxes/chrome.ts';
import { hugo } from '../syntaxes/hugo.ts';
import { i18next } from '../syntaxes/i18next.ts';
import { ICU_ARGUMENT, icu } from '../syntaxes/icu.ts';
import { printf } from '../syntaxes/printf.ts';
import { rails } from '../syntaxes/rails.ts';
import { symfony } from '../syntaxes/symfony.ts';
import { vue } from '../syntaxes/vue.ts';
import type { Dialect } from './dialect.ts';
import type { Syntax, Unit } from './types.ts';

export const DIALECTS: Record<Syntax, Dialect> = { icu, i18next, rails, vue, symfony, chrome, hugo, printf };

/** Symfony keeps ICU messages in `+intl-icu` files, which one path pattern matches along with the others. */
export const dialectOf = ({ syntax, text }: Unit): Dialect =>
  syntax === 'symfony' && ICU_ARGUMENT.test(text) ? icu : DIALECTS[syntax];
