// biome-ignore-all lint/suspicious/noControlCharactersInRegex: they are what this file is about

/**
 * PostgreSQL's text cannot hold a NUL, and SQLite's can. So U+0000 is stored as U+0001 U+0001, and U+0001 as
 * U+0001 U+0002, which keeps the order. A number that no `bigint` equals is null, and matches nothing.
 */
export function encode(value: unknown): unknown {
  if (typeof value === 'string')
    return value.replace(/[\0\x01]/g, (found) => (found === '\0' ? '\x01\x01' : '\x01\x02'));
  if (typeof value === 'number') return Math.abs(value) < 2 ** 63 ? Math.round(value) : null;
  return Array.isArray(value) ? value.map(encode) : value;
}

export const decodeText = (text: string): string =>
  text.includes('\x01') ? text.replace(/\x01[\x01\x02]/g, (found) => (found === '\x01\x01' ? '\0' : '\x01')) : text;
