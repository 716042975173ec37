import { holdsAllLocales } from '../formats/table.ts';
import type { FilePlace } from '../formats/types.ts';
import type { SourceFileGroup } from './types.ts';

/** All that a format needs to know in order to read or edit one file of a group. */
export function placeIn(fileGroup: SourceFileGroup, path: string, locale: string): FilePlace {
  const { prefix, library, keysAreText, source, targets } = fileGroup;
  const isSource = path === source && targets[locale] !== path;
  return { path, locale, prefix, library, isSource, keysAreText: keysAreText && isSource };
}

/** Names one locale's strings in one file. Index by this and not by the path, which several locales may share. */
export const fileId = ({ path, locale }: Pick<FilePlace, 'path' | 'locale'>): string =>
  holdsAllLocales(path) ? `${path}\0${locale}` : path;
