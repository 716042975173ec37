import { messageOf, unlessRefused } from '../errors.ts';
import type { Finding } from '../finding.ts';
import { DEFAULT_LIMITS, type Limits } from '../limits.ts';
import { decodeUnicode } from './encoding.ts';
import { FileFault, faultAt, findingIn, tooLarge } from './fault.ts';
import type { DecodedFile, Format, HeldLocales } from './format.ts';
import { withKeysAsText } from './keys-as-text.ts';
import { formatExtensions, formatNames, formatOf } from './table.ts';
import type { FilePlace, FileShape, LocaleFile, ReadResult } from './types.ts';

const CONFLICT = /^<{7}(?: .*)?$/m;

export function requireFormat(path: string): Format {
  const format = formatOf(path);
  if (format) return format;
  throw new FileFault(1, `This is no ${formatNames()} file. The name must end in ${formatExtensions()}.`);
}

/** What Git leaves in a file would otherwise be reported as a puzzling syntax error, or be read as strings. */
function refuseGitLeftovers(text: string): void {
  if (text.startsWith('version https://git-lfs.')) {
    const fix = 'Take locale files out of LFS in .gitattributes, and commit their contents.';
    throw new FileFault(1, `The file is a Git LFS pointer, not the strings themselves. ${fix}`);
  }
  const marker = text.includes('<<<<<<<') && CONFLICT.exec(text);
  if (marker) throw faultAt(text, marker.index, 'The file holds merge-conflict markers. Resolve the conflict.');
}

/** Throws a `FileFault` for bytes that no format could read. */
export function decodeFile(format: Format, bytes: Uint8Array, limits: Limits): DecodedFile {
  if (bytes.length > limits.fileBytes) throw new FileFault(1, tooLarge(bytes.length, limits));
  const decoded = (format.decode ?? decodeUnicode)(bytes);
  refuseGitLeftovers(decoded.text);
  return decoded;
}

export const fileError = (file: Omit<FilePlace, 'prefix'>, message: string, line = 1): Finding =>
  findingIn(file, { severity: 'error', code: 'parse', line, key: null, message });

/** Reads a file's strings, and never throws. `shape` is the source file's, when this one is a target. */
export function readLocaleFile(file: LocaleFile, options: { shape?: FileShape; limits?: Limits } = {}): ReadResult {
  const limits = options.limits ?? DEFAULT_LIMITS;
  try {
    const format = requireFormat(file.path);
    const { text } = decodeFile(format, file.bytes, limits);
    const quick = options.shape && format.readQuickly?.(text, file, options.shape, limits);
    const { entries, shape, findings, originals } = quick ?? format.parse(text, file, options.shape, limits);
    const own = file.keysAreText ? withKeysAsText(entries) : entries;
    return { ok: true, entries: own, shape, findings, ...(originals && { originals }) };
  } catch (error) {
    if (error instanceof FileFault) return { ok: false, finding: fileError(file, error.message, error.line) };
    return { ok: false, finding: fileError(file, `The file cannot be read: ${messageOf(error)}.`) };
  }
}

/** The locales in a file that holds them all. Undefined if it cannot be read, which reading its strings reports. */
export function readHeldLocales(
  path: string,
  { readFile, limits }: { readFile(path: string): Uint8Array | undefined; limits: Limits },
): HeldLocales | undefined {
  const [format, bytes] = [formatOf(path), unlessRefused(() => readFile(path))];
  try {
    return bytes && format?.locales?.(decodeFile(format, bytes, limits).text, limits);
  } catch (error) {
    if (error instanceof FileFault) return undefined;
    throw error;
  }
}
