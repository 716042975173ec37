import { unicodeEscape } from '../../escapes.ts';
import { groupBy } from '../../group.ts';
import { oncePer } from '../../once.ts';
import { firstBreakIn } from '../text.ts';
import type { PropertiesFile } from './parse.ts';

export interface PropertiesStyle {
  eol: string;
  /** What stands between a key and its value. */
  separator: string;
  /** Characters beyond ASCII are written as `\u` escapes. */
  escapes: boolean;
  hasCapitalDigits: boolean;
}

/** Every version of Java reads escapes, whatever encoding it expects. */
const USUAL: PropertiesStyle = { eol: '\n', separator: '=', escapes: true, hasCapitalDigits: false };

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

const habitsOf = oncePer(({ text, pairs }: PropertiesFile): Partial<PropertiesStyle> => {
  const values = pairs.map(({ range }) => text.slice(range[2], range[3])).join('\n');
  const [raw, escaped] = [count(values, /[^\0-\x7f]/g), count(values, /\\u(?!00[0-7])/g)];
  const separators = pairs.filter(({ value }) => value).map(({ range }) => text.slice(range[1], range[2]));
  const [separator] = [...groupBy(separators, (each) => each.replace(/\\[\s\S]*/, '').replace(/\s+/g, ' '))]
    .sort((a, b) => b[1].length - a[1].length)
    .map(([each]) => each);
  const eol = firstBreakIn(text);
  return {
    ...(eol && { eol }),
    ...(separator && { separator }),
    ...(raw + escaped > 0 && { escapes: escaped > raw }),
    ...(escaped > 0 && { hasCapitalDigits: count(values, /\\u\d{0,3}[A-F]/g) > count(values, /\\u\d{0,3}[a-f]/g) }),
  };
});

/** A file that shows no habit takes its source's, and for escapes that of most other translations. */
export function styleOf(own: PropertiesFile, source: PropertiesFile | undefined, siblings: () => PropertiesFile[]) {
  const habits = habitsOf(own);
  const others = habits.escapes === undefined ? siblings().map(habitsOf) : [];
  const [escaping, raw] = [true, false].map((way) => others.filter(({ escapes }) => escapes === way));
  const { escapes, hasCapitalDigits = false } =
    ((raw?.length ?? 0) > (escaping?.length ?? 0) ? raw : escaping)?.[0] ?? {};
  return {
    ...USUAL,
    ...(source && habitsOf(source)),
    ...(escapes !== undefined && { escapes, hasCapitalDigits }),
    ...habits,
  };
}

const NAMED: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', '\f': '\\f' };

function escaped(text: string, { escapes, hasCapitalDigits }: PropertiesStyle): string {
  return text.replace(escapes ? /\\|[^ -~]/g : /[\\\p{Cc}\u2028\u2029\ufeff]/gu, (unit) => {
    const code = unicodeEscape(unit);
    return NAMED[unit] ?? (hasCapitalDigits ? `\\u${code.slice(2).toUpperCase()}` : code);
  });
}

export const renderKey = (name: string, style: PropertiesStyle): string =>
  escaped(name, style).replace(/[ =:]|^[#!]/g, '\\$&');

/** A space at the start would be skipped, and so would a `=` after a separator that has none. */
export const renderValue = (value: string, separator: string, style: PropertiesStyle): string =>
  escaped(value, style).replace(/[=:]/.test(separator) ? /^ / : /^[ =:]/, '\\$&');
