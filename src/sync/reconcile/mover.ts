import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { renamedKey } from '../../catalog/renames.ts';
import type { Conflict, DraftEntry, Time } from '../../store/records.ts';
import { EVERYTHING } from '../../store/store.ts';
import type { Sources } from '../sources.ts';
import type { NewEntry, ProfileDrafts } from '../work/profile-drafts.ts';
import { isEdited } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import type { Clash } from './three-way.ts';

/** The value that counts for one key of a unit that left its name. */
export interface Held extends Omit<NewEntry, 'key' | 'value'> {
  value: string;
  /** Git's value when it was written. */
  basedOn: string | null;
  /** When a person wrote it, unless it came through Git. */
  at?: Time;
  /** The open conflict in which it has waited. */
  conflict?: Conflict;
}

/** All that a profile had under one key. */
export interface Belongings {
  name: string;
  chunk: string;
  held: Held | undefined;
  /** Entries of drafts that nobody has submitted. */
  unsubmitted: DraftEntry[];
  /** Disagreements, which go by the new name. */
  conflicts: (Conflict | Clash)[];
}

export const heldIn = (
  { value, origin, sourceText, backfill, author, updatedAt }: DraftEntry,
  basedOn: string | null,
) => (value ? { value, origin, sourceText, backfill, author, basedOn, at: updatedAt } : undefined);

/** Takes values away from old names in one profile, and proposes them under new ones. No person's value is dropped. */
export class Mover {
  /** The open conflicts whose value has found its key. */
  readonly settled = new Set<Conflict>();

  private constructor(
    private readonly work: UnitOfWork,
    readonly profileDrafts: ProfileDrafts,
    readonly sources: Sources,
    private readonly sourceProfile: string,
    readonly open: readonly Conflict[],
    /** What is to become conflicts. */
    readonly clashes: Set<Clash>,
  ) {}

  static async open(
    work: UnitOfWork,
    profileDrafts: ProfileDrafts,
    given: { sources: Sources; sourceProfile: string; clashes: readonly Clash[] },
  ) {
    const profileId = profileDrafts.profileKeys.profile.id;
    const { items } = await work.project.conflicts({ profileId, status: 'open' }, EVERYTHING);
    return new Mover(work, profileDrafts, given.sources, given.sourceProfile, items, new Set(given.clashes));
  }

  /** The newest conflict that holds a person's value only because its key had left the source, at `since`. */
  waiting(name: string, since: Time | undefined): Conflict | undefined {
    if (since === undefined) return undefined;
    return this.open.find(
      ({ key, git, hosted, createdAt }) => key === name && git === null && hosted && createdAt >= since,
    );
  }

  /** A person's value that is pending for a key. */
  pending(name: string, text: string): Held | undefined {
    const key = this.profileDrafts.profileKeys.get(name);
    const entry = this.profileDrafts.proposed(name);
    if (entry?.origin === 'human') return heldIn(entry, key?.base ?? null);
    if (!key?.value || !isEdited(key)) return undefined;
    const { value, base: basedOn, updatedBy: author, updatedAt: at } = key;
    return { value, origin: 'human', sourceText: key.staleFrom ?? text, basedOn, author, at };
  }

  /** Gathers a key's belongings around the value that counts. A clash that holds that value is no disagreement. */
  gather(name: string, held: Held | undefined): Belongings {
    const { profileDrafts } = this;
    const clashes = [...this.clashes].filter(({ key }) => key === name);
    const own = clashes.find(({ hosted }) => held?.origin === 'human' && hosted === held.value);
    if (own) this.clashes.delete(own);
    const conflicts = [...this.open.filter(({ key }) => key === name), ...clashes];
    return {
      name,
      chunk: profileDrafts.profileKeys.get(name)?.chunk ?? 'index',
      held,
      unsubmitted: profileDrafts.pendingFor(name).filter((entry) => !profileDrafts.isSubmitted(entry)),
      conflicts: conflicts.filter((each) => each !== own && each !== held?.conflict),
    };
  }

  /** Ends what is pending under a name. */
  clear(name: string): void {
    const { profileDrafts } = this;
    for (const entry of profileDrafts.pendingFor(name)) profileDrafts.end(entry, 'superseded');
    const key = profileDrafts.profileKeys.get(name);
    if (key && isEdited(key)) profileDrafts.profileKeys.giveWay(name, 'updated');
  }

