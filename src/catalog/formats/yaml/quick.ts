import type { Limits } from '../../limits.ts';
import { lineCounter, matchEnd, nextLineStart, spacesAfter, spacesBefore } from '../text.ts';
import { commentAbove } from '../tree/comments.ts';
import { type Collection, type Member, markDuplicates, type Node, type Scalar, type Tree } from '../tree/nodes.ts';
import { blockAt, plainScalar, quotedAt } from './scalar.ts';

/** Tabs, and what YAML forbids or some parsers take for a line break. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: it looks for them
const UNUSUAL = /[\0-\t\v\f\x0e-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/;
const PLAIN = /(?:[^-?:,[\]{}#&*!|>'"%@` \r\n]|[-?:](?=\w))[^:#\r\n]*(?:(?::(?=[^ \r\n])|(?<! )#)[^:#\r\n]*){0,99}/y;
const QUOTED =
  /'[^'\r\n]*(?:''[^'\r\n]*){0,999}'|"[^"\\\r\n]*(?:\\(?:["\\/ 0abefnrtvLNP_]|(?:x|u[\dA-Fa-f]{2}|U000[01][\dA-Fa-f]{2})[\dA-Fa-f]{2})[^"\\\r\n]*){0,999}"/y;
/** Keys that mean more than their name: a merge, Ruby's symbols, and the end of a document. */
const SPECIAL_KEY = /^(?:<<|:|\.\.\.)/;
const MAX_KEY_LENGTH = 1000;

const [LF, CR, SPACE, DOUBLE_QUOTE, HASH, QUOTE, DASH, COLON] = [10, 13, 32, 34, 35, 39, 45, 58];
/** The indent once the text has ended. */
const END = -1;

class Unusual extends Error {}

/** Reads line by line. `at` is the end of the last token; `next` is the first token on a later line, at `indent`. */
class QuickParser {
  private at = 0;
  private next = 0;
  private indent = END;
  private readonly lineAt: (offset: number) => number;

  constructor(
    private readonly text: string,
    private readonly limits: Limits,
  ) {
    this.lineAt = lineCounter(text);
  }

  document(): Member {
    this.seekFrom(0);
    if (this.indent === 0 && this.text.startsWith('---', this.next)) this.endLine(this.next + 3);
    if (this.indent !== 0) throw new Unusual();
    const value = this.collection(1);
    if (this.next < this.text.length) throw new Unusual();
    return { name: '', line: 1, start: value.start, lead: value.start, value, comment: undefined };
  }

  private endsLine(offset: number): boolean {
    if (offset >= this.text.length) return true;
    const code = this.text.charCodeAt(offset);
    return code === LF || code === CR;
  }

  private isMark(offset: number, mark: number): boolean {
    const { text } = this;
    return text.charCodeAt(offset) === mark && (this.endsLine(offset + 1) || text.charCodeAt(offset + 1) === SPACE);
  }

  /** Finds the first line, from the one that starts at `offset`, that is neither blank nor a comment. */
  private seekFrom(offset: number): void {
    const { text } = this;
    for (let line = offset; line < text.length; line = nextLineStart(text, this.next)) {
      this.next = spacesAfter(text, line);
      this.indent = this.next - line;
      if (!this.endsLine(this.next) && text.charCodeAt(this.next) !== HASH) return;
    }
    this.next = text.length;
    this.indent = END;
  }

  /** Takes `end` for the end of its line's last token. */
  private endLine(end: number): void {
    const { text } = this;
    const rest = spacesAfter(text, end);
    if (!this.endsLine(rest) && (rest === end || text.charCodeAt(rest) !== HASH)) throw new Unusual();
    this.at = end;
    this.seekFrom(text.charCodeAt(rest) === LF ? rest + 1 : nextLineStart(text, rest));
  }

  /** Where the scalar that is written on one line from `start` ends; `start` if there is none. */
  private scalarEnd(start: number): number {
    const end = matchEnd(this.isQuote(start) ? QUOTED : PLAIN, this.text, start);
    return end === start ? start : spacesBefore(this.text, end);
  }

  private isQuote(offset: number): boolean {
    const code = this.text.charCodeAt(offset);
    return code === QUOTE || code === DOUBLE_QUOTE;
  }

  private collection(depth: number): Collection {
    if (depth > this.limits.depth) throw new Unusual();
    const { text, indent, next: first } = this;
    const isList = this.isMark(first, DASH);
    const members: Member[] = [];
    while (this.indent === indent && this.isMark(this.next, DASH) === isList) {
      const { next: start } = this;
      const comment = start - this.at > indent + 1 ? commentAbove(text, this.at, start) : undefined;
      const line = this.lineAt(start);
      this.at = start + 1;
      const name = isList ? members.length : this.key(start);
      members.push({ name, line, start, lead: this.at, value: this.value(indent, isList, depth), comment });
    }
    if (this.indent > indent) throw new Unusual();
    if (!isList) markDuplicates(members);
    return { kind: isList ? 'list' : 'map', start: first, end: this.at, flow: false, members };
  }

  private key(start: number): string {
    const { text } = this;
    const end = this.scalarEnd(start);
    if (end === start || end - start > MAX_KEY_LENGTH || !this.isMark(end, COLON)) throw new Unusual();
    this.at = end + 1;
    if (this.isQuote(start)) return quotedAt(text, start, end).value;
    const name = text.slice(start, end);
    if (text.charCodeAt(start) < 65 && SPECIAL_KEY.test(name)) throw new Unusual();
    return name;
  }

  /** What follows the colon or dash of a member at `indent`. */
  private value(indent: number, isItem: boolean, depth: number): Node {
    const { text, at: lead } = this;
    const start = spacesAfter(text, lead);
    if (this.endsLine(start) || text.charCodeAt(start) === HASH) {
      this.endLine(lead);
      const isNested = this.indent > indent || (!isItem && this.indent === indent && this.isMark(this.next, DASH));
      return isNested ? this.collection(depth + 1) : plainScalar(text, lead, lead);
    }
    const end = this.scalarEnd(start);
    if (end === start) return this.block(start, indent);
    if (isItem && this.isMark(end, COLON)) {
      this.next = start;
      this.indent = indent + 1 + start - lead;
      return this.collection(depth + 1);
    }
    this.endLine(end);
    return this.isQuote(start) ? quotedAt(text, start, end) : plainScalar(text, start, end);
  }

  private block(start: number, indent: number): Scalar {
    const scalar = blockAt(this.text, start, indent);
    if (!scalar) throw new Unusual();
    this.endLine(scalar.end);
    return scalar;
  }
}

/**
 * Reads the plain block style that nearly all locale files are in, several times faster than the whole of YAML can be
 * read. Undefined for a text with anything else in it, such as an anchor, brackets, a wrapped line or a mistake.
 */
export function parseQuickly(text: string, limits: Limits): Tree | undefined {
  const hasLoneReturn = text.includes('\r') && /\r(?!\n)/.test(text);
  if (hasLoneReturn || UNUSUAL.test(text) || !text.isWellFormed()) return undefined;
  try {
    return { format: 'yaml', text, top: new QuickParser(text, limits).document(), hasAliases: false, looseLines: 0 };
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    throw error;
  }
}
