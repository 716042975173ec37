import type { Config } from '../../catalog/config/types.ts';
import { writingOf } from '../../catalog/messages/conventions.ts';
import { candidatesIn, learnPlaceholders, teachersAmong } from '../../catalog/messages/learn.ts';
import { indexSource } from '../../catalog/messages/units.ts';
import type { SourceFile } from '../../store/records.ts';
import { breathe } from '../breathe.ts';
import type { LocaleFileRef } from '../environment.ts';
import type { Fetched } from '../read-files.ts';
import type { Sources } from '../sources.ts';
import { type Reading, stateId } from './intake.ts';

export type Fetch = (fileRefs: readonly LocaleFileRef[]) => Promise<Fetched>;

/** The translations of a source file that placeholders are learned from. */
function teachersOf({ path }: SourceFile, { fileRefs, tree }: Reading): LocaleFileRef[] {
  const targets = fileRefs.groupAt(path)?.targets ?? {};
  const fileAt = (locale: string, target = '') =>
    tree.has(target) ? fileRefs.get({ path: target, locale }) : undefined;
  return teachersAmong(Object.keys(targets), (locale) => fileAt(locale, targets[locale]));
}

/** Whether a commit changed a translation that placeholders are learned from. */
export function hasNewLessons(sources: Sources, reading: Reading): boolean {
  const isChanged = (file: LocaleFileRef) =>
    reading.states.get(stateId(file))?.blob !== reading.tree.get(file.path)?.blob;
  const files = new Set(sources.files.filter((file) => teachersOf(file, reading).some(isChanged)));
  return candidatesIn(sources.units.flatMap(({ unit, file }) => (files.has(file) ? unit : []))).length > 0;
}

async function learnFrom(files: readonly SourceFile[], reading: Reading, fetch: Fetch): Promise<string[]> {
  const open = [];
  for (const file of files) {
    await breathe();
    const candidates = candidatesIn(indexSource(file.entries, file.syntax, file.shape.conventions).units);
    if (candidates.length > 0) open.push({ file, candidates, teachers: teachersOf(file, reading) });
  }
  if (open.length === 0) return [];
  const fetched = await fetch(open.flatMap(({ teachers }) => teachers));
  const lessons = [];
  for (const { file, candidates, teachers } of open) {
    await breathe();
    const translations = teachers.map((teacher) => {
      const result = fetched.read(teacher, file.shape);
      const values = new Map(result.ok ? result.entries.map(({ key, value }) => [key, value]) : []);
      return (key: string) => values.get(key);
    });
    lessons.push({ candidates, translations });
  }
  return learnPlaceholders(lessons);
}

/** Gives each source file its syntax and its conventions. */
export async function settleWriting(
  files: readonly SourceFile[],
  reading: Reading,
  config: Config,
  fetch: Fetch,
): Promise<void> {
  for (const [position, set] of config.files.entries()) {
    const ofSet = files.filter((file) => reading.fileRefs.groupAt(file.path)?.set === position);
    await breathe();
    const writing = writingOf(set, ofSet);
    for (const file of ofSet) {
      const { syntax, conventions } = writing(file.path);
      Object.assign(file, { syntax, shape: { ...file.shape, conventions } });
    }
    const learned = await learnFrom(ofSet, reading, fetch);
    for (const file of learned.length > 0 ? ofSet : []) file.shape.conventions = { ...file.shape.conventions, learned };
  }
}
