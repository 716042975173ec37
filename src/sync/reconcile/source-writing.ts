import { isDeepStrictEqual } from 'node:util';
import { fileId } from '../../catalog/config/file-place.ts';
import type { Config } from '../../catalog/config/types.ts';
import { groupBy } from '../../catalog/group.ts';
import { writingOf } from '../../catalog/messages/conventions.ts';
import { indexOnce } from '../../catalog/messages/index-once.ts';
import { type Candidate, candidatesIn, learnPlaceholders, teachersAmong } from '../../catalog/messages/learn.ts';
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

/** A source file's candidates, and what each teacher's blob has for them. */
interface Study {
  writing: string;
  candidates: Candidate[];
  answers: Map<string, { blob: string | undefined; values: Map<string, string> }>;
}

/** By a source file's entries, which stay the same object for as long as the file is unchanged and in memory. */
const studies = new WeakMap<SourceFile['entries'], Study>();

const keysIn = ({ candidates }: Study) => candidates.map(({ entry }) => entry.key);

/** The answers for the file's `earlier` version stand, if that had the same candidates. */
function studyOf({ entries, syntax, shape }: SourceFile, earlier?: SourceFile): Study {
  const { learned: _, ...conventions } = shape.conventions ?? {};
  const writing = JSON.stringify([syntax, { ...shape, conventions }]);
  const known = studies.get(entries);
  if (known?.writing === writing) return known;
  const candidates = candidatesIn(indexOnce(entries, syntax, conventions).units);
  const study: Study = { writing, candidates, answers: new Map() };
  const last = earlier && studies.get(earlier.entries);
  if (last?.writing === writing && isDeepStrictEqual(keysIn(last), keysIn(study))) study.answers = last.answers;
  studies.set(entries, study);
  return study;
}

async function learnFrom(
  files: readonly SourceFile[],
  reading: Reading,
  fetch: Fetch,
  known?: Sources,
): Promise<string[]> {
  const blobOf = ({ path }: LocaleFileRef) => reading.tree.get(path)?.blob;
  const open = [];
  for (const file of files) {
    await breathe();
    const study = studyOf(file, known?.file(file.path));
    const teachers = study.candidates.length > 0 ? teachersOf(file, reading) : [];
    const unread = teachers.filter((teacher) => study.answers.get(fileId(teacher))?.blob !== blobOf(teacher));
    open.push({ ...study, file, teachers, unread });
  }
  const fetched = await fetch(open.flatMap(({ unread }) => unread));
  const lessons = [];
  for (const { file, candidates, answers, teachers, unread } of open) {
    await breathe();
    const keys = new Set(candidates.map(({ entry }) => entry.key));
    for (const teacher of unread) {
      const result = fetched.read(teacher, file.shape);
      const entries = result.ok ? result.entries.filter(({ key }) => keys.has(key)) : [];
      // A copy, or the strings would keep the whole file's text in memory.
      const values = structuredClone(new Map(entries.map(({ key, value }) => [key, value])));
      answers.set(fileId(teacher), { blob: blobOf(teacher), values });
    }
    const translations = teachers.map((teacher) => (key: string) => answers.get(fileId(teacher))?.values.get(key));
    lessons.push({ candidates, translations });
  }
  return learnPlaceholders(lessons);
}

const setOf = (file: SourceFile, reading: Reading) => reading.fileRefs.groupAt(file.path)?.set;

/** Whether a commit changed translations so that other placeholders are learned from them. */
export async function hasNewLessons(sources: Sources, reading: Reading, fetch: Fetch): Promise<boolean> {
  const isChanged = (file: LocaleFileRef) =>
    reading.states.get(stateId(file))?.blob !== reading.tree.get(file.path)?.blob;
  for (const ofSet of groupBy(sources.files, (file) => setOf(file, reading)).values()) {
    if (!ofSet.some((file) => teachersOf(file, reading).some(isChanged) && studyOf(file).candidates.length > 0))
      continue;
    const learned = await learnFrom(ofSet, reading, fetch);
    if (ofSet.some(({ shape }) => !isDeepStrictEqual(shape.conventions?.learned ?? [], learned))) return true;
  }
  return false;
}

/** Gives each source file its syntax and its conventions. */
export async function settleWriting(
  files: readonly SourceFile[],
  known: Sources,
  reading: Reading,
  config: Config,
  fetch: Fetch,
): Promise<void> {
  for (const [position, set] of config.files.entries()) {
    const ofSet = files.filter((file) => setOf(file, reading) === position);
    await breathe();
    const writing = writingOf(set, ofSet);
    for (const file of ofSet) {
      const { syntax, conventions } = writing(file.path);
      Object.assign(file, { syntax, shape: { ...file.shape, conventions } });
    }
    const learned = await learnFrom(ofSet, reading, fetch, known);
    for (const file of learned.length > 0 ? ofSet : []) file.shape.conventions = { ...file.shape.conventions, learned };
  }
}
