import type { FilePlace } from '../formats/types.ts';
import type { SourceFileGroup } from './types.ts';

/** All that a format needs to know in order to read or edit one file of a group. */
export function placeIn(fileGroup: SourceFileGroup, path: string, locale: string): FilePlace {
  const { prefix, library, keysAreText, source } = fileGroup;
  const isSource = path === source;
  return { path, locale, prefix, library, isSource, keysAreText: keysAreText && isSource };
}
