import { unicodeEscape } from '../../escapes.ts';
import type { Quoting, Style } from '../tree/edit/style.ts';

/** What only double quotes can hold. YAML 1.1 takes U+0085, U+2028 and U+2029 for line breaks. */
const NEEDS_ESCAPE = /[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/u;
const NOT_PLAIN = /^$|^[-?:,[\]{}#&*!|>'"%@`\s]|^\.\.\.|[:\s]$|: | #/;
const NOT_PLAIN_IN_FLOW = /[,[\]{}:?]/;
/** What YAML 1.1, YAML 1.2 or Ruby would read as a boolean, null, number, date or merge, with room to spare. */
const NOT_TEXT =
  /^(?:y|n|yes|no|on|off|true|false|null|~|=|<<|\+?\.(?:inf|nan)|\+?0[xob][\da-f_,]*|\+?[\d._,:]*(?:e[-+]?\d+)?)$|^\d{4}-\d\d?-\d\d?(?:$|[t\s]+\d)/i;

const doubleQuoted = (value: string) => JSON.stringify(value).replace(new RegExp(NEEDS_ESCAPE, 'gu'), unicodeEscape);

/** A scalar on one line, in the wanted quoting where that means the same to every parser. */
export function inlineScalar(value: string, wanted: Quoting, quotes: Style['quotes'], inFlow: boolean): string {
  if (NEEDS_ESCAPE.test(value)) return doubleQuoted(value);
  if (wanted === 'plain') {
    if (NOT_TEXT.test(value)) return doubleQuoted(value);
    if (!NOT_PLAIN.test(value) && !(inFlow && NOT_PLAIN_IN_FLOW.test(value))) return value;
  }
  const single = wanted === 'single' || (wanted === 'plain' && quotes === 'single' && !value.includes("'"));
  return single ? `'${value.replaceAll("'", "''")}'` : doubleQuoted(value);
}

export interface BlockOptions {
  folded: boolean;
  /** How many line breaks the value may end in, given what follows it in the file. */
  endings: number;
  /** The indent of its text, less that of its key. */
  step: number;
}

/** A block scalar's header and lines, or undefined for a value that a block cannot hold exactly. */
export function blockScalar(value: string, options: BlockOptions): { header: string; lines: string[] } | undefined {
  let length = value.length;
  while (value[length - 1] === '\n') length--;
  const [body, endings] = [value.slice(0, length), value.length - length];
  const lines = body.split('\n');
  const isAwkward = (line: string) => NEEDS_ESCAPE.test(line) || (line !== '' && line.trim() === '');
  if (body === '' || endings > options.endings || lines.some(isAwkward)) return undefined;
  const needsStep = /^\n* /.test(body);
  if (needsStep && options.step > 9) return undefined;
  // Folding joins neighbouring lines, so a line break is written as a blank line, except beside an indented one.
  const folded = options.folded && !/^\n|^ |\n /.test(body);
  const chomping = ['-', ''][endings] ?? '+';
  return {
    header: `${folded ? '>' : '|'}${needsStep ? options.step : ''}${chomping}`,
    lines: [
      ...(folded ? body.replace(/\n+/g, '\n$&').split('\n') : lines),
      ...Array(Math.max(endings - 1, 0)).fill(''),
    ],
  };
}
