import type { Key, Profile } from '../store/records.ts';
import { type Placement, placer } from './placement.ts';
import { feedOf, sourceProfileOf } from './setting.ts';
import { loadSources, type Sources } from './sources.ts';
import { type DraftBook, isMachine } from './work/draft-book.ts';
import { type Counts, isEdited, type Sheet } from './work/sheet.ts';
import type { Work } from './work/work.ts';

/** A person's change to one key. What is left out stays. */
export interface KeyEdit {
  key: string;
  /** Null deletes the key. */
  value?: string | null;
  description?: string | null;
  chunk?: string;
  /** Says that the translation fits today's source. */
  confirm?: boolean;
}

export interface Editor {
  sheet: Sheet;
  counts: Counts;
  /** The key, if it has a hosted value. */
  existing(name: string): Readonly<Key> | undefined;
  /** Returns why the edit was refused, if it was. */
  apply(edit: KeyEdit): string | undefined;
}

/** A person says that the message is right as it stands, so neither it nor its plural forms are stale. */
export function confirm(book: DraftBook, sources: Sources, name: string): void {
  const { sheet } = book;
  const group = sources.groupOf(name).flatMap((each) => sheet.get(each) ?? []);
  if (!group.some((key) => key.staleFrom !== null)) return;
  for (const key of group) {
    sheet.amend(key.key, { staleFrom: null, baseStaleFrom: isEdited(key) ? key.baseStaleFrom : null });
    for (const entry of book.pendingFor(key.key)) if (isMachine(entry.origin)) book.end(entry, 'superseded');
  }
  sheet.log(name, 'confirmed', sheet.get(name)?.value ?? null);
}

/** What more an edit means in a profile that Git feeds. */
interface GitSide {
  place(name: string, chunk: string | undefined): Placement;
  edited(name: string): void;
  confirm(name: string): void;
}

async function gitSide(work: Work, sheet: Sheet, names: readonly string[]): Promise<GitSide | undefined> {
  const { project } = work;
  const feed = await feedOf(project, sheet.profile);
  if (!feed) return undefined;
  const sources = await loadSources(project, feed);
  await work.loadKeys(
    sheet,
    names.flatMap((name) => sources.groupOf(name)),
  );
  const strangers = names.filter((name) => !sources.find(name) && sheet.get(name)?.value == null);
  const source = strangers.length > 0 && (await sourceProfileOf(project, feed.environment));
  if (source) await work.loadAll(sheet);
  const newInSource = source ? await project.keys(source.id, { keys: strangers }) : [];
  const sourceChunks = new Map(newInSource.map((key) => [key.key, key.chunk]));
  const marks = new Map((await project.marks(sheet.profile.id)).map((mark) => [mark.unit, mark]));
  const book = await work.book(sheet);
  const place = placer(feed, sources, sheet);

  return {
    place: (name, chunk) => place(name, chunk, sourceChunks.get(name)),
    confirm: (name) => confirm(book, sources, name),
    edited(name) {
      for (const sibling of sources.groupOf(name)) sheet.amend(sibling, { staleFrom: null });
      const rival = book.proposed(name);
      if (rival) book.end(rival, 'superseded');
      const mark = marks.get(sources.find(name)?.unit.id ?? name);
      if (mark) work.remove('marks', mark);
    },
  };
}

const NEW_KEY = { value: null, description: null, chunk: 'index', place: null };

/** Opens a profile for edits to the named keys. Every door's writes go through here. */
export async function openEditor(work: Work, profile: Profile, names: readonly string[]): Promise<Editor> {
  const sheet = work.sheet(profile);
  await work.loadKeys(sheet, names);
  const git = await gitSide(work, sheet, names);
  const counts: Counts = { created: 0, updated: 0, deleted: 0, unchanged: 0 };
  const existing = (name: string) => (sheet.get(name)?.value == null ? undefined : sheet.get(name));

  function apply(edit: KeyEdit): string | undefined {
    const { key: name } = edit;
    const stored = sheet.get(name) ?? NEW_KEY;
    // The upsert changes the key in place. Copying all of it would take a tenth of a bulk request's time.
    const before = { value: stored.value, description: stored.description, chunk: stored.chunk, place: stored.place };
    const { value = before.value, description = before.description } = edit;
    const placement = (value !== null && git?.place(name, edit.chunk)) || {
      chunk: edit.chunk ?? before.chunk,
      place: before.place,
    };
    if ('error' in placement) return placement.error;

    const { created, deleted, updated } = sheet.upsert([{ key: name, value, description, ...placement }]);
    if (created + deleted + updated > 0) git?.edited(name);
    if (edit.confirm) git?.confirm(name);
    const isTouched = updated > 0 || description !== before.description || placement.chunk !== before.chunk;
    counts[created ? 'created' : deleted ? 'deleted' : isTouched ? 'updated' : 'unchanged']++;
    return undefined;
  }

  return { sheet, counts, existing, apply };
}
