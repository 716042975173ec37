import type { CodeFile } from '../syntax/file.ts';
import type { Grammar, Parse } from '../syntax/parser.ts';
import type { Hints } from '../text/hints.ts';
import type { KeyNaming } from '../text/keys.ts';
import type { Message } from '../text/message.ts';
import type { Phrase } from '../text/phrase.ts';
import type { Edit } from '../wrap/edits.ts';
import type { Strategy } from '../wrap/strategies.ts';
import type { Attribute, Element } from './html.ts';
import type { Island } from './island.ts';

export interface TemplatePhrase extends Phrase {
  /** The element whose text or attribute it is. */
  element?: Element;
  attribute?: Attribute;
  /** The islands inside it, those in its tags' attributes included. */
  islands?: Island[];
}

/** What is the same for every file of one run. */
export interface WriteOptions {
  strategy: Strategy;
  /** The library that the config names for the source file. */
  library?: string;
  files: readonly CodeFile[];
}

/** Writes one library's calls into one file. */
export interface Writer {
  /** The phrase's message, or why it cannot be wrapped. */
  messageOf(phrase: TemplatePhrase): Message | string;
  /** Adds the phrase's edits. For a library that takes its messages from the code, `key` is the message. */
  write(phrase: TemplatePhrase, key: string, edits: Edit[]): void;
  /** What a file with at least one new call needs besides, such as an import. */
  finish?(): Edit[];
  /** Its messages hold their tags as HTML, attributes and all. */
  keepsMarkup?: boolean;
}

export interface Template {
  phrases: TemplatePhrase[];
  /** The first place that could not be parsed. */
  fault?: number;
  naming?(phrase: TemplatePhrase, library?: string): KeyNaming;
  writer(options: WriteOptions): Writer;
}

/** A framework whose text is in templates. It finds its own syntax, and `findMarkupText` makes sentences of the rest. */
export interface TemplateLanguage {
  grammars: readonly Grammar[];
  read(file: CodeFile, parse: Parse, hints?: Hints): Template;
  /** The edits that `file` needs because the templates at `changed` have new calls. */
  follow?(file: CodeFile, changed: ReadonlySet<string>, parse: Parse, options: WriteOptions): Edit[];
}
