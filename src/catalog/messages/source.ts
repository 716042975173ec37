import { isKeylessUnit, KEYLESS_GUIDE } from '../keyless.ts';
import { libraryOf } from '../libraries/index.ts';
import { oncePer } from '../once.ts';
import { SYNTAXES } from '../syntaxes/index.ts';
import { readMarkup } from '../syntaxes/markup.ts';
import type { Message, Syntax } from '../syntaxes/syntax.ts';
import { withDelimiters } from './delimiters.ts';
import type { Conventions, SyntaxName, Unit } from './types.ts';

/** A syntax as a file set's library reads it. */
export function dialectOf(writing: Pick<Conventions, 'library'> & { syntax: SyntaxName }): Syntax {
  const { syntax, dialect } = libraryOf(writing);
  return (syntax === writing.syntax && dialect) || SYNTAXES[writing.syntax];
}

/** The syntax that a unit and its translations are written in. A guess that the unit's own source fails is dropped. */
export function syntaxOf(unit: Pick<Unit, 'syntax' | 'text' | 'entries' | keyof Conventions>): Syntax {
  const extended = (syntax: Syntax) => (unit.delimiters ? withDelimiters(syntax, unit.delimiters) : syntax);
  const dialect = dialectOf(unit);
  const syntax = extended(dialect.instead?.(unit.text, unit.entries) ?? dialect);
  return unit.isGuess && unit.entries.some(({ value }) => syntax.read(value).fault) ? extended(SYNTAXES.plain) : syntax;
}

/** The rules of a unit's syntax in a few sentences, for a translator. */
export function guideOf(unit: Unit, locale: string): string {
  const guide = sourceOf(unit).syntax.guide(locale);
  return isKeylessUnit(unit) ? `${guide} ${KEYLESS_GUIDE}` : guide;
}

/** A unit's source, read once however many locales are compared with it. */
export const sourceOf = oncePer((unit: Unit) => {
  const syntax = syntaxOf(unit);
  const messages = unit.entries.map(({ value }) => syntax.read(value));
  return {
    syntax,
    /** Each form, by its text. */
    texts: new Map(messages.map((message) => [message.text, { message, markup: readMarkup(message.prose) }])),
    /** The shared messages that have passed as translations of the whole unit. */
    passed: [] as Message[],
    isBroken: messages.some(({ fault }) => fault),
    /** The placeholders and the tags of all forms. */
    names: new Set(messages.flatMap(({ placeholders }) => [...placeholders.keys()])),
    markup: readMarkup(messages.map(({ prose }) => prose).join('\n')),
  };
});

export function messageOfSource(unit: Unit, text: string): Message {
  const { texts, syntax } = sourceOf(unit);
  return texts.get(text)?.message ?? syntax.read(text);
}
