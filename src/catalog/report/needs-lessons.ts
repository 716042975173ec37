import { isDeepStrictEqual } from 'node:util';
import { placeIn } from '../config/file-place.ts';
import { candidatesIn } from '../messages/learn.ts';
import { editedKeys, readContents, readSources } from './files.ts';
import type { Sides } from './sides.ts';

/** Beside more changed files than this, reading the teachers too costs little. */
const FEW_FILES = 3;

/**
 * Whether learned placeholders can bear on what a change brings in. Learning reads several more translations, and most
 * small changes touch no message that has anything to learn.
 */
export function needsLessons({ old, now, isSameFile }: Sides): boolean {
  const { families } = now.layout;
  if (!isDeepStrictEqual(old.layout.families, families)) return true;
  if (families.some(({ source, keysAreText }) => keysAreText || !isSameFile(source))) return true;
  const changed = families.flatMap((fileGroup) =>
    Object.entries(fileGroup.targets).flatMap(([locale, path]) =>
      isSameFile(path) ? [] : { source: fileGroup.source, place: placeIn(fileGroup, path, locale) },
    ),
  );
  if (changed.length > FEW_FILES) return true;

  const sources = readSources(now, { learns: false });
  const keys = changed.flatMap(({ source, place }) => {
    const shape = sources.find(({ path }) => path === source)?.shape;
    return editedKeys(readContents(old, place, shape), readContents(now, place, shape));
  });
  const edited = sources.flatMap(({ index }) => keys.flatMap((key) => index.unitOf(key)?.entries ?? []));
  const texts = edited.map(({ value }) => value).join('\n');
  const candidates = sources.flatMap(({ index }) => candidatesIn(index.units));
  return [...new Set(candidates.flatMap(({ tokens }) => tokens))].some((token) => texts.includes(token));
}
