import { MARKED } from '../catalog/messages/marked.ts';
import { profileName } from '../catalog/profile-name.ts';
import type { Key, Profile } from '../store/records.ts';
import { type Placement, placer } from './placement.ts';
import { envStateOf, sourceProfileOf } from './setting.ts';
import { loadSources, type Sources } from './sources.ts';
import { isMachine, type ProfileDrafts } from './work/profile-drafts.ts';
import { type Counts, isEdited, noCounts, type ProfileKeys } from './work/profile-keys.ts';
import type { UnitOfWork } from './work/unit-of-work.ts';

/** A person's change to one key. What is left out stays. */
export interface KeyEdit {
  key: string;
  /** Null deletes the key. */
  value?: string | null;
  description?: string | null;
  chunk?: string;
  /** Says that the translation fits today's source. */
  confirm?: boolean;
  /** The value was chosen for this one key, so even the present one replaces what a person has in the proposal. */
  isChosen?: boolean;
}

export interface Editor {
  profileKeys: ProfileKeys;
  counts: Counts;
  /** The key, if it has a hosted value. */
  existing(name: string): Readonly<Key> | undefined;
  /** Returns why the edit was refused, if it was. */
  apply(edit: KeyEdit): string | undefined;
}

/** A person says that the message is right as it stands, so neither it nor its plural forms are stale. */
export function confirm(profileDrafts: ProfileDrafts, sources: Sources, name: string): void {
  const { profileKeys } = profileDrafts;
  const group = sources.groupOf(name).flatMap((each) => profileKeys.get(each) ?? []);
  if (!group.some((key) => key.staleFrom !== null)) return;
  for (const key of group) {
    // A mark in the file stands until Git takes it off, which is proposed.
    const staysInGit = isEdited(key) || key.baseStaleFrom === MARKED;
    profileKeys.amend(key.key, { staleFrom: null, baseStaleFrom: staysInGit ? key.baseStaleFrom : null });
    for (const entry of profileDrafts.pendingFor(key.key))
      if (isMachine(entry.origin)) profileDrafts.end(entry, 'superseded');
    if (key.baseStaleFrom !== MARKED || isEdited(key) || profileDrafts.proposed(key.key)) continue;
    const located = sources.find(key.key);
    if (!located) continue;
    const draft = profileDrafts.automatic(profileName(located.file.locale, profileKeys.profile.environment).name);
    profileDrafts.put(draft, { key: key.key, value: key.value, origin: 'human', sourceText: located.unit.text });
  }
  profileKeys.log(name, 'confirmed', profileKeys.get(name)?.value ?? null);
}

/** What more an edit means in a profile that Git feeds. */
interface GitSide {
  place(name: string, chunk: string | undefined): Placement;
  /** Call it before the hosted value changes. */
  edited(name: string, value: string | null): void;
  hasPersonsEntry(name: string): boolean;
  confirm(name: string): void;
}

async function gitSide(
  work: UnitOfWork,
  profileKeys: ProfileKeys,
  names: readonly string[],
): Promise<GitSide | undefined> {
  const { project } = work;
  const envState = await envStateOf(project, profileKeys.profile);
  if (!envState) return undefined;
  const sources = await loadSources(project, envState);
  await work.loadKeys(
    profileKeys,
    names.flatMap((name) => sources.groupOf(name)),
  );
  const strangers = names.filter((name) => !sources.find(name) && profileKeys.get(name)?.value == null);
  const source = strangers.length > 0 && (await sourceProfileOf(project, envState.environment));
  if (source) await work.loadAll(profileKeys);
  const newInSource = source ? await project.keys(source.id, { keys: strangers }) : [];
  const sourceChunks = new Map(newInSource.map((key) => [key.key, key.chunk]));
  const marks = new Map((await project.marks(profileKeys.profile.id)).map((mark) => [mark.unit, mark]));
  const profileDrafts = await work.profileDrafts(profileKeys);
  const place = placer(envState, sources, profileKeys);

  return {
    place: (name, chunk) => place(name, chunk, sourceChunks.get(name)),
    confirm: (name) => confirm(profileDrafts, sources, name),
    hasPersonsEntry: (name) => profileDrafts.proposed(name)?.origin === 'human',
    edited(name, value) {
      profileDrafts.noteReplacement(name, value);
      for (const sibling of sources.groupOf(name)) profileKeys.amend(sibling, { staleFrom: null });
      const rival = profileDrafts.proposed(name);
      if (rival) profileDrafts.end(rival, 'superseded');
      const mark = marks.get(sources.find(name)?.unit.id ?? name);
      if (mark) work.remove('marks', mark);
    },
  };
}

const NEW_KEY = { value: null, description: null, chunk: 'index', place: null };

/** Opens a profile for edits to the named keys. Every door's writes go through here. */
export async function openEditor(work: UnitOfWork, profile: Profile, names: readonly string[]): Promise<Editor> {
  const profileKeys = work.profileKeys(profile);
  await work.loadKeys(profileKeys, names);
  const git = await gitSide(work, profileKeys, names);
  const counts = noCounts();
  const existing = (name: string) => (profileKeys.get(name)?.value == null ? undefined : profileKeys.get(name));

  function apply(edit: KeyEdit): string | undefined {
    const { key: name } = edit;
    const stored = profileKeys.get(name) ?? NEW_KEY;
    // The upsert changes the key in place. Copying all of it would take a tenth of a bulk request's time.
    const before = { value: stored.value, description: stored.description, chunk: stored.chunk, place: stored.place };
    const { value = before.value, description = before.description } = edit;
    const placement = (value !== null && git?.place(name, edit.chunk)) || {
      chunk: edit.chunk ?? before.chunk,
      place: before.place,
    };
    if ('error' in placement) return placement.error;

    const isSetBack = edit.isChosen && edit.value !== undefined && git?.hasPersonsEntry(name);
    if (value !== before.value || isSetBack) git?.edited(name, value);
    const { created, deleted, updated } = profileKeys.upsert([{ key: name, value, description, ...placement }]);
    if (edit.confirm) git?.confirm(name);
    const isTouched = updated > 0 || description !== before.description || placement.chunk !== before.chunk;
    counts[created ? 'created' : deleted ? 'deleted' : isTouched ? 'updated' : 'unchanged']++;
    return undefined;
  }

  return { profileKeys, counts, existing, apply };
}
