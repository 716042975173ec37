import { escapeRegExp } from '../escapes.ts';
import type { Message, Syntax } from '../syntaxes/syntax.ts';
import type { Conventions } from './types.ts';

type Delimiters = NonNullable<Conventions['delimiters']>;

const MAX_NAME = 200;

/** Matches each placeholder between a pair. The longest opening mark is tried first, so `<%=` wins over `<%`. */
export const delimited = (delimiters: Delimiters): RegExp =>
  new RegExp(
    delimiters
      .toSorted(([a], [b]) => b.length - a.length)
      .map(([open, close]) => {
        // A pair such as % and % would otherwise take the words between two percent signs for a name.
        const character = open === close ? '\\S' : '.';
        return `${escapeRegExp(open)}((?:(?!${escapeRegExp(open)})${character}){1,${MAX_NAME}}?)${escapeRegExp(close)}`;
      })
      .join('|'),
    'g',
  );

/** A syntax with the config's further placeholders. They are taken out first, so the syntax finds no fault in them. */
export function withDelimiters(syntax: Syntax, delimiters: Delimiters): Syntax {
  const pattern = delimited(delimiters);
  return {
    ...syntax,
    read(text, source): Message {
      const message = syntax.read(text.replace(pattern, '_'), source);
      const placeholders = new Map(message.placeholders);
      for (const [written, ...names] of text.matchAll(pattern)) placeholders.set(names.join('').trim(), written);
      return { ...message, text, placeholders };
    },
    guide: (locale) =>
      `${syntax.guide(locale)} These are placeholders too: ${delimiters.map(([open, close]) => `${open}name${close}`).join(', ')}.`,
  };
}
