import type { Entry, Segment } from '../formats/types.ts';
import type { PluralStyle } from '../libraries/library.ts';
import type { SyntaxName } from '../syntaxes/index.ts';

export type { SyntaxName };

/** What is known of how a file's messages are written, beyond their syntax's name. Stored as JSON. */
export interface Conventions {
  /** The `library` setting. */
  library?: string;
  /** Nothing names the syntax and the strings do not prove it, so an error also needs `plain` to find one. */
  isGuess?: boolean;
  /** The config's further placeholders. */
  delimiters?: readonly (readonly [open: string, close: string])[];
  /** Tokens that translators copy unchanged. A unit has only those that are in its own text. */
  learned?: readonly string[];
}

/** What is checked, counted, translated and withheld as one: a source key, or all the forms of a plural group. */
export interface Unit extends Conventions {
  /** The key; for a plural group, the key of its `other` form. */
  id: string;
  kind: 'single' | 'cardinal' | 'ordinal';
  syntax: SyntaxName;
  /** The source's entries: one, or one for each form. */
  entries: readonly Entry[];
  /** The whole source text, independent of key names and form order. Equal texts mean an unchanged source. Stored. */
  text: string;
  /** False for what is no text to translate or count: empty strings, and format settings such as separators. */
  translatable: boolean;
  /** For a plural group, and for a single message with a count, which a translation may split into forms. */
  plural?: PluralKeys;
  /** Names that the rest of its file shows the app to have. */
  namesInFile?: readonly string[];
  /** Set where the unit stands for keys that only a translation has, such as `invited_female`. */
  context?: string;
}

/** Where the forms of one message can be, in any locale. */
export interface PluralKeys {
  style: PluralStyle;
  /** The key without a form's ending. */
  base: string;
  /** Each ending (`few`, `plural`, `0`, or none for the base itself) to its key. */
  keys: ReadonlyMap<string, string>;
}

/** The units of one source file. */
export interface SourceIndex {
  /** In file order. */
  units: readonly Unit[];
  /** The unit that a key of any locale belongs to, including plural forms and contexts that the source lacks. */
  unitOf(key: string): Unit | undefined;
}

/** One key that a locale needs for a unit. */
export interface Form {
  key: string;
  segments: readonly Segment[];
  /** The source text to translate it from. */
  source: string;
  /** For a plural form: its CLDR category, and numbers that select it. */
  plural?: { category: string; examples: readonly number[] };
}

/** Looks up one locale's value for a key. */
export type Lookup = (key: string) => string | undefined;
