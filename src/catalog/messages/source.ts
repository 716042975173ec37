import { oncePer } from '../once.ts';
import { SYNTAXES } from '../syntaxes/index.ts';
import { readMarkup } from '../syntaxes/markup.ts';
import type { Message, Syntax } from '../syntaxes/syntax.ts';
import type { Unit } from './types.ts';

/** The syntax that a unit and its translations are written in. */
export const syntaxOf = ({ syntax, text }: Unit): Syntax => SYNTAXES[syntax].instead?.(text) ?? SYNTAXES[syntax];

/** A unit's source, read once however many locales are compared with it. */
export const sourceOf = oncePer((unit: Unit) => {
  const syntax = syntaxOf(unit);
  const messages = unit.entries.map(({ value }) => syntax.read(value));
  return {
    syntax,
    /** Each form, by its text. */
    texts: new Map(messages.map((message) => [message.text, { message, markup: readMarkup(message.prose) }])),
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
