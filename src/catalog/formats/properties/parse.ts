import { isUtf8 } from 'node:buffer';
import properties from 'dot-properties';
import { unicodeEscape } from '../../escapes.ts';
import { decodeText, encodeText } from '../encoding.ts';
import { EntryList } from '../entry-list.ts';
import { FileFault } from '../fault.ts';
import type { DecodedFile } from '../format.ts';
import { lineCounter } from '../text.ts';
import type { Entry, FilePlace, ParsedFile } from '../types.ts';

/** One logical line. Its offsets are those of its key's start and end, and of its value's. */
export interface Pair {
  name: string;
  value: string;
  range: [keyStart: number, keyEnd: number, valueStart: number, valueEnd: number];
}

export interface PropertiesFile extends ParsedFile {
  text: string;
  /** In file order, with any that a later one of the same name overrides. */
  pairs: Pair[];
}

/** As Java reads a bundle: in UTF-8, or in ISO-8859-1 if it is not valid as that. */
export function decodeProperties(bytes: Uint8Array): DecodedFile {
  const decoded = decodeText(bytes);
  if (decoded.ok) return { text: decoded.text, encode: (text) => encodeText(text, decoded.encoding) };
  if (isUtf8(bytes) || bytes.includes(0) || bytes[0] === 0xef) throw new FileFault(decoded.line, decoded.message);
  return {
    text: Buffer.from(bytes).toString('latin1'),
    encode: (text) => Buffer.from(text.replace(/[^\0-\xff]/g, unicodeEscape), 'latin1'),
  };
}

export function parseProperties(text: string, file: FilePlace): PropertiesFile {
  const lineAt = lineCounter(text);
  const pairs: Pair[] = [];
  const list = new EntryList(file);
  let comments: string[] = [];
  // The parser does not continue a line that ends in CR alone, as Java does.
  const lines = text.replace(/\r(?!\n)/g, '\n');
  for (const node of properties.parseLines(lines, true)) {
    if (node instanceof properties.Comment) comments.push(node.comment.replace(/^[#!]+/, '').trim());
    else if (!(node instanceof properties.Pair)) comments = [];
    if (!(node instanceof properties.Pair)) continue;

    const [start = 0, keyEnd = 0, valueStart = 0, valueEnd = 0] = node.range ?? [];
    const clamp = (offset: number) => Math.min(offset, text.length);
    const line = lineAt(start);
    if (/\\u(?![\da-fA-F]{4})/.test(lines.slice(start, valueEnd).replace(/\\\\|\\\r?\n\s*/g, ''))) {
      const fix = 'Give it four hexadecimal digits, or write \\\\ for a backslash.';
      throw new FileFault(line, `A \\u escape is malformed, so Java rejects the file. ${fix}`);
    }
    pairs.push({
      name: node.key,
      value: node.value,
      range: [start, clamp(keyEnd), clamp(valueStart), clamp(valueEnd)],
    });
    const entry: Entry = { key: file.prefix + node.key, segments: [node.key], value: node.value, line };
    const description = comments.join('\n').trim();
    if (description) entry.description = description;
    comments = [];
    if (node.key) list.add(entry, 'warning');
  }
  return { text, pairs, entries: list.entries, findings: list.findings, shape: { layout: 'flat', rooted: false } };
}
