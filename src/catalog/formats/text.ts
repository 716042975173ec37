const isBreak = (code: number) => code === 10 || code === 13;
const isSpace = (code: number) => code === 32 || code === 9;

export const isBlank = (code: number): boolean => isSpace(code) || isBreak(code);

export function lineStart(text: string, offset: number): number {
  let at = offset;
  while (at > 0 && !isBreak(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Where the line's break begins. */
export function lineEnd(text: string, offset: number): number {
  let at = offset;
  while (at < text.length && !isBreak(text.charCodeAt(at))) at++;
  return at;
}

export function nextLineStart(text: string, offset: number): number {
  const end = lineEnd(text, offset);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** Steps back over the line break that ends at `offset`, if one does. */
export function beforeBreak(text: string, offset: number): number {
  if (offset >= 2 && text.startsWith('\r\n', offset - 2)) return offset - 2;
  return isBreak(text.charCodeAt(offset - 1)) ? offset - 1 : offset;
}

export function spacesBefore(text: string, offset: number): number {
  let at = offset;
  while (isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

export function spacesAfter(text: string, offset: number): number {
  let at = offset;
  while (isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** The indent before `offset`, or undefined when something else comes first on its line. */
export function indentBefore(text: string, offset: number): string | undefined {
  const start = spacesBefore(text, offset);
  return start === 0 || isBreak(text.charCodeAt(start - 1)) ? text.slice(start, offset) : undefined;
}

/** The line break that a text uses, going by its first. */
export const firstBreakIn = (text: string): string | undefined => /\r\n?|\n/.exec(text)?.[0];

export const lineBreakOf = (text: string | undefined): string => firstBreakIn(text ?? '') ?? '\n';

/** CRLF if any line ends so, for files in which a lone CR is never written. */
export const crlfOrLf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

export const columnOf = (text: string, offset: number): number => offset - lineStart(text, offset);

/** Gives line numbers for offsets that never decrease, in one pass over the text. */
export function lineCounter(text: string): (offset: number) => number {
  const mark = text.includes('\n') ? '\n' : '\r';
  let line = 1;
  let next = text.indexOf(mark);
  return (offset) => {
    for (; next >= 0 && next < offset; line++) next = text.indexOf(mark, next + 1);
    return line;
  };
}

/** Where the match of a sticky pattern at `offset` ends; `offset` itself if there is none. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}
