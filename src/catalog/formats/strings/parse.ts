import { faultAt, quoted } from '../fault.ts';
import type { Range } from '../splices.ts';
import { indentBefore, lineEnd, matchEnd } from '../text.ts';
import { unescaped } from './text.ts';

type Token = Range & { text: string };

/** `"key" = "value";`, from its key to its semicolon. */
export interface Statement extends Range {
  key: Token;
  /** Undefined in the short form `"key";`, whose value is its key. */
  value: Token | undefined;
  /** The comment on the lines just above it. */
  comment: Token | undefined;
}

export interface Table {
  statements: Statement[];
  /** Where a statement can be added after all the others. */
  end: number;
}

const SPACE = /[\s\ufeff]*/y;
const WORD = /[\w$/:.-]+/y;
const ORDINARY = { '"': /[^"\\]*/y, "'": /[^'\\]*/y };

class Parser {
  private at = 0;
  private comment: Token | undefined;

  constructor(private readonly text: string) {}

  /** Steps over blanks and comments, and gives the next character. */
  private next(): string | undefined {
    const { text } = this;
    for (;;) {
      const start = matchEnd(SPACE, text, this.at);
      this.at = start;
      if (text.startsWith('//', start)) this.at = lineEnd(text, start);
      else if (!text.startsWith('/*', start)) return text[start];
      else {
        this.at = text.indexOf('*/', start + 2) + 2;
        if (this.at < start + 2) throw faultAt(text, start, 'The comment is not closed. End it with */.');
      }
      const words = text.slice(start + 2, text[start + 1] === '*' ? this.at - 2 : this.at);
      this.comment = { start, end: this.at, text: words.trim() };
    }
  }

  private expected(what: string, at = this.at): never {
    const { text } = this;
    const found = String.fromCodePoint(text.codePointAt(this.at) ?? 32);
    const hint = /[‘’“”]/.test(found)
      ? 'Use straight double quotes.'
      : 'Write "key" = "value"; with \\" for a quote inside a text.';
    const cause = this.at < text.length ? `found ${found === '"' ? 'a quote' : quoted(found)}` : 'the file ends';
    throw faultAt(text, Math.min(at, text.trimEnd().length), `Expected ${what}, but ${cause}. ${hint}`);
  }

  private token(what: string): Token {
    const { text } = this;
    const quote = this.next();
    const start = this.at;
    if (quote !== '"' && quote !== "'") {
      this.at = matchEnd(WORD, text, start);
      if (this.at === start) this.expected(what);
      return { start, end: this.at, text: text.slice(start, this.at) };
    }
    let end = matchEnd(ORDINARY[quote], text, start + 1);
    while (text[end] === '\\' && end + 1 < text.length) end = matchEnd(ORDINARY[quote], text, end + 2);
    if (text[end] !== quote) throw faultAt(text, start, `The text is not closed. End it with ${quote}.`);
    this.at = end + 1;
    return { start, end: this.at, text: unescaped(text.slice(start + 1, end)) };
  }

  private statement(): Statement {
    const { text, at: start, comment: last } = this;
    const isAbove =
      last &&
      indentBefore(text, last.start) !== undefined &&
      /^[ \t]*(?:\r\n?|\n)?[ \t]*$/.test(text.slice(last.end, start));
    const key = this.token('a key in double quotes');
    let value: Token | undefined;
    if (this.next() !== ';') {
      if (text[this.at] !== '=') this.expected('= after the key', key.end);
      this.at++;
      value = this.token('a text in double quotes');
      if (this.next() !== ';') this.expected('; after the text', value.end);
    }
    this.comment = undefined;
    return { start, end: ++this.at, key, value, comment: isAbove ? last : undefined };
  }

  table(): Table {
    const { text } = this;
    if (/^\s*(?:<\?xml|<plist|bplist)/.test(text.slice(0, 100))) {
      throw faultAt(text, 0, 'This is a compiled property list. Commit the source that has lines of "key" = "value";.');
    }
    const close = this.next() === '{' ? '}' : undefined;
    if (close) this.at++;
    const statements: Statement[] = [];
    while (this.next() !== close) statements.push(this.statement());
    const end = this.at;
    if (close) this.at++;
    if (this.next() !== undefined) this.expected('the end of the file');
    return { statements, end };
  }
}

export const parseTable = (text: string): Table => new Parser(text).table();
