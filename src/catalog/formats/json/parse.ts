import type { Limits } from '../../limits.ts';
import { faultAt, quoted, tooDeep } from '../fault.ts';
import { columnOf, isBlank, lineCounter, lineEnd, matchEnd } from '../text.ts';
import { commentAbove } from '../tree/comments.ts';
import { type Collection, type Member, markDuplicates, type Node, type Tree } from '../tree/nodes.ts';
import type { Segment } from '../types.ts';

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
const ORDINARY = /[^"\\\x00-\x1f]*/y;
/** Most members: a key and a string with no escapes, and no comment before them. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
const SIMPLE_MEMBER = /"[^"\\\x00-\x1f]*": "[^"\\\x00-\x1f]*"/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

/** Steps over blanks and comments. */
export function skipJson(text: string, offset: number): number {
  let at = offset;
  for (;;) {
    while (isBlank(text.charCodeAt(at))) at++;
    if (text[at] !== '/') return at;
    const close = text[at + 1] === '*' ? text.indexOf('*/', at + 2) : -1;
    if (text[at + 1] === '/') at = lineEnd(text, at);
    else if (close >= 0) at = close + 2;
    else return at;
  }
}

/** Reading is most of what a check costs, and this is about twice as fast as jsonc-parser, which reviews edits. */
class JsonParser {
  private at = 0;
  private readonly lineAt: (offset: number) => number;

  constructor(
    private readonly text: string,
    private readonly limits: Limits,
  ) {
    this.lineAt = lineCounter(text);
  }

  document(): Member {
    if (this.next() === undefined) {
      throw faultAt(this.text, 0, 'The file is empty, which is not valid JSON. Restore it, or write {} in it.');
    }
    const top = { name: '', line: 1, start: this.at, lead: this.at, value: this.value(0), comment: undefined };
    if (this.next() !== undefined) this.expected('the end of the file');
    return top;
  }

  private next(): string | undefined {
    this.at = skipJson(this.text, this.at);
    return this.text[this.at];
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private fail(problem: string): never {
    const { text, at } = this;
    const end = Math.min(at, text.trimEnd().length);
    const cause = at >= text.length ? 'the file ends too early. It may be cut off; restore the rest' : problem;
    throw faultAt(text, end, `Invalid JSON at column ${columnOf(text, end) + 1}: ${cause}.`);
  }

  private expected(what: string): never {
    const code = this.text.codePointAt(this.at) ?? 0;
    const found = String.fromCodePoint(code);
    const shown = /[\p{C}\p{Z}]/u.test(found) ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : quoted(found);
    if (this.text.startsWith('```', this.at)) this.fail('this is a Markdown code fence. Remove it');
    const hint = /['‘’“”]/.test(found) ? '. Use straight double quotes' : '';
    this.fail(`expected ${what}, but found ${found === '"' ? 'a quote' : shown}${hint}`);
  }

  private value(depth: number): Node {
    const first = this.next();
    const start = this.at;
    if (first === '{' || first === '[') return this.collection(first === '{' ? 'map' : 'list', depth + 1);
    if (first === '"') {
      const value = this.string();
      return { kind: 'scalar', start, end: this.at, isText: true, value, style: 'double' };
    }
    if (!this.take(LITERAL)) this.expected('a value');
    const value = this.text.slice(start, this.at);
    return { kind: 'scalar', start, end: this.at, isText: false, value, style: 'plain' };
  }

  private string(): string {
    const { text } = this;
    const start = this.at++;
    let escaped = false;
    while (this.take(ORDINARY) && text[this.at] !== '"') {
      escaped = true;
      if (this.take(ESCAPE)) continue;
      if (text[this.at] === '\\') this.fail('unknown escape. Write a backslash as \\\\');
      if (lineEnd(text, this.at) === this.at) this.fail('the string is not closed. Write a line break as \\n');
      this.fail('the string holds a control character. Escape it, such as a tab as \\t');
    }
    this.at++;
    if (!escaped) return text.slice(start + 1, this.at - 1);
    return JSON.parse(text.slice(start, this.at));
  }

  private collection(kind: Collection['kind'], depth: number): Collection {
    const { text } = this;
    if (depth > this.limits.depth) throw faultAt(text, this.at, tooDeep(this.limits));
    const close = kind === 'map' ? '}' : ']';
    const members: Member[] = [];
    const start = this.at++;
    for (let from = this.at; ; from = this.at) {
      const simple = kind === 'map' && this.simpleMember();
      if (!simple && this.next() === close) break;
      members.push(simple || this.member(kind === 'list' ? members.length : undefined, from, depth));
      if (text[this.at] !== ',' && this.next() === close) break;
      if (text[this.at] !== ',') this.expected(`a comma or ${close}`);
      this.at++;
    }
    if (kind === 'map') markDuplicates(members);
    return { kind, start, end: ++this.at, flow: true, members };
  }

  private simpleMember(): Member | undefined {
    const { text } = this;
    let start = this.at;
    while (isBlank(text.charCodeAt(start))) start++;
    const end = matchEnd(SIMPLE_MEMBER, text, start);
    if (end === start) return undefined;
    this.at = end;
    const lead = text.indexOf('"', start + 1) + 2;
    const string = text.slice(lead + 2, end - 1);
    const value: Node = { kind: 'scalar', start: lead + 1, end, isText: true, value: string, style: 'double' };
    return { name: text.slice(start + 1, lead - 2), line: this.lineAt(start), start, lead, value, comment: undefined };
  }

  private member(index: number | undefined, from: number, depth: number): Member {
    const start = this.at;
    const comment = commentAbove(this.text, from, start);
    const line = this.lineAt(start);
    const name: Segment = index ?? this.key();
    return { name, line, start, lead: this.at, value: this.value(depth), comment };
  }

  private key(): string {
    if (this.text[this.at] !== '"') this.expected('a key in double quotes');
    const name = this.string();
    if (this.next() !== ':') this.expected('a colon');
    this.at++;
    return name;
  }
}

/** Accepts comments and trailing commas. */
export function parseJson(text: string, limits: Limits): Tree {
  return { format: 'json', text, top: new JsonParser(text, limits).document(), hasAliases: false, looseLines: 0 };
}
