import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { renamedKey } from '../../catalog/renames.ts';
import type { DraftEntry } from '../../store/records.ts';
import type { NewEntry, ProfileDrafts } from '../work/profile-drafts.ts';
import { isEdited } from '../work/profile-keys.ts';
import type { Movement } from './staleness.ts';

export interface Following {
  /** The source text that each stale translation was made for, where Git itself has moved it already. */
  madeFor: Map<Unit, string>;
  /** Each renamed key's new name. */
  names: Map<string, string>;
}

const under = (key: string, { value, origin, sourceText, backfill, author }: DraftEntry): NewEntry => ({
  key,
  value,
  origin,
  sourceText,
  backfill,
  author,
});

/** Drafts what follows from source keys that vanished: their translations move with a rename, and leave otherwise. */
export function followSource(profileDrafts: ProfileDrafts, movement: Movement, sourceProfile: string): Following {
  const { sources, diff, changed, returned } = movement;
  const { profileKeys } = profileDrafts;
  const following: Following = { madeFor: new Map(), names: new Map() };
  const propose = (entry: NewEntry) => profileDrafts.put(profileDrafts.automatic(sourceProfile), entry);

  /** What a key held before its source left was about to be removed, so it is in nobody's way. */
  function isFree(name: string, unit: Unit): boolean {
    const key = profileKeys.get(name);
    const isLeftOver = key !== undefined && returned.has(unit) && !changed.has(name) && !isEdited(key);
    return (!key?.value || isLeftOver) && !profileDrafts.proposed(name);
  }

  function move(name: string, from: Unit, to: Unit, hasRoom: boolean): void {
    const key = renamedKey(name, from, to);
    following.names.set(name, key);
    for (const entry of profileDrafts.pendingFor(name)) {
      const draft = profileDrafts.draft(entry.draftId);
      const isTaken = profileDrafts.pendingFor(key).some(({ draftId }) => draftId === entry.draftId);
      if (draft?.status === 'open' && !isTaken) profileDrafts.put(draft, under(key, entry));
    }

    // The commit that renamed the key may have dropped or moved its translation too.
    const latest = profileKeys.get(name)?.value ? profileKeys.get(name) : changed.get(name);
    const arrived = profileKeys.get(key);
    if (latest?.staleFrom && latest.value === arrived?.base) following.madeFor.set(to, latest.staleFrom);
    const isMovedInGit = changed.has(name) && changed.has(key) && arrived?.base === latest?.base;
    if (!hasRoom && !(isMovedInGit && !profileDrafts.proposed(key))) return;

    const waiting = profileDrafts.proposed(name);
    const origin = latest?.value === latest?.base ? 'rename' : 'human';
    const entry: NewEntry = waiting?.value
      ? under(key, waiting)
      : { key, value: latest?.value ?? null, origin, sourceText: latest?.staleFrom ?? to.text };
    if (entry.value && entry.value !== arrived?.base) propose(entry);
  }

  for (const from of diff.gone) {
    const to = diff.renames.get(from);
    const hasRoom = to !== undefined && keysOf(to).every((name) => isFree(name, to));
    for (const name of keysOf(from)) {
      if (sources.find(name)) continue;
      if (to) move(name, from, to, hasRoom);
      for (const entry of profileDrafts.pendingFor(name)) profileDrafts.end(entry, 'superseded');
      const key = profileKeys.get(name);
      if (key && isEdited(key)) profileKeys.giveWay(name);
      if (key && key.base !== null) propose({ key: name, value: null, origin: 'removal', sourceText: from.text });
    }
  }
  return following;
}
