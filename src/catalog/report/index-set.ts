import type { FileSet, SourceFileGroup } from '../config/types.ts';
import type { Entry, FileShape } from '../formats/types.ts';
import { type Writing, writingOf } from '../messages/conventions.ts';
import { candidatesIn, learnPlaceholders, teachersAmong } from '../messages/learn.ts';
import type { Lookup, SourceIndex } from '../messages/types.ts';
import { indexSource } from '../messages/units.ts';

interface SourceContents {
  path: string;
  fileGroup: SourceFileGroup;
  entries: ReadonlyMap<string, Entry>;
  shape?: FileShape;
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
  const indexed = (file: File, learned?: readonly string[]) => {
    const { syntax, conventions: own } = writing(file.path);
    const conventions = learned ? { ...own, learned } : own;
    return { ...file, syntax, conventions, index: indexSource([...file.entries.values()], syntax, conventions) };
  };
  const sources = files.map((file) => indexed(file));
  const lessons = sources.map((source) => {
    const candidates = candidatesIn(source.index.units);
    const locales = candidates.length > 0 ? Object.keys(source.fileGroup.targets) : [];
    return { candidates, translations: teachersAmong(locales, (locale) => translationOf(source, locale)) };
  });
  const learned = learnPlaceholders(lessons);
  if (learned.length === 0) return sources;
  return sources.map((source, at) => (lessons[at]?.candidates.length ? indexed(source, learned) : source));
}
