import type { Node } from '../syntax/node.ts';

/** In a key, it stands for whatever is known only when the code runs. */
export const UNKNOWN = '\0';

/** One key that code may ask for. */
export interface KeyUse {
  start: number;
  /** With any prefix or scope before it. */
  key: string;
  /** Where it is looked for next, as Rails does for a controller's lazy look-up. */
  fallback?: string;
  /** `sdk` names a key in full. The others may leave out its file's prefix, and `ruby` reads Rails' files. */
  via: 'sdk' | 'script' | 'ruby' | 'gettext';
  /** The i18next namespaces to look in. */
  namespaces?: string[];
  /** The code copes without it: it has a default, or only asks whether it exists. */
  isOptional?: boolean;
  /** It is a keyless message. */
  isText?: boolean;
  /** It may name a whole branch. */
  takesBranch?: boolean;
  /** i18next and the SDK add `_<context>`. */
  hasContext?: boolean;
  /** Its `t` was created in code that was not followed, so the key may have any prefix. */
  isRelative?: boolean;
}

const MOST_VARIANTS = 64;

/** Every way to join one choice from each list. Past a limit, the key counts as unknown. */
export function combine(lists: readonly (readonly string[])[], separator = ''): string[] {
  return lists.reduce<string[]>(
    (heads, tails) =>
      heads.length * tails.length > MOST_VARIANTS
        ? heads.map((head) => head + separator + UNKNOWN)
        : heads.flatMap((head) => tails.map((tail) => (head && tail ? head + separator + tail : head + tail))),
    [''],
  );
}

export const branchesOf = (node: Node): Node[] =>
  [node.field('consequence') ?? [], node.field('alternative') ?? []].flat();
