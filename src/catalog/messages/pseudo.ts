import type { GlossaryTerm } from '../config/types.ts';
import type { Syntax } from '../syntaxes/syntax.ts';
import { delimited } from './delimiters.ts';
import { termsIn } from './glossary.ts';
import { messageOfSource, syntaxOf } from './source.ts';
import { looksLikeCode, TOKEN } from './tokens.ts';
import type { Form, Unit } from './types.ts';
import { VERBATIM } from './verbatim.ts';

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const ACCENTED = 'áƀçďéƒĝĥíĵķĺɱñóþʠŕšţúṽŵẋýžÁƁÇĎÉƑĜĤÍĴĶĹṀÑÓÞǪŔŠŢÚṼŴẊÝŽ';

const accent = (words: string) => words.replace(/[A-Za-z]/g, (letter) => ACCENTED.charAt(PLAIN.indexOf(letter)));

/** Accents all but placeholders, tags and addresses. Those may overlap, so the patterns are matched separately. */
function accentAround(text: string, { tokens }: Syntax, learned: readonly string[] = []): string {
  const own = new RegExp(tokens, tokens.unicode ? 'gu' : 'g');
  const isKept = ([token]: RegExpMatchArray) => looksLikeCode(token) || learned.includes(token);
  const kept = [...text.matchAll(own), ...text.matchAll(VERBATIM), ...[...text.matchAll(TOKEN)].filter(isKept)].sort(
    (a, b) => a.index - b.index,
  );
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
  const reword = (text: string) => accentAround(text, syntax, unit.learned);
  const wrap = (text: string) => `⟦${text}${note}⟧`;
  // The config's own placeholders may hold what the syntax would read, so each is hidden behind a number.
  const hidden: string[] = [];
  const source = unit.delimiters
    ? form.source.replace(delimited(unit.delimiters), (token) => `\ue000${hidden.push(token) - 1}\ue001`)
    : form.source;
  const text = syntax.rewrite?.(source, locale, reword, wrap) ?? wrap(reword(source));
  return text.replace(/\ue000(\d+)\ue001/g, (mark, at) => hidden[at] ?? mark);
}
