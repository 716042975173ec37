import type { Finding } from '../finding.ts';

/** A map key, or a position in an array. */
export type Segment = string | number;

/** One string of a locale file. Empty strings are entries too; numbers, booleans, nulls and Ruby symbols are not. */
export interface Entry {
  /** The file's prefix, then the segments joined with dots. */
  key: string;
  /** The logical path: without a Rails root key, a browser extension's `message` or Hugo's `translation`. */
  segments: readonly Segment[];
  value: string;
  line: number;
  description?: string;
  /** The names that a browser extension's or Flutter's message declares under `placeholders`, or the words that Android protects. */
  placeholders?: readonly string[];
  /** The kind of format string that it is, as gettext flags it: `c-format`, or `none`. */
  format?: string;
  /** It is a plural form in a format that counts only whole numbers, and so has no forms for fractions. */
  countsWholeNumbers?: true;
  /** The file marks this translation as needing work, as gettext's `fuzzy` does. */
  stale?: true;
}

/** How a file arranges its strings. A target is expected to have its source's shape. Stored as JSON. */
export interface FileShape {
  layout: 'tree' | 'chrome' | 'hugo' | 'flat';
  /** Everything sits under one key that names the locale, as in Rails. */
  rooted: boolean;
  /** A message may be an object that holds its text under this name, as with FormatJS's `defaultMessage`. */
  textField?: string;
  /** The messages are under this key, beside a `locale` that names the file's locale. */
  under?: string;
  /** The library that the file itself shows it is written for. */
  library?: string;
  /** The locale of the source texts that the file carries, where it names one. */
  sourceLocale?: string;
}

export interface FilePlace {
  path: string;
  /** Canonical, such as `pt-BR`, however the path spells it. */
  locale: string;
  prefix: string;
  /** The library that loads the file, whose conventions the reading follows. */
  library?: string;
  /** It is a source file in which an empty string stands for its key. */
  keysAreText?: boolean;
  /** It is its group's source file. Where this is unknown, a file that comes with no `shape` is read as one. */
  isSource?: boolean;
}

export type LocaleFile = FilePlace & { bytes: Uint8Array };

/** Without bytes, the file does not exist yet. */
export type TargetFile = FilePlace & { bytes: Uint8Array | undefined };

export interface ParsedFile {
  /** In file order. Each key occurs once. */
  entries: Entry[];
  shape: FileShape;
  findings: Finding[];
  /** One string can show under several keys, so an edit may add keys that it did not name. */
  hasAliases?: boolean;
  /** The source's strings, in a format whose translations carry them. They stand in for a source file that is absent. */
  originals?: () => Entry[];
}

export type ReadResult = ({ ok: true } & ParsedFile) | { ok: false; finding: Finding };

export interface Edit {
  key: string;
  /** Null removes the key. */
  value: string | null;
  /** Where to put a key that neither this file nor its source has, such as a plural form that the source lacks. */
  segments?: readonly Segment[];
  /** The value is one that needs work, so a format that can mark it does. Any other edit takes the mark off. */
  stale?: true;
}

export interface EditResult {
  /** Undefined when there was no file and nothing came to be written. */
  bytes: Uint8Array | undefined;
  /** Edits that were left out, each with its reason. The others are applied. */
  refused: { key: string; message: string }[];
}
