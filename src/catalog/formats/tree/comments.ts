import { beforeBreak, indentBefore, isBlank, lineStart } from '../text.ts';

const MARKS = /^(?:#+|\/\/+|\/\*+|\*+(?!\/))|\*+\/$/g;

/** Where the comment lines directly above `start` begin. Only blanks and comments lie between `from` and `start`. */
export function commentStart(text: string, from: number, start: number): number {
  const indent = indentBefore(text, start);
  if (indent === undefined) return start;
  let top = start - indent.length;
  while (top > from) {
    let above = lineStart(text, beforeBreak(text, top));
    const line = text.slice(above, top);
    const content = line.trim();
    if (content[0] === '#') {
      // A YAML comment at another depth belongs to what is there.
      if (line.indexOf('#') !== indent.length) break;
    } else if (!content.startsWith('//')) {
      if (!content.endsWith('*/') || above < from) break;
      above = lineStart(text, text.lastIndexOf('/*', top - 1));
    }
    if (above < from) break;
    top = above;
  }
  return top;
}

export function commentAbove(text: string, from: number, start: number): string | undefined {
  let gap = from;
  while (isBlank(text.charCodeAt(gap))) gap++;
  if (gap >= start) return undefined;
  const lines = text.slice(commentStart(text, from, start), start).split(/[\r\n]+/);
  const words = lines.map((line) => line.trim().replace(MARKS, '').trim());
  return words.join('\n').trim() || undefined;
}
