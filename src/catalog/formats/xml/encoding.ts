import { decodeUnicode } from '../encoding.ts';
import { FileFault } from '../fault.ts';
import type { DecodedFile } from '../format.ts';

const DECLARED = /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/;

/** The encoding that a file declares, unless it is Unicode. */
export function narrowEncoding(text: string): string | undefined {
  const declared = DECLARED.exec(text)?.[1];
  return declared && !/^utf-?(?:8|16)/i.test(declared) ? declared : undefined;
}

/** Reads Unicode, or the ASCII or Latin-1 that a file declares. What those lack is written as a character reference. */
export function decodeXml(bytes: Uint8Array): DecodedFile {
  const declared = narrowEncoding(Buffer.from(bytes.subarray(0, 200)).toString('latin1'));
  if (!declared) return decodeUnicode(bytes);
  const isLatin1 = /^(?:iso[-_]?8859-1|latin-?1)$/i.test(declared);
  if (!isLatin1 && bytes.some((byte) => byte > 127)) {
    throw new FileFault(1, `The file declares ${declared}, which is not read. Save it as UTF-8, and declare that.`);
  }
  const lacking = isLatin1 ? /[\u{100}-\u{10ffff}]/gu : /[\u{80}-\u{10ffff}]/gu;
  const reference = (character: string) => `&#${character.codePointAt(0)};`;
  return {
    text: Buffer.from(bytes).toString('latin1'),
    encode: (text) => Buffer.from(text.replace(lacking, reference), 'latin1'),
  };
}
