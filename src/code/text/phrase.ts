import type { Node, Span } from '../syntax/node.ts';

export interface Value extends Span {
  kind: 'value';
  name: string;
  code: string;
  /** `node` is an expression that may give elements, and `element` is markup. */
  holds: 'text' | 'node' | 'element';
  mayBeAbsent?: boolean;
  expression?: Node;
  /** JSX renders it directly, and would take elements. */
  inMarkup?: boolean;
}

/** An inline element. Its span is its opening tag's. */
export interface Tag extends Span {
  kind: 'tag';
  name: string;
  tag: string;
  parts: Part[];
}

/** `count === 1 ? 'item' : 'items'` */
export interface Plural {
  kind: 'plural';
  count: Value;
  one: string;
  other: string;
  /** The name that stands for it in the sentence, where a constant holds it. */
  alias?: Node;
}

/** `isOver ? 'ended' : 'ends'`. Its sentence becomes two phrases, so no message holds one. */
export interface Choice {
  kind: 'choice';
  test: Node;
  yes: Part[];
  no: Part[];
}

export type Part = { kind: 'text'; text: string } | Value | Tag | Plural | Choice;

/** User-facing text that becomes one message. Its span is what the translation call replaces. */
export interface Phrase extends Span {
  kind: 'text' | 'attribute' | 'literal';
  parts: Part[];
  /** Why it cannot be wrapped, whatever the library. */
  obstacle?: string;
  /** In a script: the element whose text it is, or the string. */
  node?: Node;
  /** It is one of the two sentences that a condition chooses between. They have the same span, and `yes` comes first. */
  branch?: { test: Node; side: 'yes' | 'no' };
  /** The constant at the module's top level that holds it, which has to become a function. */
  constant?: { kind: 'list' | 'metadata'; declarator: Node };
  /** In a Vue template. */
  template?: {
    /** For a plain attribute: the whole attribute, including its name. */
    attribute?: string;
    /** The quote around the directive that holds it. */
    quote?: string;
    /** Per side, whether Vue would drop a space that shows: once the text is a call, and once it is an element. */
    losesSpace?: Record<'before' | 'after', { asCall: boolean; asElement: boolean }>;
  };
}

export const flatten = (parts: readonly Part[]): Part[] =>
  parts.flatMap((part) => (part.kind === 'tag' ? [part, ...flatten(part.parts)] : part));

/** The first of each name. */
export const distinct = <Named extends Value | Tag>(all: readonly Named[]): Named[] =>
  all.filter((each, at) => all.findIndex(({ name }) => name === each.name) === at);

/** The text alone, with `filler` for each value. */
export const wordsOf = (parts: readonly Part[], filler = ' '): string =>
  flatten(parts)
    .map((part) => {
      if (part.kind === 'text') return part.text;
      if (part.kind === 'tag') return part.tag === 'br' ? ' ' : '';
      if (part.kind === 'choice') return wordsOf(part.yes, filler) || wordsOf(part.no, filler);
      return part.kind === 'plural' ? part.other : filler;
    })
    .join('');

export function camelCase(words: readonly string[]): string {
  const lower = words.map((word) => word.toLowerCase());
  return lower.map((word, at) => (at === 0 ? word : word.replace(/^./u, (first) => first.toUpperCase()))).join('');
}

export const snakeCase = (name: string): string => name.replace(/(?<=.)\p{Lu}/gu, '_$&').toLowerCase();

/** Names that some library reads as an option, or as an element that can have no content. */
const RESERVED = /^(?:context|ordinal|lngs?|ns|replace|defaultValue|keyPrefix|constructor|link|input|img|default)$/;

/** Gives each value and tag a name of its own. The same code gets the same name, and a plural's number is `count`. */
export function nameParts(parts: readonly Part[]): void {
  const flat = flatten(parts);
  const counts = flat.flatMap((part) => (part.kind === 'plural' ? part.count : []));
  const owners = new Map<string, unknown>(counts.slice(0, 1).map(({ code }) => ['count', code]));
  for (const part of [...counts, ...flat]) {
    if (part.kind !== 'value' && part.kind !== 'tag') continue;
    const owner = part.kind === 'value' ? part.code : part.tag === 'br' ? '<br>' : part;
    const plain = camelCase(part.name.match(/[A-Z]?[a-z]+\d*|[A-Z]+(?![a-z])\d*/g) ?? ['value']);
    // i18next's types take only a number as `count`.
    const mayBeText = part.kind === 'value' && (part.mayBeAbsent || part.holds !== 'text' || /[('"`]/.test(part.code));
    const isReserved = RESERVED.test(plain) || (plain === 'count' && mayBeText);
    const base = isReserved ? `${plain}${part.kind === 'tag' ? 'Tag' : 'Value'}` : plain;
    let name = [...owners].find(([, other]) => other === owner)?.[0] ?? base;
    for (let next = 2; (owners.get(name) ?? owner) !== owner; next++) name = `${base}${next}`;
    owners.set(name, owner);
    part.name = name;
  }
}
