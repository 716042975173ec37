import { DIALECTS } from './dialects.ts';
import type { Syntax } from './types.ts';

/** The rules of a syntax in a few sentences, for a translation prompt. */
export const syntaxGuide = (syntax: Syntax, locale: string): string => DIALECTS[syntax].guide(locale);
