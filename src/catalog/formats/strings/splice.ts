import { anchorsOf } from '../anchors.ts';
import { type Range, type SplicedText, Splices } from '../splices.ts';
import {
  beforeBreak,
  firstBreakIn,
  indentBefore,
  lineBreakOf,
  lineEnd,
  lineStart,
  nextLineStart,
  spacesAfter,
} from '../text.ts';
import type { Statement, Table } from './parse.ts';
import { inQuotes } from './text.ts';

export type TableFile = Table & { text: string };

const isBlankLine = (text: string, start: number) =>
  start < text.length && spacesAfter(text, start) === lineEnd(text, start);
const followsBlankLine = (text: string, start: number) =>
  start > 0 && isBlankLine(text, lineStart(text, beforeBreak(text, start)));

/** The end of a statement's line, past a comment there. Undefined when anything else follows on that line. */
function endOfLine(text: string, { end }: Range): number | undefined {
  const at = spacesAfter(text, end);
  if (at < text.length && !'\r\n/'.includes(text.charAt(at))) return undefined;
  const rest = text.slice(at, lineEnd(text, at));
  const isComment =
    rest.startsWith('//') || (rest.startsWith('/*') && rest.indexOf('*/', 2) === rest.trimEnd().length - 2);
  return rest === '' || isComment ? at + rest.length : undefined;
}

/** A statement that stands apart with a comment of one line, as `genstrings` writes it, owns that comment. */
function startWithComment(text: string, { start, comment }: Statement, standsApart: boolean): number {
  return standsApart && comment && lineEnd(text, comment.start) >= comment.end ? comment.start : start;
}

function styleOf(file: TableFile, model: TableFile | undefined) {
  const { text, statements } = file.statements.length > 1 || !model ? file : model;
  const apart = statements.filter(({ start, comment }) => {
    const top = comment?.start ?? start;
    return indentBefore(text, top) !== undefined && followsBlankLine(text, lineStart(text, top));
  });
  const sample = statements.find(({ value }) => value);
  const equals = sample && text.slice(sample.key.end, sample.value?.start);
  return {
    eol: firstBreakIn(file.text) ?? lineBreakOf(model?.text),
    isSpaced: statements.length > 1 && apart.length * 2 >= statements.length,
    equals: equals && /^ ?= ?$/.test(equals) ? equals : ' = ',
  };
}

function remove(splices: Splices, statement: Statement): void {
  const { text } = splices;
  const end = endOfLine(text, statement);
  if (end === undefined || indentBefore(text, statement.start) === undefined) {
    splices.remove(statement.start, statement.end);
    return;
  }
  const next = nextLineStart(text, end);
  const standsApart = next === text.length || isBlankLine(text, next);
  const start = lineStart(text, startWithComment(text, statement, standsApart));
  if (standsApart && followsBlankLine(text, start)) splices.remove(lineStart(text, beforeBreak(text, start)), next);
  else splices.remove(start, start === 0 && standsApart ? nextLineStart(text, next) : next);
}

/** `values` has each key that changes, without the prefix. Null removes every statement of the key. */
export function spliceTable(
  file: TableFile,
  model: TableFile | undefined,
  values: ReadonlyMap<string, string | null>,
): SplicedText {
  const { text, statements } = file;
  const { eol, isSpaced, equals } = styleOf(file, model);
  const gap = isSpaced ? eol + eol : eol;
  const splices = new Splices(text);
  const last = new Map(statements.map((statement) => [statement.key.text, statement]));
  const added = new Map<string, string>();
  for (const [key, value] of values) {
    if (value === null) continue;
    const statement = last.get(key);
    if (!statement) added.set(key, `${inQuotes(key)}${equals}${inQuotes(value)};`);
    else if (statement.value) splices.replace(statement.value.start, statement.value.end, inQuotes(value));
    else splices.insert(statement.key.end, equals + inQuotes(value));
  }

  const kept = statements.filter(({ key }) => values.get(key.text) !== null);
  const [first] = kept;
  const atEnd: string[] = [];
  const order = model?.statements.map(({ key }) => key.text) ?? [];
  const byKey = new Map(kept.map((statement) => [statement.key.text, statement]));
  for (const [key, anchor] of anchorsOf(added, order, byKey, { last: kept.at(-1) })) {
    const line = added.get(key) ?? '';
    const indent = indentBefore(text, (anchor ?? first)?.start ?? 0) ?? '';
    if (anchor) splices.insert(endOfLine(text, anchor) ?? anchor.end, gap + indent + line);
    else if (first) splices.insert(startWithComment(text, first, isSpaced), line + gap + indent);
    else atEnd.push(line);
  }
  for (const statement of statements) if (values.get(statement.key.text) === null) remove(splices, statement);
  if (atEnd.length > 0) {
    const isOpenLine = lineStart(text, file.end) < file.end;
    splices.insert(file.end, (isOpenLine ? eol : '') + atEnd.join(gap) + eol);
  }
  return splices.apply();
}
