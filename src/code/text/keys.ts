import { isCategory } from '../../catalog/plurals/cldr.ts';
import type { Message } from './message.ts';
import { camelCase, type Part, snakeCase, wordsOf } from './phrase.ts';

const MOST_WORDS = 5;
const MOST_LETTERS = 32;
const NAMELESS = /^(?:src|app|pages|views|components|routes|index|\+?page|lib|\(.*\)|\[.*\]|@.*)$/;

/** A file's name, or its folder's where the name says nothing: `app/about/page.tsx` is `about`. */
function scopeOf(path: string): string {
  const name = path
    .replace(/(?:\.component)?\.\w+$/, '')
    .split('/')
    .findLast((each) => !NAMELESS.test(each));
  const fallback = /(?:^|\/)(?:\+?page|index)\.\w+$/.test(path) ? 'home' : 'app';
  const scope = camelCase(name?.match(/\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+\d*|\p{Lu}+(?!\p{Ll})\d*|\d+/gu) ?? [fallback]);
  return /^\d/.test(scope) ? `page${scope}` : scope;
}

function slugOf(parts: readonly Part[]): string {
  const plain = wordsOf(parts)
    .replace(/['’]/g, '')
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/giu, '')
    .normalize();
  const words = (plain.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? []).slice(0, MOST_WORDS);
  while (words.length > 1 && words.join('').length > MOST_LETTERS) words.pop();
  const slug = [...camelCase(words)].slice(0, MOST_LETTERS).join('');
  // `one` and `other` would be taken for a plural's forms, and every object has a `constructor`.
  return isCategory(slug) || slug in Object.prototype || /^\d*$/.test(slug) ? `${slug}Text` : slug;
}

/** How a framework names its keys, where that is not `fileName.firstWords`. */
export interface KeyNaming {
  /** `snake` is `scope.first_words`, and `flat` is `scope_first_words`. */
  style?: 'snake' | 'flat';
  scope?: string;
  ending?: string;
}

/** Names new messages. The same text in the same scope gets the same key, and no key is given a second text. */
export class KeyAllocator {
  readonly #values: Map<string, string>;
  readonly #parents = new Set<string>();

  /** `prefix` is empty or ends in a dot. */
  constructor(
    existing: Iterable<readonly [string, string]>,
    private readonly prefix: string,
  ) {
    this.#values = new Map(existing);
    for (const key of this.#values.keys()) this.#noteParents(key);
  }

  #noteParents(key: string): void {
    for (const { index } of key.matchAll(/\.|_(?:one|other)$/g)) this.#parents.add(key.slice(0, index));
  }

  keyFor(path: string, parts: readonly Part[], message: Message, naming: KeyNaming = {}): string {
    const { style, ending: last = '' } = naming;
    let scope = this.prefix + (naming.scope ?? scopeOf(path));
    while (this.#values.has(scope)) scope += 'Texts';
    // Rails would take the text of a key that ends in `html` for markup.
    const slug = style ? snakeCase(slugOf(parts)).replace(/(?<=^|_)html$/, 'html_text') : slugOf(parts);
    const base = style === 'flat' ? `${snakeCase(scope).replaceAll('.', '_')}_${slug}` : `${scope}.${slug}`;
    const forms = Object.entries(message);
    for (let number = 1; ; number++) {
      const key = (number === 1 ? base : `${base}${number}`) + last;
      if (forms.every(([ending, text]) => this.#values.get(key + ending) === text)) return key;
      if (this.#values.has(key) || this.#parents.has(key)) continue;
      for (const [ending, text] of forms) {
        this.#values.set(key + ending, text);
        this.#noteParents(key + ending);
      }
      return key;
    }
  }
}
