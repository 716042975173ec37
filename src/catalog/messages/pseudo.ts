import type { GlossaryTerm } from '../config/types.ts';
import type { Syntax } from '../syntaxes/syntax.ts';
import { termsIn } from './glossary.ts';
import { messageOfSource, syntaxOf } from './source.ts';
import type { Form, Unit } from './types.ts';
import { VERBATIM } from './verbatim.ts';

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const ACCENTED = 'áƀçďéƒĝĥíĵķĺɱñóþʠŕšţúṽŵẋýžÁƁÇĎÉƑĜĤÍĴĶĹṀÑÓÞǪŔŠŢÚṼŴẊÝŽ';

const accent = (words: string) => words.replace(/[A-Za-z]/g, (letter) => ACCENTED.charAt(PLAIN.indexOf(letter)));

/** Accents all but placeholders, tags and addresses. Those may overlap, so the two patterns are matched separately. */
function accentAround(text: string, { tokens }: Syntax): string {
  const own = new RegExp(tokens, tokens.unicode ? 'gu' : 'g');
  const kept = [...text.matchAll(own), ...text.matchAll(VERBATIM)].sort((a, b) => a.index - b.index);
  let result = '';
  for (const { index, 0: token } of kept) {
    result += accent(text.slice(result.length, index));
    result += text.slice(result.length, index + token.length);
  }
  return result + accent(text.slice(result.length));
}

/** A stand-in translation that passes every check. The glossary's words for it follow the text, unaccented. */
export function pseudoTranslate(
  unit: Unit,
  form: Form,
  locale: string,
  glossary: readonly GlossaryTerm[] = [],
): string {
  const syntax = syntaxOf(unit);
  const terms = termsIn(messageOfSource(unit, form.source).prose, locale, glossary);
  const note = terms.map(({ translation }) => ` (${translation})`).join('');
  const reword = (text: string) => accentAround(text, syntax);
  const wrap = (text: string) => `⟦${text}${note}⟧`;
  return syntax.rewrite?.(form.source, locale, reword, wrap) ?? wrap(reword(form.source));
}
