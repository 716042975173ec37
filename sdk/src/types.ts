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

export interface Money {
  amount: number;
  /** Such as `EUR`. */
  currency: string;
}

declare global {
  /** Each key's variables. `localeops types` fills it in. */
  interface LocaleOpsMessages {}
}

/** Any string, until `localeops types` has run. Words with a space pass as text that is yet to be extracted. */
export type MessageKey = [keyof LocaleOpsMessages] extends [never]
  ? string
  : keyof LocaleOpsMessages | `${string} ${string}`;

export type VariablesOf<Key> = Key extends keyof LocaleOpsMessages ? LocaleOpsMessages[Key] & Variables : Variables;

/** The variables as an argument, which may be left out if the message has none. */
export type VariablesArgument<Key> =
  Record<never, never> extends VariablesOf<Key> ? [variables?: VariablesOf<Key>] : [variables: VariablesOf<Key>];

/** The message with its variables filled in, as plain text. A key that no bundle has is taken for the message. */
export type Translate = <Key extends MessageKey>(key: Key, ...variables: VariablesArgument<Key>) => string;

/** What the loader gives as `window.i18n`. */
export interface BrowserI18n {
  t(key: string, variables?: Variables): string;
  /** Resolves once the tag's chunks are read and the page is filled. It never rejects. */
  ready: Promise<void>;
  /** Loads one more chunk, and fills the page again. */
  prefetch(chunk: string): Promise<void>;
  /** Fills `data-label` elements that were added or changed since. */
  fill(): void;
}
