import type { FileSet, SourceFileGroup } from '../config/types.ts';
import type { Entry, FileShape } from '../formats/types.ts';
import { type Writing, writingOf } from '../messages/conventions.ts';
import { indexOnce } from '../messages/index-once.ts';
import { type Candidate, candidatesIn, learnPlaceholders, teachersAmong } from '../messages/learn.ts';
import type { Lookup, SourceIndex } from '../messages/types.ts';
import { withLearned } from '../messages/units.ts';

interface SourceContents {
  path: string;
  fileGroup: SourceFileGroup;
  entries: ReadonlyMap<string, Entry>;
  shape?: FileShape;
}

/** Keeps only the values that teach, so that the files are not all in memory at once. */
function valuesFor(candidates: readonly Candidate[], get: Lookup): Lookup {
  const values = new Map(candidates.map(({ entry }) => [entry.key, get(entry.key)]));
  return (key) => values.get(key);
}

/** A set's source files with their units. `translationOf` gives a locale's values, or nothing if it has no file. */
export function indexSet<File extends SourceContents>(
  set: FileSet,
  files: readonly File[],
  translationOf: (file: File, locale: string) => Lookup | undefined,
): (File & Writing & { index: SourceIndex })[] {
  const samples = files.flatMap(({ path, entries, shape }) =>
    shape ? { path, entries: [...entries.values()], shape } : [],
  );
  const writing = writingOf(set, samples);
  const sources = files.map((file) => {
    const own = writing(file.path);
    return { ...file, ...own, index: indexOnce([...file.entries.values()], own.syntax, own.conventions) };
  });
  const lessons = sources.map((source) => {
    const candidates = candidatesIn(source.index.units);
    const locales = candidates.length > 0 ? Object.keys(source.fileGroup.targets) : [];
    return {
      candidates,
      translations: teachersAmong(locales, (locale) => {
        const get = translationOf(source, locale);
        return get && valuesFor(candidates, get);
      }),
    };
  });
  const learned = learnPlaceholders(lessons);
  if (learned.length === 0) return sources;
  return sources.map((source, at) =>
    lessons[at]?.candidates.length
      ? { ...source, conventions: { ...source.conventions, learned }, index: withLearned(source.index, learned) }
      : source,
  );
}
