import { onDemand } from '../../on-demand.ts';
import { decodeUnicode } from '../encoding.ts';
import { FileFault } from '../fault.ts';
import type { DecodedFile } from '../format.ts';

const DECLARATION = /^[ \t]*(?:msgstr[ \t]*)?"[^\n]{0,2000}?Content-Type:[^\n"]{0,80}charset=([\w.:-]+)/im;
const HEADER_REACH = 64 * 1024;

/** A template's stand-in for a charset, and the one that every other includes. */
export const isUnsetCharset = (name: string | undefined): boolean => /^(?:CHARSET|(?:US-)?ASCII)?$/i.test(name ?? '');

/** The charset that the header names, unless it is UTF-8 or fits into it. */
export function legacyCharsetOf(text: string): string | undefined {
  const name = DECLARATION.exec(text.slice(0, HEADER_REACH))?.[1];
  return isUnsetCharset(name) || /^utf-?(?:8|16)/i.test(name ?? '') ? undefined : name;
}

/** The first character of a text that the charset lacks. */
export function foreignTo(charset: string, text: string): string | undefined {
  const iconv = onDemand.iconv();
  return [...text].find((character) => iconv.decode(iconv.encode(character, charset), charset) !== character);
}

/** Reads a file in the charset that its header names. */
export function decodePo(bytes: Uint8Array): DecodedFile {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = buffer.toString('latin1', 0, HEADER_REACH);
  // A byte-order mark shows that an editor saved the file as UTF-8, whatever the header says.
  const charset = start.startsWith('\xef\xbb\xbf') ? undefined : legacyCharsetOf(start);
  if (!charset) return decodeUnicode(bytes);
  const line = start.slice(0, DECLARATION.exec(start)?.index).split('\n').length;
  const fix = 'Correct the header, or convert the file with msgconv --to-code=UTF-8.';
  const iconv = onDemand.iconv();
  if (!iconv.encodingExists(charset)) throw new FileFault(line, `The charset ${charset} is unknown. ${fix}`);
  const text = iconv.decode(buffer, charset);
  if (!iconv.encode(text, charset).equals(buffer)) {
    throw new FileFault(line, `The header names the charset ${charset}, but the file is not in it. ${fix}`);
  }
  // A new file takes its encoder from the source, and has a header of its own.
  return { text, encode: (edited) => iconv.encode(edited, legacyCharsetOf(edited) ?? 'utf8') };
}
