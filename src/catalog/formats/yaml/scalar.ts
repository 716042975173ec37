import { CHOMPING_MODE, CORE_SCHEMA, EVENT_ID, getScalarValue, SCALAR_STYLE, type ScalarEvent } from 'js-yaml';
import { beforeBreak, isBlank, lineEnd, lineStart, nextLineStart, spacesAfter } from '../text.ts';
import type { Scalar, ScalarStyle } from '../tree/nodes.ts';

const STYLES = {
  [SCALAR_STYLE.PLAIN]: 'plain',
  [SCALAR_STYLE.SINGLE_QUOTED]: 'single',
  [SCALAR_STYLE.DOUBLE_QUOTED]: 'double',
  [SCALAR_STYLE.LITERAL_BLOCK]: 'literal',
  [SCALAR_STYLE.FOLDED_BLOCK]: 'folded',
} as const;

const STRING_TAGS = new Set(['!', '!!str', '!str', '!<tag:yaml.org,2002:str>']);
const RUBY_SYMBOL = /^:(?:[A-Za-z_][\w.]*[?!]?|".*"|'.*')$/;

export const isBlock = (style: ScalarStyle): boolean => style === 'literal' || style === 'folded';

/** Steps over blanks and comments. */
export function skipYaml(text: string, offset: number): number {
  let at = offset;
  for (;;) {
    while (isBlank(text.charCodeAt(at))) at++;
    if (text.charCodeAt(at) !== 35) return at;
    at = lineEnd(text, at);
  }
}

const isPlainText = (value: string) =>
  CORE_SCHEMA.checkImplicitScalarTag(value) === CORE_SCHEMA.defaultScalarTag &&
  !(value[0] === ':' && RUBY_SYMBOL.test(value));

/** Blank lines after a block are part of it only when it keeps them. */
function blockEnd(text: string, { valueStart, valueEnd, chomping, indent }: ScalarEvent): number {
  let end = beforeBreak(text, valueEnd);
  while (chomping !== CHOMPING_MODE.KEEP && end >= valueStart) {
    const start = lineStart(text, end);
    if (spacesAfter(text, start) < end || (indent >= 0 && end - start > indent)) break;
    if (beforeBreak(text, start) === start) break;
    end = beforeBreak(text, start);
  }
  return end;
}

/** `from` is the end of the last token before the scalar itself. */
export function readScalar(text: string, event: ScalarEvent, from: number): Scalar {
  const style = STYLES[event.style];
  const value = getScalarValue(text, event);
  let { valueStart: start, valueEnd: end } = event;
  if (start < 0) {
    start = end = from;
  } else if (isBlock(style)) {
    start = skipYaml(text, from);
    end = blockEnd(text, event);
  } else if (style !== 'plain') {
    start--;
    end++;
  }
  if (event.tagStart < 0) {
    return { kind: 'scalar', start, end, isText: style !== 'plain' || isPlainText(value), value, style };
  }
  const tag = text.slice(event.tagStart, event.tagEnd);
  const isText = STRING_TAGS.has(tag);
  return { kind: 'scalar', start, end, isText, value: isText ? value : `${tag} ${JSON.stringify(value)}`, style };
}

export function plainScalar(text: string, start: number, end: number): Scalar {
  const value = text.slice(start, end);
  return { kind: 'scalar', start, end, isText: isPlainText(value), value, style: 'plain' };
}

const eventOf = (style: ScalarEvent['style'], valueStart: number, valueEnd: number): ScalarEvent => ({
  type: EVENT_ID.SCALAR,
  valueStart,
  valueEnd,
  anchorStart: -1,
  anchorEnd: -1,
  tagStart: -1,
  tagEnd: -1,
  style,
  chomping: CHOMPING_MODE.CLIP,
  indent: -1,
  fast: false,
});

/** A valid quoted scalar on one line. */
export function quotedAt(text: string, start: number, end: number): Scalar {
  const isSingle = text[start] === "'";
  const event = eventOf(isSingle ? SCALAR_STYLE.SINGLE_QUOTED : SCALAR_STYLE.DOUBLE_QUOTED, start + 1, end - 1);
  event.fast = !text.slice(start + 1, end - 1).includes(isSingle ? "'" : '\\');
  return readScalar(text, event, start);
}

const BLOCK_HEADER = /([|>])([1-9]?)([-+]?) *\r?\n/y;

/** The block scalar of a member at `outer`. Undefined if there is none, or its header or first line is unusual. */
export function blockAt(text: string, start: number, outer: number): Scalar | undefined {
  BLOCK_HEADER.lastIndex = start;
  const [header, mark, step, chomping] = BLOCK_HEADER.exec(text) ?? [];
  if (!header) return undefined;
  const first = start + header.length;
  const isEmpty = (line: number) => lineEnd(text, spacesAfter(text, line)) === spacesAfter(text, line);
  const indentOf = (line: number) => spacesAfter(text, line) - line;
  const indent = step ? outer + Number(step) : indentOf(first);
  if (indent <= outer || indentOf(first) < indent || isEmpty(first)) return undefined;
  let end = first;
  while (end < text.length && (indentOf(end) >= indent || isEmpty(end))) end = nextLineStart(text, end);
  // Parsers differ on spaces that end a file.
  if (end === text.length && text.endsWith(' ')) return undefined;
  const event = eventOf(mark === '|' ? SCALAR_STYLE.LITERAL_BLOCK : SCALAR_STYLE.FOLDED_BLOCK, first, end);
  event.indent = indent;
  if (chomping) event.chomping = chomping === '+' ? CHOMPING_MODE.KEEP : CHOMPING_MODE.STRIP;
  return readScalar(text, event, start);
}
