import { contains } from '../syntax/node.ts';
import { distinct, flatten, type Part, type Phrase, type Value } from '../text/phrase.ts';
import type { Edit, Slice } from './edits.ts';

/** Allocates a phrase's key. Call it only when the phrase is certain to be wrapped. */
export type KeyOf = (phrase: Phrase) => string;

export interface Wrapped {
  edits: Edit[];
  skipped: { phrase: Phrase; reason: string }[];
}

const HELD = 'It is part of a sentence that was not wrapped.';

/** The distinct values in a phrase, including a plural's count. */
export function valuesOf(parts: readonly Part[]): Value[] {
  const values = flatten(parts).flatMap((part) =>
    part.kind === 'value' ? part : part.kind === 'plural' ? part.count : [],
  );
  return distinct(values);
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

/** Adds a phrase's edit to `edits`. The second sentence of a condition is joined to the first one's edit. */
export function addEdit(
  edits: Edit[],
  { start, end, branch }: Phrase,
  text: (slice: Slice) => string,
  join: (test: string, yes: string, no: string) => string,
): void {
  const first = branch?.side === 'no' ? edits.findLast((edit) => edit.start === start && edit.end === end) : undefined;
  const yes = first?.text;
  if (!first || !branch || typeof yes !== 'function') edits.push({ start, end, text });
  else first.text = (slice) => join(slice(branch.test), yes(slice), text(slice));
}

export const ternary = (test: string, yes: string, no: string): string => `${test} ? ${yes} : ${no}`;

/** Calls `wrap` for each phrase, and lists the skipped ones. A phrase inside a skipped sentence is skipped too. */
export function wrapEach<Each extends Phrase>(
  phrases: readonly Each[],
  wrap: (phrase: Each) => string | undefined,
): Wrapped['skipped'] {
  const skipped: Wrapped['skipped'] = [];
  for (const phrase of phrases) {
    const outer = phrase.kind === 'attribute' ? undefined : skipped.find((each) => contains(each.phrase, phrase));
    const held = phrase.branch && outer?.phrase.branch?.test === phrase.branch.test ? outer.reason : HELD;
    const reason = outer ? held : (phrase.obstacle ?? wrap(phrase));
    if (reason) skipped.push({ phrase, reason });
  }
  return skipped;
}
