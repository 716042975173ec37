import { unicodeEscape } from '../../catalog/escapes.ts';
import { type Fields, isFields } from '../parse.ts';

const WIDTH = 100;
/** Words that some reader of YAML takes for something other than text. */
const RESERVED = /^(?:true|false|null|yes|no|on|off|y|n)$/i;

const isPlain = (text: string) => /^\p{L}(?:[\p{L}\p{N}_./ -]*[\p{L}\p{N}_.-])?$/u.test(text) && !RESERVED.test(text);

const quoted = (text: string) => JSON.stringify(text).replace(/[\u007f-\u00a0\u2028\u2029\ufeff]/g, unicodeEscape);

const given = (fields: Fields) => Object.entries(fields).filter(([, value]) => value !== undefined);

/** A value as YAML on one line. */
export function inline(value: unknown): string {
  if (typeof value === 'string') return isPlain(value) ? value : quoted(value);
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isFields(value)) return JSON.stringify(value);
  const pairs = given(value).map(([name, inner]) => `${inline(name)}: ${inline(inner)}`);
  return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
}

/**
 * The lines of `name: value`, where `depth` maps hold it. Sections and their items take a line for each field, so that
 * a later change to one shows as that line alone.
 */
export function pairLines(name: string, value: unknown, depth: number, step: string): string[] {
  const line = `${inline(name)}: ${inline(value)}`;
  const nested = (lines: string[]) => [`${inline(name)}:`, ...lines.map((each) => step + each)];
  if (Array.isArray(value) && value.some(isFields)) return nested(value.map((item) => `- ${inline(item)}`));
  if (!isFields(value) || given(value).length === 0 || (depth > 1 && line.length <= WIDTH)) return [line];
  return nested(given(value).flatMap(([field, inner]) => pairLines(field, inner, depth + 1, step)));
}
