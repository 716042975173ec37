import { newId } from '../../store/ids.ts';
import type { Draft, DraftEntry, Origin } from '../../store/records.ts';
import { isEdited, type ProfileKeys } from './profile-keys.ts';
import type { ReplacedValues } from './replaced.ts';

export type NewEntry = Pick<DraftEntry, 'key' | 'value' | 'origin' | 'sourceText'> &
  Partial<Pick<DraftEntry, 'backfill' | 'replaced' | 'author' | 'updatedAt'>>;

/** Made from a source text, and so worthless once that text changes. */
export const isMachine = (origin: Origin): boolean => origin === 'model' || origin === 'pseudo' || origin === 'memory';

/**
 * A profile's open and submitted drafts in memory. It does no I/O.
 * Of the submitted drafts' entries, at most one is pending for a key: that one is in the proposal.
 */
export class ProfileDrafts {
  readonly writtenDrafts = new Set<Draft>();
  readonly writtenEntries = new Set<DraftEntry>();
  readonly proposedAtFirst: ReadonlySet<string>;
  readonly #drafts = new Map<Draft, Map<string, DraftEntry>>();

  constructor(
    readonly profileKeys: ProfileKeys,
    drafts: readonly Draft[],
    entries: readonly DraftEntry[],
    readonly replaced: ReplacedValues,
  ) {
    for (const draft of drafts) {
      const own = entries.filter((entry) => entry.draftId === draft.id);
      this.#drafts.set(draft, new Map(own.map((entry) => [entry.key, entry])));
    }
    this.proposedAtFirst = this.proposedKeys();
  }

  draft(id: string): Draft | undefined {
    return [...this.#drafts.keys()].find((draft) => draft.id === id);
  }

  pending(draft?: Draft): DraftEntry[] {
    return [...this.#drafts]
      .flatMap(([each, entries]) => (draft && each !== draft ? [] : [...entries.values()]))
      .filter((entry) => entry.status === 'pending');
  }

  /** The key's pending entries, in open drafts too. */
  pendingFor(key: string): DraftEntry[] {
    const found: DraftEntry[] = [];
    for (const entries of this.#drafts.values()) {
      const entry = entries.get(key);
      if (entry?.status === 'pending') found.push(entry);
    }
    return found;
  }

  isSubmitted(entry: DraftEntry): boolean {
    return this.draft(entry.draftId)?.status === 'submitted';
  }

  proposed(key: string): DraftEntry | undefined {
    return this.pendingFor(key).find((entry) => this.isSubmitted(entry));
  }

  proposedKeys(): Set<string> {
    const submitted = [...this.#drafts.keys()].filter(({ status }) => status === 'submitted');
    return new Set(submitted.flatMap((draft) => this.pending(draft)).map(({ key }) => key));
  }

  /** The value that a person has pending for a key: a submitted entry, or else a hosted edit. */
  personsValue(name: string): { value: string | null } | undefined {
    const [entry, key] = [this.proposed(name), this.profileKeys.get(name)];
    return entry?.origin === 'human' ? entry : key && isEdited(key) ? key : undefined;
  }

  /** Notes that a person is about to give a key this value, in place of whatever is pending for it. */
  noteReplacement(name: string, by: string | null): void {
    const [entry, key] = [this.proposed(name), this.profileKeys.get(name)];
    if (entry) this.replaced.add(name, entry.value, by);
    if (key && isEdited(key)) this.replaced.add(name, key.value, by);
  }

  open(source: string, automatic = false): Draft {
    const { profile, stamp } = this.profileKeys;
    const draft: Draft = {
      id: newId('draft'),
      profileId: profile.id,
      source,
      automatic,
      status: automatic ? 'submitted' : 'open',
      createdBy: automatic ? 'localeops' : stamp.author,
      createdAt: stamp.at,
      updatedAt: stamp.at,
    };
    this.#drafts.set(draft, new Map());
    this.writtenDrafts.add(draft);
    return draft;
  }

  /** The loop's own draft, which is opened when first needed. */
  automatic(source: string): Draft {
    return [...this.#drafts.keys()].find((draft) => draft.automatic) ?? this.open(source, true);
  }

  /** Sets a key's entry in a draft. In a submitted draft, it takes the place of the one in the proposal. */
  put(draft: Draft, fields: NewEntry): DraftEntry {
    const entries = this.#drafts.get(draft);
    const own = entries?.get(fields.key);
    const rival = draft.status === 'submitted' ? this.proposed(fields.key) : own;
    if (draft.status === 'submitted' && fields.origin === 'human') this.noteReplacement(fields.key, fields.value);
    if (rival && rival !== own) this.end(rival, 'superseded');
    const corrects = rival && fields.origin === 'human' && rival.value !== fields.value;
    const entry: DraftEntry = {
      draftId: draft.id,
      profileId: draft.profileId,
      status: 'pending',
      replaced: corrects ? (rival.origin === 'model' ? rival.value : rival.replaced) : null,
      backfill: rival?.backfill ?? false,
      author: this.profileKeys.stamp.author,
      updatedAt: this.profileKeys.stamp.at,
      ...fields,
    };
    if (own) this.writtenEntries.delete(own);
    entries?.set(entry.key, entry);
    this.#wrote(entry);
    // Whatever becomes of the draft, what a person wrote can be found again.
    if (entry.origin === 'human') this.profileKeys.log(entry.key, 'drafted', entry.value, entry.author);
    return entry;
  }

  end(entry: DraftEntry, status: Exclude<DraftEntry['status'], 'pending'>): void {
    entry.status = status;
    entry.updatedAt = this.profileKeys.stamp.at;
    this.#wrote(entry);
  }

  setStatus(draft: Draft, status: Draft['status']): void {
    draft.status = status;
    draft.updatedAt = this.profileKeys.stamp.at;
    this.writtenDrafts.add(draft);
  }

  /** Leaves out a draft that is being removed. */
  forget(id: string): void {
    const draft = this.draft(id);
    if (draft) this.#drafts.delete(draft);
  }

  /** Ends each submitted draft that has nothing pending, by what became of its entries. */
  settle(): void {
    for (const draft of this.writtenDrafts) {
      const statuses = new Set([...(this.#drafts.get(draft)?.values() ?? [])].map((entry) => entry.status));
      if (draft.status !== 'submitted' || statuses.has('pending')) continue;
      this.setStatus(draft, statuses.has('merged') ? 'merged' : statuses.has('declined') ? 'declined' : 'superseded');
    }
  }

  #wrote(entry: DraftEntry): void {
    this.writtenEntries.add(entry);
    const draft = this.draft(entry.draftId);
    if (draft) this.setStatus(draft, draft.status);
  }
}
