import { messageOf } from '../errors.ts';
import { DEFAULT_LIMITS, type Limits } from '../limits.ts';
import { decodeFile, parseDocument } from './document.ts';
import { FileFault } from './fault.ts';
import type { FileShape, LocaleFile, ReadResult } from './types.ts';

/** Reads a file's strings, and never throws. `shape` is the source file's, when this one is a target. */
export function readLocaleFile(file: LocaleFile, options: { shape?: FileShape; limits?: Limits } = {}): ReadResult {
  const limits = options.limits ?? DEFAULT_LIMITS;
  try {
    const { text } = decodeFile(file.bytes, limits);
    const { entries, shape, findings } = parseDocument(text, file, options.shape, limits);
    return { ok: true, entries, shape, findings };
  } catch (error) {
    const { line, message } =
      error instanceof FileFault ? error : { line: 1, message: `The file cannot be read: ${messageOf(error)}.` };
    return {
      ok: false,
      finding: { severity: 'error', code: 'parse', file: file.path, line, locale: file.locale, key: null, message },
    };
  }
}
