import type { SyntaxName } from '../syntaxes/index.ts';

/** How the forms of a plural are named: `pot.other`; `pot_other`; or i18next's older `pot_plural` and `pot_0`. */
export type PluralStyle = 'map' | 'suffix' | 'legacy';

/** What a library expects of the files that it loads. */
export interface FileConventions {
  /** It finds a locale's file only under a name such as pt_BR. */
  underscoreLocales?: boolean;
  /** What `init` calls such a file set, when its folders give no better name. */
  setName?: string;
}

/** The code that reads a file set in the app. It decides what is a plural, what is text and what is broken. */
export interface Library {
  syntax: SyntaxName;
  files?: FileConventions;
  /** The ways in which it keeps a plural's forms under keys of their own. The first is its present one. */
  plurals?: readonly PluralStyle[];
  /** The name of the number that chooses a plural form. The default is `count`. */
  countName?: string;
  /** `home: { other: Home }` and `home: Home` are the same message. */
  otherIsBare?: boolean;
  /** A tag that is not HTML names a component, which the app must supply. */
  tagsAreComponents?: boolean;
  /** Keys that it gives a meaning to. The patterns must allow for any prefix that the config puts before a key. */
  keys?: {
    /** Their values are settings, such as a decimal separator, and are never translated. */
    settings?: RegExp;
    /** `""` is a real value for them. */
    mayBeBlank?: RegExp;
    /** They are looked up with a count, although their texts show none. */
    counted?: RegExp;
    /** It looks them up by itself, so the app's code need not mention them. */
    own?: RegExp;
    /** The values that it passes to them, whether or not the source uses those. */
    supplied?: readonly [keys: RegExp, names: readonly string[]][];
  };
}
