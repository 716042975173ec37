import { describe, expect, it } from 'vitest';
import { decodeText } from '../../../src/catalog/formats/encoding.ts';
import { read, tryEdit } from './support.js';

const utf16 = (text) => Buffer.from(text, 'utf16le');

const SAVED_AS = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16LE': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
  'unmarked UTF-16LE': utf16,
  'unmarked UTF-16BE': (text) => utf16(text).swap16(),
};

describe.each([
  ['fr.json', '{\n  // Tool\n  "a": "Bêche 🌱"\n}\n', '{\n  // Tool\n  "a": "Bêche 🌱",\n  "b": "Été"\n}\n'],
  ['fr.yml', '---\n# Tool\na: |\n  Bêche\n  🌱\n', '---\n# Tool\na: |\n  Bêche\n  🌱\nb: Été\n'],
])('%s', (path, text, edited) => {
  it.each(Object.entries(SAVED_AS))('reads the same with %s, and keeps it', (_, save) => {
    expect(read(path, save(text))).toEqual(read(path, text));
    expect(Buffer.from(tryEdit(path, save(text), { b: 'Été' }).bytes)).toEqual(save(edited));
  });
});

describe('bytes that are no text', () => {
  it.each([
    [
      'a legacy code page',
      Buffer.from('a: A\nb: Bêche', 'latin1'),
      2,
      /0xEA is not valid UTF-8.*Save the file as UTF-8/,
    ],
    ['a cut character', Buffer.from('a: é').subarray(0, -1), 1, /cut off/],
    ['a lone surrogate', utf16('\ufeffa\nb\ud83c'), 2, /UTF-16.*incomplete/],
    ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 1, /UTF-32/],
    ['a NUL', Buffer.from('a: A\n\nb: \0'), 3, /NUL/],
  ])('names %s and its line', (_, bytes, line, message) => {
    expect(decodeText(bytes)).toEqual({ ok: false, line, message: expect.stringMatching(message) });
  });
});
