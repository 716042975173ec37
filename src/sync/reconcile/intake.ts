import { fileError } from '../../catalog/formats/read.ts';
import type { FileShape } from '../../catalog/formats/types.ts';
import type { Tree } from '../../git/snapshot.ts';
import type { FileState } from '../../store/records.ts';
import { breathe } from '../breathe.ts';
import type { LocaleFileRef, LocaleFiles } from '../environment.ts';
import { type Fetched, occupant } from '../read-files.ts';
import type { ProfileKeys } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { type IncomingFile, type Merge, mergeFiles } from './three-way.ts';

/** One locale's files that call for a look. */
export interface Arrivals {
  changed: LocaleFileRef[];
  /** Known files that the layout or the commit lacks now. */
  vanished: FileState[];
}

/** A path has a state for each locale that it holds, and for one that it held before the config changed. */
export const stateId = ({ path, locale }: Pick<FileState, 'path' | 'locale'>): string => `${locale} ${path}`;

/** Whether a file's stored keys may not be Git's: it is broken, or has gone where it cannot be read. */
export const isUnread = ({ blob, errors }: FileState): boolean =>
  blob === null || errors.some(({ code }) => code === 'parse');

/** What a pass knows about the commit that it reads. */
export interface Reading {
  environment: string;
  tree: Tree;
  fileRefs: LocaleFiles;
  /** Each file as last seen, by its `stateId`. `takeIn` keeps it up to date. */
  states: Map<string, FileState>;
  confirm: boolean;
}

/** Picks a locale's files to read: those whose blob changed, and those that `alsoRead` names. */
export function arrivalsOf(
  reading: Reading,
  fileRefs: LocaleFileRef[],
  known: FileState[],
  alsoRead: (fileRef: LocaleFileRef) => boolean,
) {
  const { tree, states, confirm } = reading;
  const present = fileRefs.filter(({ path }) => tree.has(path));
  const paths = new Set(present.map((fileRef) => fileRef.path));
  const isNews = (fileRef: LocaleFileRef) => {
    const state = states.get(stateId(fileRef));
    return state?.blob !== tree.get(fileRef.path)?.blob || (confirm && state?.held.length !== 0) || alsoRead(fileRef);
  };
  const vanished = known.filter((state) => !paths.has(state.path));
  const anyNews = vanished.length > 0 || present.some(isNews);
  // A key that two files had may be this one's alone now.
  const mayBeMended = (fileRef: LocaleFileRef) =>
    anyNews && states.get(stateId(fileRef))?.errors.some(({ code }) => code === 'duplicate');
  return { changed: present.filter((fileRef) => isNews(fileRef) || mayBeMended(fileRef)), vanished } satisfies Arrivals;
}

export interface Intake extends Merge {
  /** The files that could be read, and those that are gone, by path. */
  files: Map<string, IncomingFile & { shape?: FileShape }>;
}

/** Reads one locale's changed files and merges them into its profile. A file that cannot be read changes no key. */
export async function takeIn(
  work: UnitOfWork,
  profileKeys: ProfileKeys,
  reading: Reading,
  arrivals: Arrivals,
  read: (fileRef: LocaleFileRef) => ReturnType<Fetched['read']>,
): Promise<Intake> {
  const { environment, tree, states, confirm } = reading;
  const { locale } = profileKeys.profile;
  const files: Intake['files'] = new Map();
  const next = new Map<string, FileState>();
  const chunks = new Set<string>();
  const unreadable = new Set<string>();
  const confirmed = (path: string) => new Set(confirm ? states.get(stateId({ path, locale }))?.held : []);

  for (const fileRef of arrivals.changed) {
    const { path, fileGroup } = fileRef;
    const known = states.get(stateId(fileRef));
    await breathe();
    const result = read(fileRef);
    const state = { environment, path, locale, blob: tree.get(path)?.blob ?? null };
    if (!result.ok) {
      unreadable.add(fileGroup.chunk);
      next.set(path, {
        ...state,
        chunk: known?.chunk ?? fileGroup.chunk,
        held: known?.held ?? [],
        errors: [result.finding],
      });
      continue;
    }
    const errors = result.findings.filter((finding) => finding.severity === 'error');
    next.set(path, { ...state, chunk: fileGroup.chunk, held: [], errors });
    files.set(path, {
      path,
      chunk: fileGroup.chunk,
      entries: result.entries,
      shape: result.shape,
      confirmed: confirmed(path),
    });
    chunks.add(fileGroup.chunk).add(known?.chunk ?? fileGroup.chunk);
  }
  for (const state of states.values()) {
    const isBroken =
      state.locale === locale && state.blob !== null && state.errors.some(({ code }) => code === 'parse');
    if (isBroken && !next.has(state.path) && tree.has(state.path)) unreadable.add(state.chunk);
  }
  for (const state of arrivals.vanished) {
    const { path, chunk } = state;
    if (!tree.has(path) && occupant(tree, path)) {
      const error = fileError(state, 'Its folder is now a symbolic link or a submodule. Commit the file itself.');
      next.set(path, { ...state, blob: null, errors: [error] });
    } else if (unreadable.has(chunk)) {
      // It may have moved to the file that cannot be read.
      next.set(path, { ...state, blob: null, errors: [] });
    } else {
      files.set(path, { path, chunk, entries: [], confirmed: confirmed(path) });
      chunks.add(chunk);
    }
  }

  await work.loadChunks(profileKeys, chunks);
  await work.loadKeys(
    profileKeys,
    [...files.values()].flatMap((file) => file.entries.map((entry) => entry.key)),
  );
  const merge = await mergeFiles(await work.profileDrafts(profileKeys), [...files.values()]);

  for (const state of arrivals.vanished) {
    if (merge.held.has(state.path)) next.set(state.path, { ...state, blob: null, errors: [] });
    else if (!next.has(state.path) && states.get(stateId(state)) === state) {
      states.delete(stateId(state));
      work.remove('files', state);
    }
  }
  for (const finding of merge.duplicates) next.get(finding.file)?.errors.push(finding);
  for (const state of next.values()) {
    state.held = merge.held.get(state.path) ?? (files.has(state.path) ? [] : state.held);
    states.set(stateId(state), state);
    work.put('files', state);
  }
  return { ...merge, files };
}
