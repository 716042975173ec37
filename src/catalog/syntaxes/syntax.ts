import type { FindingCode } from '../finding.ts';
import type { Entry } from '../formats/types.ts';

/** What one text holds, in terms that all syntaxes share. */
export interface Message {
  text: string;
  /** Why the library cannot read the text, and what to do about it. */
  fault?: string;
  /** The values that the text shows: each name, and how it is written. */
  placeholders: Map<string, string>;
  /** Placeholders that a translation need not show, as they only choose a branch or occur only in a singular. */
  optional?: ReadonlySet<string>;
  /** The placeholder that shows a plural's number, in a syntax whose placeholders have no telling names. */
  count?: string;
  /** Other messages that the text includes, as written. */
  references?: readonly string[];
  /** The text without its placeholders. */
  prose: string;
  /** The syntax checks this text's tags itself, so they are not also checked as HTML. */
  ownsTags?: boolean;
  /** No library is known, so what looks like a placeholder may be text unless the source has it too. */
  isUncertain?: boolean;
  /** A build tool rejects the text if it leaves one of the source's placeholders out. */
  mustShowAll?: boolean;
  /** Part of the text is quoted. The syntax itself reports any placeholder that the quoting hides. */
  hasQuoting?: boolean;
  /** The placeholders that a quotation shows as they are written, where the syntax can name them. It reports those too. */
  quoted?: readonly string[];
  /** This very object stands for every translation with the same marks, and its checks are the same in all locales. */
  isShared?: boolean;
}

/** `broken` is an error. `doubtful` is a warning for a person and an error for a model. `note` is never an error. */
export type Weight = 'broken' | 'doubtful' | 'note';

export interface Problem {
  code: FindingCode;
  weight: Weight;
  message: string;
  /** A tag that the source lacks, which the config may say that the app supplies. */
  tag?: string;
  /** It is about a value that the translation uses and the source does not. */
  isAboutUnknownName?: boolean;
  /** It is about a value that is left out, which a plural form for one number may do. */
  isAboutOmission?: boolean;
}

export const broken = (code: FindingCode, message: string): Problem => ({ code, weight: 'broken', message });
export const doubtful = (code: FindingCode, message: string): Problem => ({ code, weight: 'doubtful', message });

/** Changes words, and leaves whatever looks like a placeholder, tag or address alone. */
export type Reword = (prose: string) => string;

/** How placeholders, markup and plural branches are written inside one message. */
export interface Syntax<M extends Message = Message> {
  /** Matches the characters that mean something in this syntax. A text without any is not checked further. */
  special: RegExp;
  /** Another syntax that a source text, and so its translations, is written in. */
  instead?(text: string, entries?: readonly Entry[]): Syntax | undefined;
  /** `source` is given when reading a translation. */
  read(text: string, source?: M): M;
  /** Whether the library passes a value to this message even where the source does not use it. */
  supplies?(name: string, source: M, entry: Entry, fromFile?: readonly string[]): boolean;
  /** Names that a whole source file shows to be available. `supplies` is given them. */
  namesInFile?(entries: readonly Entry[]): string[];
  /** Problems that only this syntax has. The source is also compared with itself. */
  compare?(source: M, target: M, locale: string, entry: Entry): Problem[];
  /** The text with its words changed and each whole branch wrapped. Without it, the text is one branch. */
  rewrite?(text: string, locale: string, reword: Reword, wrap: Reword): string;
  /** What `reword` must leave alone in this syntax. */
  tokens: RegExp;
  /** The rules, for a translator. */
  guide(locale: string): string;
}

/** A faster `matchAll`, which does not copy the pattern. The pattern must not match the empty string. */
export function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) matches.push(match);
  return matches;
}

/** Takes the matches of a global pattern out of a text. Those that `nameOf` gives a name are placeholders. */
export function scan(text: string, pattern: RegExp, nameOf: (match: RegExpExecArray) => string | undefined): Message {
  const placeholders = new Map<string, string>();
  let prose = '';
  let at = 0;
  for (const match of matchesOf(pattern, text)) {
    const name = nameOf(match);
    if (name !== undefined && !placeholders.has(name)) placeholders.set(name, match[0]);
    prose += `${text.slice(at, match.index)} `;
    at = match.index + match[0].length;
  }
  return { text, placeholders, prose: prose + text.slice(at) };
}

/** The fault of a text that still has an opening mark once its whole placeholders are taken out. */
export function unclosed(prose: string, open: string, close: string, noun = 'placeholder'): string | undefined {
  const at = prose.indexOf(open);
  return at < 0 ? undefined : `The ${noun} at ${excerpt(prose, at)} is not closed. End it with ${close}.`;
}

/** A short piece of a text, to show where a fault is. */
export function excerpt(text: string, at: number): string {
  const characters = [...text.slice(at, at + 60)];
  return `"${characters.slice(0, 24).join('').replace(/\s+/g, ' ')}${characters.length > 24 ? '…' : ''}"`;
}
