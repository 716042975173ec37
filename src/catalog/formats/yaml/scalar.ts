import { CHOMPING_MODE, CORE_SCHEMA, getScalarValue, SCALAR_STYLE, type ScalarEvent } from 'js-yaml';
import { beforeBreak, isBlank, lineEnd, lineStart, spacesAfter } from '../text.ts';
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
