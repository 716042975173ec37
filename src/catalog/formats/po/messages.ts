import { FileFault } from '../fault.ts';
import type { Range } from '../splices.ts';

/** A keyword with its strings joined. Its range runs from the keyword to the last closing quote. */
export interface Field extends Range {
  value: string;
  line: number;
}

/** One entry of a PO file. Its range starts at its first comment. */
export interface PoMessage extends Range {
  /** Where its comments end and its first keyword stands. */
  head: number;
  context?: Field;
  id: Field;
  plural?: Field;
  strings: Field[];
  /** Its lines start with `#~`, and gettext does not use it. */
  isObsolete: boolean;
}

const KEYWORD = /msgctxt|msgid_plural|msgid|msgstr(?:[ \t]*\[[ \t]*\d+[ \t]*\])?/y;
const STRING = /"[^"\\\n]*(?:\\(?:\r\n|[\s\S])[^"\\\n]*)*"/y;
const ESCAPE = /(?:\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}))+|\\(\r\n|[\s\S])/g;
const ESCAPED: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '\\': '\\',
  '"': '"',
  '\n': '',
  '\r\n': '',
};

/** Numbered escapes are bytes, and several may make one character. */
function fromBytes(escapes: string): string {
  const codes = escapes.slice(1).split('\\');
  const bytes = Buffer.from(codes.map((code) => (code[0] === 'x' ? Number(`0${code}`) : Number.parseInt(code, 8))));
  const text = bytes.toString();
  return text.includes('\ufffd') ? bytes.toString('latin1') : text;
}

function unescaped(raw: string, line: number): string {
  return raw.replace(ESCAPE, (whole, letter: string | undefined) => {
    const meant = letter === undefined ? fromBytes(whole) : ESCAPED[letter];
    if (meant !== undefined) return meant;
    throw new FileFault(line, `gettext knows no escape ${whole}. Write \\\\ for a backslash, or remove it.`);
  });
}

type Draft = Omit<PoMessage, 'id'> & { id?: Field };

/** Puts a field where it belongs in a message, or says what was expected in its place. */
function place(message: Draft, keyword: string, field: Field): string | undefined {
  const { id, plural, strings } = message;
  if (keyword === 'msgctxt' && !id && !message.context) message.context = field;
  else if (!id) {
    if (keyword !== 'msgid') return 'msgid';
    message.id = field;
  } else if (keyword === 'msgid_plural' && !plural && strings.length === 0) message.plural = field;
  else if (plural) {
    const wanted = `msgstr[${strings.length}]`;
    if (keyword.replace(/[ \t]/g, '') !== wanted) return wanted;
    strings.push(field);
  } else if (strings.length > 0) return 'the next msgid';
  else if (keyword === 'msgstr') strings.push(field);
  else return keyword.startsWith('msgstr') ? 'msgid_plural' : 'msgstr';
  return undefined;
}

/** Reads the entries of a PO file by gettext's grammar, with their positions, which gettext-parser does not give. */
export function readMessages(text: string): PoMessage[] {
  if (!text.includes('\n') && text.includes('\r')) {
    throw new FileFault(1, 'The lines end in CR alone, which gettext does not read. Save the file with LF or CRLF.');
  }
  const messages: PoMessage[] = [];
  let message: Draft | undefined;
  let field: Field | undefined;
  let comments = -1;
  let line = 1;
  let isObsolete = false;

  function endField(): void {
    if (field?.end === -1) throw new FileFault(field.line, 'The keyword has no string. Put one after it, in quotes.');
    field = undefined;
  }
  function endMessage(): void {
    endField();
    if (!message) return;
    const { id, context, strings } = message;
    if (!id || strings.length === 0) {
      const lacking = id ? (message.plural ? 'msgstr[0]' : 'msgstr') : 'msgid';
      throw new FileFault((id ?? context)?.line ?? line, `The entry has no ${lacking}. Add it, or restore the file.`);
    }
    messages.push(message as PoMessage);
    message = undefined;
  }

  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    if (code <= 32) {
      if (code === 10) [line, isObsolete] = [line + 1, false];
      at++;
    } else if (code === 34) {
      STRING.lastIndex = at;
      if (!STRING.test(text)) throw new FileFault(line, 'The string is not closed on its line. End it with a quote.');
      if (!field || !message)
        throw new FileFault(line, 'The string follows no keyword. Put msgid or msgstr before it.');
      const raw = text.slice(at + 1, STRING.lastIndex - 1);
      at = field.end = message.end = STRING.lastIndex;
      field.value += raw.includes('\\') ? unescaped(raw, line) : raw;
      if (raw.includes('\n')) line += raw.split('\n').length - 1;
    } else if (code === 35 && text[at + 1] === '~' && /^#~[ \t]*(?:msg|")/.test(text.slice(at, at + 12))) {
      isObsolete = true;
      at += 2;
    } else if (code === 35) {
      endMessage();
      if (comments < 0) comments = at;
      const end = text.indexOf('\n', at);
      at = end < 0 ? text.length : end;
    } else {
      KEYWORD.lastIndex = at;
      const keyword = KEYWORD.exec(text)?.[0];
      if (!keyword) {
        const found = JSON.stringify(/\S+/.exec(text.slice(at, at + 30))?.[0] ?? text[at]);
        throw new FileFault(line, `${found} is no keyword. Write \\" for a quote in a string, and # before a comment.`);
      }
      endField();
      if (message?.strings.length && (keyword === 'msgid' || keyword === 'msgctxt')) endMessage();
      const head = isObsolete ? text.lastIndexOf('#~', at) : at;
      message ??= { start: comments < 0 ? head : comments, head, end: at, strings: [], isObsolete };
      comments = -1;
      field = { start: at, end: -1, value: '', line };
      const wanted = place(message, keyword, field);
      if (wanted) throw new FileFault(line, `${keyword} stands where ${wanted} belongs. Put the entry in order.`);
      at += keyword.length;
    }
  }
  endMessage();
  return messages;
}

/** The comment lines of a message, each with its `#`. */
export const commentsOf = (text: string, { start, head }: PoMessage): string[] =>
  text.slice(start, head).match(/#[^\r\n]*/g) ?? [];

/** Such as `fuzzy` and `c-format`. */
export function flagsOf(text: string, message: PoMessage): string[] {
  if (!text.slice(message.start, message.head).includes('#,')) return [];
  const lines = commentsOf(text, message).filter((line) => line.startsWith('#,'));
  return lines.flatMap((line) => line.slice(2).match(/[^\s,]+/g) ?? []);
}

export const isHeader = ({ id, context, isObsolete }: PoMessage): boolean => id.value === '' && !context && !isObsolete;
