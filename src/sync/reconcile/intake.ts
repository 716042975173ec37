import type { FileShape } from '../../catalog/formats/types.ts';
import type { FileState } from '../../store/records.ts';
import type { Slot } from '../feed.ts';
import { type Fetched, fileError, occupant } from '../read-files.ts';
import type { Tree } from '../snapshot.ts';
import type { Sheet } from '../work/sheet.ts';
import type { Work } from '../work/work.ts';
import { type IncomingFile, type Merge, mergeFiles } from './three-way.ts';

/** One locale's files that call for a look. */
export interface Arrivals {
  changed: Slot[];
  /** Known files that the layout or the commit lacks now. */
  vanished: FileState[];
}

/** What a pass knows about the commit that it reads. */
export interface Reading {
  environment: string;
  tree: Tree;
  slots: ReadonlyMap<string, Slot>;
  /** Each file as last seen. `takeIn` keeps it up to date. */
  states: Map<string, FileState>;
  confirm: boolean;
}

/** Picks a locale's files to read: those whose blob changed, and those that `alsoRead` names. */
export function arrivalsOf(reading: Reading, slots: Slot[], known: FileState[], alsoRead: (slot: Slot) => boolean) {
  const { tree, states, confirm } = reading;
  const present = slots.filter(({ path }) => tree.has(path));
  const paths = new Set(present.map((slot) => slot.path));
  const isNews = (slot: Slot) => {
    const state = states.get(slot.path);
    return state?.blob !== tree.get(slot.path)?.blob || (confirm && state?.held.length !== 0) || alsoRead(slot);
  };
  const vanished = known.filter((state) => !paths.has(state.path));
  const anyNews = vanished.length > 0 || present.some(isNews);
  // A key that two files had may be this one's alone now.
  const mayBeMended = (slot: Slot) => anyNews && states.get(slot.path)?.errors.some(({ code }) => code === 'duplicate');
  return { changed: present.filter((slot) => isNews(slot) || mayBeMended(slot)), vanished } satisfies Arrivals;
}

export interface Intake extends Merge {
  /** The files that could be read, and those that are gone, by path. */
  files: Map<string, IncomingFile & { shape?: FileShape }>;
}

/** Reads one locale's changed files and merges them into its profile. A file that cannot be read changes no key. */
export async function takeIn(
  work: Work,
  sheet: Sheet,
  reading: Reading,
  arrivals: Arrivals,
  read: (slot: Slot) => ReturnType<Fetched['read']>,
): Promise<Intake> {
  const { environment, tree, states, confirm } = reading;
  const { locale } = sheet.profile;
  const files: Intake['files'] = new Map();
  const next = new Map<string, FileState>();
  const chunks = new Set<string>();
  const unreadable = new Set<string>();
  const confirmed = (path: string) => new Set(confirm ? states.get(path)?.held : []);

  for (const slot of arrivals.changed) {
    const { path, family } = slot;
    const known = states.get(path);
    const result = read(slot);
    const state = { environment, path, locale, blob: tree.get(path)?.blob ?? null };
    if (!result.ok) {
      unreadable.add(family.chunk);
      next.set(path, {
        ...state,
        chunk: known?.chunk ?? family.chunk,
        held: known?.held ?? [],
        errors: [result.finding],
      });
      continue;
    }
    const errors = result.findings.filter((finding) => finding.severity === 'error');
    next.set(path, { ...state, chunk: family.chunk, held: [], errors });
    files.set(path, {
      path,
      chunk: family.chunk,
      entries: result.entries,
      shape: result.shape,
      confirmed: confirmed(path),
    });
    chunks.add(family.chunk).add(known?.chunk ?? family.chunk);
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

  await work.loadChunks(sheet, chunks);
  await work.loadKeys(
    sheet,
    [...files.values()].flatMap((file) => file.entries.map((entry) => entry.key)),
  );
  const merge = mergeFiles(sheet, [...files.values()]);

  for (const state of arrivals.vanished) {
    if (merge.held.has(state.path)) next.set(state.path, { ...state, blob: null, errors: [] });
    else if (!next.has(state.path) && states.get(state.path) === state) {
      states.delete(state.path);
      work.remove('files', state);
    }
  }
  for (const finding of merge.duplicates) next.get(finding.file)?.errors.push(finding);
  for (const state of next.values()) {
    state.held = merge.held.get(state.path) ?? (files.has(state.path) ? [] : state.held);
    states.set(state.path, state);
    work.put('files', state);
  }
  return { ...merge, files };
}
