import type { Dialect, Message } from './dialect.ts';
import { dialectOf } from './dialects.ts';
import { type Markup, readMarkup } from './markup.ts';
import type { Unit } from './types.ts';

export interface SourceText {
  message: Message;
  markup: Markup;
}

/** A unit's source, read once however many locales are compared with it. */
export interface ParsedSource {
  dialect: Dialect;
  /** Each form, by its text. */
  texts: ReadonlyMap<string, SourceText>;
  isBroken: boolean;
  /** The placeholders and the tags of all forms. */
  names: ReadonlySet<string>;
  markup: Markup;
}

const cache = new WeakMap<Unit, ParsedSource>();

function readSource(unit: Unit): ParsedSource {
  const dialect = dialectOf(unit);
  const messages = unit.entries.map(({ value }) => dialect.read(value));
  return {
    dialect,
    texts: new Map(messages.map((message) => [message.text, { message, markup: readMarkup(message.prose) }])),
    isBroken: messages.some(({ fault }) => fault),
    names: new Set(messages.flatMap(({ placeholders }) => [...placeholders.keys()])),
    markup: readMarkup(messages.map(({ prose }) => prose).join('\n')),
  };
}

export function sourceOf(unit: Unit): ParsedSource {
  let source = cache.get(unit);
  if (!source) {
    source = readSource(unit);
    cache.set(unit, source);
  }
  return source;
}

export function messageOfSource(unit: Unit, text: string): Message {
  const { texts, dialect } = sourceOf(unit);
  return texts.get(text)?.message ?? dialect.read(text);
}
