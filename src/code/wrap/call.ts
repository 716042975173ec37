import { contains } from '../syntax/node.ts';
import { flatten, type Part, type Phrase, type Value } from '../text/phrase.ts';
import type { Edit, Slice } from './edits.ts';

/** Allocates a phrase's key. Call it only when the phrase is certain to be wrapped. */
export type KeyOf = (phrase: Phrase) => string;

export interface Wrapped {
  edits: Edit[];
  skipped: { phrase: Phrase; reason: string }[];
}

/** The distinct values in a phrase, including a plural's count. */
export function valuesOf(parts: readonly Part[]): Value[] {
  const values = flatten(parts).flatMap((part) =>
    part.kind === 'value' ? part : part.kind === 'plural' ? part.count : [],
  );
  return values.filter((value, at) => values.findIndex(({ name }) => name === value.name) === at);
}

/** Whether it needs more than a string: it has tags or elements. */
export const isRich = (parts: readonly Part[]): boolean =>
  flatten(parts).some((part) => part.kind === 'tag' || (part.kind === 'value' && part.holds !== 'text'));

export const member = (name: string, code: string): string => (name === code ? name : `${name}: ${code}`);

/** Adds `?? ''` to a value that may be undefined, or the library would show the placeholder instead. */
export function textMember(value: Value, slice: Slice, quote: string): string {
  const code = slice(value);
  if (!value.mayBeAbsent) return member(value.name, code);
  const isLoose = value.expression?.is('binary_expression', 'ternary_expression');
  return member(value.name, `${isLoose ? `(${code})` : code} ?? ${quote}${quote}`);
}

export const objectOf = (members: readonly string[]): string => `{ ${members.join(', ')} }`;

export function stringLiteral(text: string, quote: string): string {
  const json = JSON.stringify(text);
  if (quote === '"' || (text.includes("'") && !text.includes('"'))) return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (sign) => (sign === "'" ? "\\'" : sign === '\\"' ? '"' : sign))}'`;
}

export function callOf(callee: string, key: string, members: readonly string[], quote: string): string {
  return `${callee}(${stringLiteral(key, quote)}${members.length > 0 ? `, ${objectOf(members)}` : ''})`;
}

export const plainCall = (callee: string, key: string, { parts }: Phrase, slice: Slice, quote: string): string =>
  callOf(
    callee,
    key,
    valuesOf(parts).map((value) => textMember(value, slice, quote)),
    quote,
  );

/** Calls `wrap` for each phrase, and lists the skipped ones. A phrase inside a skipped sentence is skipped too. */
export function wrapEach(phrases: readonly Phrase[], wrap: (phrase: Phrase) => string | undefined): Wrapped['skipped'] {
  const skipped: Wrapped['skipped'] = [];
  for (const phrase of phrases) {
    const isHeld = phrase.kind !== 'attribute' && skipped.some((outer) => contains(outer.phrase, phrase));
    const reason = isHeld ? 'It is part of a sentence that was not wrapped.' : (phrase.obstacle ?? wrap(phrase));
    if (reason) skipped.push({ phrase, reason });
  }
  return skipped;
}
