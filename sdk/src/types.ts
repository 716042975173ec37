export type Syntax =
  | 'icu'
  | 'i18next'
  | 'rails'
  | 'vue'
  | 'symfony'
  | 'chrome'
  | 'hugo'
  | 'printf'
  | 'laravel'
  | 'polyglot'
  | 'mediawiki'
  | 'plain';

/** One chunk of one locale, as `/cdn/:key/:profile/:chunk.json` gives it. */
export interface Bundle {
  chunk: string;
  locale: string;
  /** Null when there are no strings. */
  syntax: Syntax | null;
  strings: Record<string, string>;
  /** The keys that were filled from each other locale. They follow that locale's plural rules. */
  fallbacks?: Record<string, string[]>;
  /** The keys that are written in each other syntax. */
  syntaxes?: Partial<Record<Syntax, string[]>>;
  profile?: string;
  release?: string;
  commit?: string | null;
}

/** Values by name, or in order for numbered placeholders. `count` chooses the plural form. */
export type Variables = Readonly<Record<string, unknown>> | readonly unknown[];

/** The message with its variables filled in, as plain text. For a key that no bundle has, the key. */
export type Translate = (key: string, variables?: Variables) => string;

/** What the loader gives as `window.i18n`. */
export interface BrowserI18n {
  t: Translate;
  /** Resolves once the tag's chunks are read and the page is filled. It never rejects. */
  ready: Promise<void>;
  /** Loads one more chunk, and fills the page again. */
  prefetch(chunk: string): Promise<void>;
  /** Fills `data-label` elements that were added or changed since. */
  fill(): void;
}
