import type { Limits } from '../limits.ts';
import type { SyntaxName } from '../syntaxes/index.ts';
import type { Range, SplicedText } from './splices.ts';
import type { Edit, FilePlace, FileShape, ParsedFile, TargetFile } from './types.ts';

export interface DecodedFile {
  text: string;
  /** Turns edited text back into bytes, in the file's own encoding. */
  encode(text: string): Uint8Array;
}

export interface HeldLocales {
  source: string;
  targets: string[];
}

/** An edit in a smaller file: the old and the new text, with the same untouched parts left out of both. */
export type Excerpt = SplicedText & { before: string };

export interface EditJob<Parsed> {
  file: TargetFile;
  /** The model for order and style. It is shared between jobs, so it must not be changed. */
  source: Parsed | undefined;
  /** The source's other translations, for a format that `consultsSiblings`. They are shared too. */
  siblings(): Parsed[];
  limits: Limits;
  /** One for each key. */
  edits: readonly Edit[];
  /** What every key must read as afterwards; null where it must be gone. */
  expected: ReadonlyMap<string, string | null>;
  /** Leaves one edit out, and takes it back out of `expected`. */
  refuse(key: string, message: string): void;
  /** Corrects `expected` for a key that the format must read otherwise, such as one of two forms that share a place. */
  expect(key: string, value: string | null): void;
}

/** Which of its two texts a file that keeps source and translation together is to give. */
export const isSourceFile = (file: FilePlace, shape: FileShape | undefined): boolean => file.isSource ?? !shape;

/** One kind of locale file. `decode`, `locales` and `parse` throw a `FileFault` for a file that cannot be read. */
export interface Format<Parsed extends ParsedFile = ParsedFile> {
  name: string;
  /** In lower case, with the dot. */
  extensions: readonly string[];
  /** For a format whose paths spell locales in a way of their own, as Android's `pt-rBR` does. */
  spelling?: {
    /** Empty for a name that is no locale's, such as Android's `night`. */
    toLocale(spelling: string): string;
    fromLocale(locale: string): string;
    /** The name of a locale's folder, such as `values-{locale}`. */
    folder?: string;
  };
  /** For a format whose source file names no locale: its usual path, and the pattern of its translations' paths. */
  bareSource?: { path: RegExp; targets(path: string): string };
  /** As `bareSource`, for a file that is surely the source only while the project has no translations. */
  loneSource?: Format['bareSource'];
  /** The syntax of its messages, unless the config gives one. Default: detected from the strings. */
  syntax?: SyntaxName;
  /** The library that reads its messages, unless the config names one. */
  library?: string;
  /** Its own tools leave out a translation that is marked as needing work, so such a one is not checked or released. */
  hidesMarked?: boolean;
  /** Only for a format that keeps all locales in one file: those that a file has, in canonical spelling. */
  locales?(text: string, limits: Limits): HeldLocales;
  /** An edit may take from the other translations what neither the file nor its source shows. */
  consultsSiblings?: boolean;
  /** Default: UTF-8 or UTF-16. */
  decode?(bytes: Uint8Array): DecodedFile;
  /** Gives the strings of `file.locale`. A target comes with its source's `shape`. `isSourceFile` tells the two apart. */
  parse(text: string, file: FilePlace, shape: FileShape | undefined, limits: Limits): Parsed;
  /** A faster way to what `parse` gives for a target that is only read. Undefined where it does not apply. */
  readQuickly?(text: string, file: FilePlace, shape: FileShape, limits: Limits): ParsedFile | undefined;
  /** The text that a new file starts from. */
  blank(source: Parsed | undefined, file: FilePlace): string;
  /** Gives ways to write the edits, the best first. The first that reads back is used. It may change `parsed`. */
  splice(parsed: Parsed, job: EditJob<Parsed>): (() => SplicedText)[];
  /** Spares reading a large file back in full. It may leave out only what cannot bear on how the rest reads. */
  excerpt?(spliced: Parsed, result: SplicedText): Excerpt | undefined;
  /** Whether an independent parser reads the edited file as `parse` did. */
  verify(edited: Parsed, before: Parsed, changes: readonly Range[], limits: Limits): boolean;
}
