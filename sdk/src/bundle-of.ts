import type { Bundle, Syntax } from './types.ts';

export interface FileOptions {
  locale: string;
  syntax: Syntax;
  /** The default is `index`. */
  chunk?: string;
  /** What the config puts before the file's keys: `"<chunk>."` for a `{chunk}` path. The default is none. */
  prefix?: string;
}

function flatten(value: unknown, key: string): [string, string][] {
  if (typeof value === 'string') return [[key, value]];
  return Object.entries(value ?? {}).flatMap(([name, child]) => flatten(child, `${key}.${name}`));
}

/** A bundle from an imported locale file, to ship with the app. */
export function bundleOf(file: object, { locale, syntax, chunk = 'index', prefix = '' }: FileOptions): Bundle {
  const strings = Object.entries(file).flatMap(([name, value]) => flatten(value, prefix + name));
  return { chunk, locale, syntax, strings: Object.fromEntries(strings) };
}
