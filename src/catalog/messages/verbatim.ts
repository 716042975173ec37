import { TAG } from '../syntaxes/markup.ts';

/** What is never translated, in any syntax: placeholders, tags, addresses and entities. */
export const VERBATIM = new RegExp(
  [
    /\{\{(?!PLURAL:|GENDER:)[^{}]*\}\}|%?\{(?!PLURAL:|GENDER:)[^{}\s]*\}|%[A-Za-z_]\w*%/,
    /%(?:\d\$)?[sd]\b|(?<!\S):[a-z]\w+/,
    TAG,
    /\b(?:[a-z]{2,10}:\/\/|www\.|mailto:)[^\s<>"]*/,
    /(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+/,
    /&#?\w+;/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
