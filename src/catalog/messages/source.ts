import { SYNTAXES } from '../syntaxes/index.ts';
import { type Markup, readMarkup } from '../syntaxes/markup.ts';
import type { Message, Syntax } from '../syntaxes/syntax.ts';
import type { Unit } from './types.ts';

export interface SourceText {
  message: Message;
  markup: Markup;
}

/** A unit's source, read once however many locales are compared with it. */
export interface ParsedSource {
  syntax: Syntax;
  /** Each form, by its text. */
  texts: ReadonlyMap<string, SourceText>;
  isBroken: boolean;
  /** The placeholders and the tags of all forms. */
  names: ReadonlySet<string>;
  markup: Markup;
}

/** The syntax that a unit and its translations are written in. */
export const syntaxOf = ({ syntax, text }: Unit): Syntax => SYNTAXES[syntax].instead?.(text) ?? SYNTAXES[syntax];

const cache = new WeakMap<Unit, ParsedSource>();

function readSource(unit: Unit): ParsedSource {
  const syntax = syntaxOf(unit);
  const messages = unit.entries.map(({ value }) => syntax.read(value));
  return {
    syntax,
    texts: new Map(messages.map((message) => [message.text, { message, markup: readMarkup(message.prose) }])),
    isBroken: messages.some(({ fault }) => fault),
    names: new Set(messages.flatMap(({ placeholders }) => [...placeholders.keys()])),
    markup: readMarkup(messages.map(({ prose }) => prose).join('\n')),
  };
}

export function sourceOf(unit: Unit): ParsedSource {
  const known = cache.get(unit);
  if (known) return known;
  const source = readSource(unit);
  cache.set(unit, source);
  return source;
}

export function messageOfSource(unit: Unit, text: string): Message {
  const { texts, syntax } = sourceOf(unit);
  return texts.get(text)?.message ?? syntax.read(text);
}
