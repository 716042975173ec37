import { type Event, parseEvents, YAMLException } from 'js-yaml';
import type { Limits } from '../../limits.ts';
import { type FileFault, faultAt, tooDeep } from '../fault.ts';
import { beforeBreak, columnOf, lineEnd, lineStart } from '../text.ts';

const PADDING = ' '.repeat(256);
const REPARSE_BUDGET = 50_000_000;
const OFFSETS = ['start', 'valueStart', 'valueEnd', 'anchorStart', 'anchorEnd', 'tagStart', 'tagEnd'] as const;

function hintFor(reason: string, line: string, context: string): string {
  if (reason.includes('tab characters')) return 'Indent with spaces.';
  if (line.startsWith('```')) return 'Remove the Markdown code fence.';
  if (/^ *\u00a0|:\u00a0/m.test(context)) return 'Replace the no-break space here or just above with a plain one.';
  if (/deficient|unexpected end/.test(reason)) return 'Close the quote or bracket opened before, or restore the rest.';
  if (reason.includes('escape')) return 'Write a backslash as \\\\, or use single quotes.';
  if (/printable|JSON character/.test(reason)) return 'Remove the control character, or escape it in double quotes.';
  if (/: +[%@`{[*&!]|: .*:(?: |$)/.test(line)) return 'Put the value in quotes.';
  return 'Check the indent and quotes of this line and the one above.';
}

function describe(text: string, error: YAMLException, limits: Limits): FileFault {
  const at = Math.min(error.mark?.position ?? 0, text.trimEnd().length);
  if (error.reason.includes('maxDepth')) return faultAt(text, at, tooDeep(limits));
  const [start, end] = [lineStart(text, at), lineEnd(text, at)];
  const above = lineStart(text, beforeBreak(text, start));
  const hint = hintFor(error.reason, text.slice(start, end), text.slice(above, end));
  return faultAt(text, at, `Invalid YAML at column ${columnOf(text, at) + 1}: ${error.reason}. ${hint}`);
}

/** Moves offsets in the padded text back to the original. `pads` ascend. */
function unpad(events: Event[], pads: readonly number[]): void {
  for (const event of events as Partial<Record<(typeof OFFSETS)[number], number>>[]) {
    for (const name of OFFSETS) {
      const offset = event[name];
      if (offset !== undefined) event[name] = offset - PADDING.length * (pads.findLastIndex((at) => at < offset) + 1);
    }
  }
}

/**
 * Ruby, Python and Go accept a closing bracket, or the next line of a quoted string, at any indent, and real files
 * rely on it. Indent means nothing there, so such lines are padded until they are standard YAML, given as `standard`.
 */
export function yamlEvents(text: string, limits: Limits): { events: Event[]; standard: string; looseLines: number } {
  const pads: number[] = [];
  let standard = text;
  let first: YAMLException | undefined;
  for (;;) {
    try {
      // The parser counts scalars and trial keys as levels; the exact limit is applied to the tree.
      const events = parseEvents(standard, { maxDepth: limits.depth + 3 });
      if (pads.length > 0) unpad(events, pads);
      return { events, standard, looseLines: pads.length };
    } catch (error) {
      if (!(error instanceof YAMLException)) throw error;
      first ??= error;
      const at = lineStart(standard, error.mark?.position ?? 0);
      const affordable = pads.length * standard.length < REPARSE_BUDGET;
      if (error.reason !== 'deficient indentation' || at === pads.at(-1) || !affordable) {
        throw describe(text, first, limits);
      }
      pads.push(at);
      standard = standard.slice(0, at) + PADDING + standard.slice(at);
    }
  }
}
