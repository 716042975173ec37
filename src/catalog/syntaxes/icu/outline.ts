export const QUOTING = /'[{}<>#]/;

const MARK = /[{}#]|<[^<>{}]*>?/g;

/**
 * A message without its words, which parses just as the message does. Most translations of a message share one, so it
 * is parsed once for all of them. Undefined where quoting or a stray sign makes the words matter.
 */
export function outlineOf(text: string): string | undefined {
  if (QUOTING.test(text)) return undefined;
  let outline = '';
  let depth = 0;
  let at = 0;
  MARK.lastIndex = 0;
  for (let match = MARK.exec(text); match; match = MARK.exec(text)) {
    const mark = match[0];
    // At an odd depth the text is an argument's name, type and selectors, which are kept. At an even one it is words.
    outline += depth % 2 === 1 ? text.slice(at, MARK.lastIndex) : mark;
    at = MARK.lastIndex;
    if (mark === '{') depth++;
    if (mark === '}') depth--;
    if (depth < 0 || (mark.startsWith('<') && !mark.endsWith('>'))) return undefined;
  }
  return depth === 0 ? outline : undefined;
}
