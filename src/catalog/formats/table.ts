import { android } from './android/format.ts';
import { arb } from './arb/format.ts';
import type { Format } from './format.ts';
import { json } from './json/format.ts';
import { po } from './po/format.ts';
import { properties } from './properties/format.ts';
import { strings } from './strings/format.ts';
import { xcstrings } from './xcstrings/format.ts';
import { xliff } from './xliff/format.ts';
import { yaml } from './yaml/format.ts';

export const FORMATS: readonly Format[] = [json, yaml, po, arb, properties, android, xliff, xcstrings, strings];

export function formatOf(path: string): Format | undefined {
  const extension = path.slice(path.lastIndexOf('.')).toLowerCase();
  return FORMATS.find(({ extensions }) => extensions.includes(extension));
}

/** Whether the app never shows a translation that this file marks as needing work. */
export const hidesMarked = (path: string): boolean => formatOf(path)?.hidesMarked === true;

export const hasFormat = (path: string): boolean => formatOf(path) !== undefined;

/** Whether a file holds every locale's strings, so that its path names none. */
export const holdsAllLocales = (path: string): boolean => formatOf(path)?.locales !== undefined;

/** A path's spelling of a locale, with the peculiarities of its format undone. */
export const plainSpelling = (path: string, spelling: string): string =>
  formatOf(path)?.spelling?.toLocale(spelling) ?? spelling;

const oneOf = (words: string[]) => new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(words);

export const formatNames = (): string => oneOf(FORMATS.map(({ name }) => name));
export const formatExtensions = (): string => oneOf(FORMATS.flatMap(({ extensions }) => extensions));
