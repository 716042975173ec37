import { isOversize } from '../damage.ts';
import type { Finding, Severity } from '../finding.ts';
import { LIMIT_SETTINGS, type Limits, MAX_KEY_LENGTH, MAX_VALUE_BYTES } from '../limits.ts';
import { formatCount } from '../wording.ts';
import { lineCounter } from './text.ts';
import type { FilePlace } from './types.ts';

/** Why a file cannot be read. */
export class FileFault extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export const faultAt = (text: string, offset: number, message: string): FileFault =>
  new FileFault(lineCounter(text)(offset), message);

export const findingIn = (
  { path, locale }: Pick<FilePlace, 'path' | 'locale'>,
  { severity, code, line, key, message }: Omit<Finding, 'file' | 'locale'>,
): Finding => ({ severity, code, file: path, line, locale, key, message });

/** The message for what a file has twice. It is a warning where the app takes the last one. */
export function repeated(what: string, earlier: number, later: number, severity: Severity = 'warning'): string {
  const fix = severity === 'warning' ? 'The last one counts; remove the other.' : 'Remove one.';
  return `${what} is on line ${earlier} and again on line ${later}. ${fix}`;
}

export const quoted = (name: string): string => JSON.stringify(name.length > 120 ? `${name.slice(0, 120)}…` : name);

export const tooDeep = ({ depth }: Limits): string =>
  `The nesting is deeper than the limit of ${depth} levels. Flatten it, or raise ${LIMIT_SETTINGS.depth}.`;

export function tooLarge(bytes: number, { fileBytes }: Limits, file = 'The file'): string {
  const limit = fileBytes % 2 ** 20 === 0 ? `${fileBytes / 2 ** 20} MiB` : `${formatCount(fileBytes)} bytes`;
  return `${file} has ${formatCount(bytes)} bytes, over the limit of ${limit}. Split it, or raise ${LIMIT_SETTINGS.fileBytes}.`;
}

/** Says which limit a string is over, if any. */
export function oversize(key: string, value: string): string | undefined {
  if (key.length > MAX_KEY_LENGTH && [...key].length > MAX_KEY_LENGTH) {
    return `The key ${quoted(key)} is longer than the limit of ${formatCount(MAX_KEY_LENGTH)} characters. Shorten it.`;
  }
  if (isOversize(value)) {
    return `The value of ${quoted(key)} is over the limit of ${MAX_VALUE_BYTES / 1024} KiB. Split it into several keys.`;
  }
  return undefined;
}

/** Says why a database could not store the text, if so. An escape in a file can spell such characters. */
export function unstorable(text: string): string | undefined {
  const [found] = /[\0\p{Surrogate}]/u.exec(text) ?? [];
  if (found === undefined) return undefined;
  if (found === '\0') return 'A string holds the NUL character (\\u0000), which cannot be stored. Remove it.';
  const code = found.charCodeAt(0).toString(16);
  return `A string holds half of a character (the lone surrogate \\u${code}). Complete the pair, or remove it.`;
}

/** Says why a key cannot be stored, if so. */
export const keyFault = (key: string): string | undefined => oversize(key, '') ?? unstorable(key);
