import { isAscii, isUtf8, transcode } from 'node:buffer';
import { FileFault } from './fault.ts';
import type { DecodedFile } from './format.ts';

export interface Encoding {
  charset: 'utf-8' | 'utf-16le' | 'utf-16be';
  bom: boolean;
}

export type Decoded = { ok: true; text: string; encoding: Encoding } | { ok: false; line: number; message: string };

const FIX = 'Save the file as UTF-8.';

function detect([a, b, c, d]: Uint8Array): Encoding | 'utf-32' {
  const first = (a ?? 1) << 8;
  const [head, next] = [first | (b ?? 1), ((c ?? 1) << 8) | (d ?? 1)];
  if ((head === 0xfffe && next === 0) || (head === 0 && next === 0xfeff)) return 'utf-32';
  if (head === 0xfffe) return { charset: 'utf-16le', bom: true };
  if (head === 0xfeff) return { charset: 'utf-16be', bom: true };
  // A locale file opens with an ASCII character, so a zero byte beside it means UTF-16 with no byte-order mark.
  if (a && b === 0 && next !== 0) return { charset: 'utf-16le', bom: false };
  if (a === 0 && b) return { charset: 'utf-16be', bom: false };
  return { charset: 'utf-8', bom: head === 0xefbb && c === 0xbf };
}

const lastLine = (text: string) => text.split(/\r\n?|\n/).length;

/** A lenient decoder replaces what is invalid, so the first byte that does not survive a round trip is the culprit. */
function invalidBytes(bytes: Uint8Array, encoding: Encoding): Decoded {
  const decoder = new TextDecoder(encoding.charset);
  const again = encodeText(decoder.decode(bytes), encoding);
  const differs = bytes.findIndex((byte, index) => byte !== again[index]);
  const at = differs < 0 ? bytes.length - 1 : differs;
  const line = lastLine(decoder.decode(bytes.subarray(0, at)));
  if (encoding.charset !== 'utf-8') {
    return { ok: false, line, message: `The file is UTF-16, but a character is incomplete. ${FIX}` };
  }
  const byte = `0x${bytes[at]?.toString(16).toUpperCase()}`;
  const cause = 'The file is in a legacy encoding such as Windows-1252, or is cut off.';
  return { ok: false, line, message: `The byte ${byte} is not valid UTF-8. ${cause} ${FIX}` };
}

/** Undefined for invalid bytes. `TextDecoder` would do for all, but takes twice as long over UTF-8 that is not ASCII. */
function decodeValid(bytes: Uint8Array, { charset, bom }: Encoding): string | undefined {
  try {
    if (charset !== 'utf-8' || isAscii(bytes)) return new TextDecoder(charset, { fatal: true }).decode(bytes);
    return isUtf8(bytes) ? transcode(bytes, 'utf8', 'utf16le').toString('utf16le', bom ? 2 : 0) : undefined;
  } catch {
    return undefined;
  }
}

/** Gives the text without its byte-order mark. A legacy code page is never guessed. */
export function decodeText(bytes: Uint8Array): Decoded {
  const encoding = detect(bytes);
  if (encoding === 'utf-32') return { ok: false, line: 1, message: `The file is UTF-32, which is not read. ${FIX}` };
  const text = decodeValid(bytes, encoding);
  if (text === undefined) return invalidBytes(bytes, encoding);
  // Searching the bytes is many times faster than searching the text.
  const mayHoldNul =
    encoding.charset !== 'utf-8' || Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(0);
  const nul = mayHoldNul ? text.indexOf('\0') : -1;
  if (nul < 0) return { ok: true, text, encoding };
  const message = `The file holds a NUL byte, so it is binary or damaged. Remove the byte, or restore the file.`;
  return { ok: false, line: lastLine(text.slice(0, nul)), message };
}

export function encodeText(text: string, { charset, bom }: Encoding): Uint8Array {
  const bytes = Buffer.from(bom ? `\ufeff${text}` : text, charset === 'utf-8' ? 'utf8' : 'utf16le');
  return charset === 'utf-16be' ? bytes.swap16() : bytes;
}

export function decodeUnicode(bytes: Uint8Array): DecodedFile {
  const decoded = decodeText(bytes);
  if (!decoded.ok) throw new FileFault(decoded.line, decoded.message);
  return { text: decoded.text, encode: (text) => encodeText(text, decoded.encoding) };
}