  /** Ends what is pending under a unit's keys, and proposes to remove those that the source lacks. */
  vacate(from: Unit, names = keysOf(from)): void {
    const { profileDrafts } = this;
    for (const name of names) {
      const key = profileDrafts.profileKeys.get(name);
      const hotfixes = key?.hotfixes ?? null;
      this.clear(name);
      if (key && key.base !== null && !this.sources.find(name)) {
        // Apps that still ask for this name keep its hotfix, until Git takes the name out.
        profileDrafts.profileKeys.amend(name, { hotfixes });
        this.propose({ key: name, value: null, origin: 'removal', sourceText: from.text });
      }
    }
  }

  /** With nowhere to go, a person's values become conflicts. */
  strand({ name: key, chunk, held, unsubmitted }: Belongings): void {
    const base = held?.basedOn ?? null;
    for (const { origin, value: hosted } of [...(held && !held.conflict ? [held] : []), ...unsubmitted]) {
      if (origin === 'human' && hosted) this.clashes.add({ key, chunk, base, git: null, hosted });
    }
  }

  /** Brings belongings to their new key. Unless that `isFree`, their value must be a fix of the one that is there. */
  deliver({ name, held, unsubmitted, conflicts }: Belongings, from: Unit, to: Unit, isFree: boolean): void {
    const { profileDrafts, work } = this;
    const key = renamedKey(name, from, to);
    const git = profileDrafts.profileKeys.get(key)?.base ?? null;
    const place = { key, chunk: this.sources.find(key)?.file.chunk ?? 'index' };
    const clash = (hosted: string | null, taken: string | null) => {
      if (hosted !== taken) this.clashes.add({ ...place, base: held?.basedOn ?? null, git: taken, hosted });
    };

    for (const conflict of conflicts) {
      if ('id' in conflict) work.put('conflicts', { ...conflict, ...place });
      else if (this.clashes.delete(conflict)) this.clashes.add({ ...conflict, ...place });
    }
    for (const { draftId, value, origin, sourceText, backfill, author } of unsubmitted) {
      const draft = profileDrafts.draft(draftId);
      const taken = profileDrafts.pendingFor(key).find((entry) => entry.draftId === draftId);
      if (draft && !taken) profileDrafts.put(draft, { key, value, origin, sourceText, backfill, author });
      else if (origin === 'human' && taken?.value !== value) clash(value, git);
    }
    if (!held) return;

    const { basedOn, at, conflict, ...entry } = held;
    if (conflict) work.put('conflicts', { ...conflict, status: 'restored' });
    if (conflict) this.settled.add(conflict);
    const isPersons = held.origin === 'human';
    const rival = this.pending(key, to.text);
    const isFix = isPersons && (basedOn === git || basedOn === profileDrafts.proposed(key)?.value);
    if (!isFree && !isFix) {
      if (isPersons) clash(held.value, git);
      return;
    }
    if (rival && rival.value !== held.value) {
      // Of two values written here the later counts. One that came through Git was written without seeing the other.
      const isEarlier = at !== undefined && (rival.at ?? 0) > at;
      // The later writer has not seen this value under this name, unless it is their own.
      if (isPersons && isEarlier && rival.author !== held.author) clash(held.value, git);
      if (!isPersons || isEarlier) return;
      if (at === undefined && rival.value !== basedOn) clash(rival.value, held.value);
      profileDrafts.profileKeys.giveWay(key, 'updated');
    }
    const replaced = profileDrafts.proposed(key);
    // A value keeps its time when it moves, or it would outrank one that a person wrote after it.
    if (held.value !== git) this.propose({ ...entry, key, ...(at !== undefined && { updatedAt: at }) });
    else if (replaced) profileDrafts.end(replaced, 'superseded');
  }

  /** Makes the value of a waiting conflict an edit of `unit` again, unless Git has come back with another. */
  restore(conflict: Conflict, unit: Unit, madeFor: string, place: string): void {
    const { key, hosted: value, base } = conflict;
    const { profileKeys } = this.profileDrafts;
    const git = profileKeys.get(key)?.base ?? null;
    const isOvertaken = (git !== null && git !== base && git !== value) || this.pending(key, unit.text);
    this.work.put('conflicts', isOvertaken ? { ...conflict, git } : { ...conflict, status: 'restored' });
    if (isOvertaken) return;
    // What was drafted for the key while the value was away would be proposed over it.
    const drafted = this.profileDrafts.proposed(key);
    if (drafted) this.profileDrafts.end(drafted, 'superseded');
    if (git === value) return;
    const chunk = this.sources.find(key)?.file.chunk ?? conflict.chunk;
    const staleFrom = madeFor === unit.text ? null : madeFor;
    profileKeys.upsert([{ key, value, staleFrom, ...(git === null && { chunk, place }) }]);
  }

  private propose(entry: NewEntry): void {
    this.profileDrafts.put(this.profileDrafts.automatic(this.sourceProfile), entry);
  }
}
