import { plain } from './plain.ts';
import { JAVA } from './printf/flavours.ts';
import { printfOf } from './printf/index.ts';
import { broken, doubtful, excerpt, type Message, type Problem, type Syntax } from './syntax.ts';

interface JavaMessage extends Message {
  /** Where an apostrophe opens a quotation that is not there to show a brace. */
  strayQuote?: number;
  quoted: string[];
}

const TYPES = /^(?:number|date|time|choice|list|dtf_\w+|(?:basic_)?iso_\w+|rfc_1123_date_time)$/i;
const ARGUMENT = /\{(\d{1,4})[,}]/g;
const LIMIT = /^\s*-?(?:\d+(?:\.\d+)?|∞)\s*[#<≤]/;
const MAX_DEPTH = 10;

/** The offset of the brace that closes the one at `open`, or -1. */
function closingBrace(text: string, open: number): number {
  let [depth, isQuoted] = [0, false];
  for (let at = open; at < text.length; at++) {
    if (text[at] === "'") isQuoted = !isQuoted;
    else if (!isQuoted && text[at] === '{') depth++;
    else if (!isQuoted && text[at] === '}' && --depth === 0) return at;
  }
  return -1;
}

/** A choice takes one level of quotes off its branches, and those that hold a brace are then read as messages. */
function readChoice(style: string, into: JavaMessage, depth: number): string | undefined {
  for (const branch of style.match(/(?:'[^']*'|[^|])+/g) ?? ['']) {
    if (!LIMIT.test(branch)) return `The choice ${excerpt(branch, 0)} has no limit. Start it as in 1# or 1<.`;
    const text = branch.replace(LIMIT, '').replace(/''?/g, (marks) => marks.slice(1));
    if (!text.includes('{')) into.prose += `${text} `;
    const fault = text.includes('{') ? readInto(text, into, depth + 1) : undefined;
    if (fault) return fault;
  }
  return undefined;
}

/** Reads as `java.text.MessageFormat` does, and gives the reason for which it would throw. */
function readInto(text: string, into: JavaMessage, depth: number): string | undefined {
  if (depth > MAX_DEPTH) return 'The message is nested too deeply. Split it into several.';
  const parts = /''|'((?:[^']|'')*)(')?|\{|[^'{]+/g;
  for (let part = parts.exec(text); part; part = parts.exec(text)) {
    const { 0: written, 1: quotation, 2: end, index } = part;
    if (written !== '{') {
      into.prose += quotation ?? written;
      if (quotation !== undefined && (!end || !/[{}]/.test(quotation) || /\w/.test(text[index - 1] ?? ''))) {
        into.strayQuote ??= depth === 0 ? index : 0;
      }
      for (const [, name = ''] of quotation?.matchAll(ARGUMENT) ?? []) into.quoted.push(name);
      continue;
    }
    const close = closingBrace(text, index);
    if (close < 0) return `The { at ${excerpt(text, index)} is not closed. Add the }, and write '' for an apostrophe.`;
    const [name = '', type, ...style] = text.slice(index + 1, close).split(',');
    if (!/^\d{1,4}$/.test(name)) {
      return `The argument at ${excerpt(text, index)} has no number. Write one such as {0}, or '{' for a brace itself.`;
    }
    if (type?.trim() && !TYPES.test(type.trim())) {
      return `{${name}} has the unknown type "${type.trim().slice(0, 30)}". Write number, date, time or choice.`;
    }
    into.placeholders.set(String(Number(name)), `{${name}}`);
    into.prose += ' ';
    const fault = type?.trim().toLowerCase() === 'choice' ? readChoice(style.join(','), into, depth) : undefined;
    if (fault) return fault;
    parts.lastIndex = close + 1;
  }
  return undefined;
}

function read(text: string): JavaMessage {
  const message: JavaMessage = { text, placeholders: new Map(), prose: '', quoted: [] };
  return Object.assign(message, { fault: readInto(text, message, 0) });
}

const DOUBLE_IT = "Write '' for an apostrophe.";

const swallowed = (name: string) => `An apostrophe swallows {${name}}, so it is shown unfilled. ${DOUBLE_IT}`;

function quotingProblems(source: JavaMessage, target: JavaMessage): Problem[] {
  const hidden = target.quoted.find((name) => source.placeholders.has(name) && !source.quoted.includes(name));
  if (hidden) return [broken('placeholder', swallowed(hidden))];
  if (target.strayQuote === undefined) return [];
  return [
    doubtful(
      'syntax',
      `MessageFormat drops the apostrophe at ${excerpt(target.text, target.strayQuote)}. ${DOUBLE_IT}`,
    ),
  ];
}

const formatted: Syntax<JavaMessage> = {
  special: /[{'<%]/,
  tokens: /\{\d+(?:, *(?:number|date|time)[^{}]{0,80})?\}|\{\d+, *choice *,/,
  read,
  compare: quotingProblems,
  guide: () =>
    "Java MessageFormat. Copy each argument, such as {0} or {1,number}, exactly. Write every apostrophe twice, as ''. " +
    'In a choice, keep limits such as 1# and 1<, and the | between them, and translate the words. Keep HTML tags.',
};

/** A message with no arguments is shown as it is written, by Spring and by `ResourceBundle.getString` alike. */
const literal: Syntax = {
  ...plain,
  instead: undefined,
  special: formatted.special,
  compare(source, target) {
    // An app whose source loses an argument to an apostrophe may read messages in its own way, so it is no error.
    const lost = source === target && read(source.text).quoted[0];
    if (lost) return [doubtful('placeholder', swallowed(lost))];
    if (!target.text.includes("''") || source.text.includes("''")) return [];
    const message = "A message with no arguments is usually shown as it is written, with both marks of ''. Write one.";
    return [doubtful('syntax', message)];
  },
};

const stringFormat = printfOf(JAVA);

/** Java's resource bundles. What a message takes shows which formatter it goes through. */
export const javaSyntax: Syntax = {
  ...formatted,
  instead(text) {
    if (text.search(ARGUMENT) < 0) return stringFormat.read(text).placeholders.size > 0 ? stringFormat : literal;
    const { quoted, strayQuote } = read(text);
    return quoted.length > 0 && strayQuote !== undefined ? literal : formatted;
  },
};
