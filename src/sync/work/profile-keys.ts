import { MARKED } from '../../catalog/messages/marked.ts';
import type { HistoryItem, Key, Profile, Time } from '../../store/records.ts';

/** Who makes a change, and when. */
export interface Stamp {
  author: string;
  commit: string | null;
  at: Time;
}

type Fields = Partial<Omit<Key, 'profileId' | 'key' | 'updatedAt' | 'updatedBy'>>;

/** A key's new hosted value, with whatever else changes about it. */
export type KeyWrite = Fields & Pick<Key, 'key' | 'value'>;

export interface Counts {
  created: number;
  updated: number;
  deleted: number;
  unchanged: number;
}

export const exists = (key: Key): boolean => key.value !== null || key.base !== null || key.hotfixes !== null;

export const noCounts = (): Counts => ({ created: 0, updated: 0, deleted: 0, unchanged: 0 });

export const isEdited = (key: Key): boolean => key.value !== key.base;

/** Whether Git has this value, with no mark on it. Otherwise it has to be proposed, if only to take the mark off. */
export const isInGit = (key: Key | undefined, value: string | null): boolean =>
  (key?.base ?? null) === value && (value === null || key?.baseStaleFrom !== MARKED);

/** What should be live, checks aside. */
export function liveValue(key: Key): string | null {
  const hotfix = key.hotfixes?.at(-1);
  return hotfix ? hotfix.value : key.base;
}

/** Where apps find the key. A move that was made through the API counts once it is published or merged. */
export const liveChunk = (key: Key): string => (key.file === null && key.hotfixes?.at(-1)?.chunk) || key.chunk;

export const releasedValue = (key: Key): string | null => (key.withheld === null ? liveValue(key) : null);

/** Some of a profile's keys in memory, and what has been written to them. It does no I/O. */
export class ProfileKeys {
  readonly history: HistoryItem[] = [];
  readonly written = new Set<Key>();
  /** Chunks whose release may have to change. */
  readonly changedChunks = new Set<string>();
  readonly #keys = new Map<string, Key>();
  /** What the store has of the written keys. */
  readonly #stored = new Map<Key, Key>();

  constructor(
    readonly profile: Profile,
    readonly stamp: Stamp,
  ) {}

  /** Takes stored keys in, except those that it has already. */
  absorb(keys: readonly Key[]): void {
    for (const key of keys) if (!this.#keys.has(key.key)) this.#keys.set(key.key, key);
  }

  get(name: string): Readonly<Key> | undefined {
    return this.#keys.get(name);
  }

  /** The key before anything was written to it. */
  asStored(name: string): Readonly<Key> | undefined {
    const key = this.#keys.get(name);
    return key && this.written.has(key) ? this.#stored.get(key) : key;
  }

  keys(): IterableIterator<Readonly<Key>> {
    return this.#keys.values();
  }

  /** The bulk upsert: the one way in which a hosted value changes, so that each change is in the history. */
  upsert(writes: Iterable<KeyWrite>, action?: HistoryItem['action'], counts = noCounts()): Counts {
    for (const write of writes) {
      const key = this.#keys.get(write.key) ?? this.#create(write.key);
      const before = key.value;
      this.#assign(key, write);
      if (before === write.value) {
        counts.unchanged++;
        continue;
      }
      const outcome = before === null ? 'created' : write.value === null ? 'deleted' : 'updated';
      counts[outcome]++;
      this.profile.keyCount += Number(before === null) - Number(write.value === null);
      key.updatedAt = this.stamp.at;
      key.updatedBy = this.stamp.author;
      this.log(write.key, action ?? outcome, write.value);
    }
    return counts;
  }

  /** Changes anything about a key but its hosted value. */
  amend(name: string, fields: Omit<Fields, 'value'>): void {
    const key = this.#keys.get(name);
    if (key) this.#assign(key, fields);
  }

  /** A hosted edit gives way to Git's value. It stays in the history. */
  giveWay(name: string, action: HistoryItem['action'] = 'declined'): void {
    const key = this.#keys.get(name);
    if (key) this.upsert([{ key: name, value: key.base, staleFrom: key.baseStaleFrom, hotfixes: null }], action);
  }

  log(key: string, action: HistoryItem['action'], value: string | null, author = this.stamp.author): void {
    const { commit, at } = this.stamp;
    this.history.push({ profileId: this.profile.id, key, action, value, author, commit, at, importedBy: null });
  }

  /** Whether the history says no more than that each written key was created as it stands. */
  wasOnlyFilled(): boolean {
    if (this.history.length !== this.written.size) return false;
    return [...this.written].every(({ key, value, updatedBy }, at) => {
      const item = this.history[at];
      return item?.action === 'created' && item.key === key && item.value === value && item.author === updatedBy;
    });
  }

  #assign(key: Key, fields: Fields): void {
    let differs = false;
    for (const name in fields) differs ||= fields[name as keyof Fields] !== key[name as keyof Fields];
    if (!differs) return;
    if (exists(key) && !this.written.has(key)) this.#stored.set(key, { ...key });
    const { chunk: hostedIn, place } = key;
    const [before, chunk] = [releasedValue(key), liveChunk(key)];
    Object.assign(key, fields);
    if (key.chunk !== hostedIn) key.hotfixes &&= key.hotfixes.map((hotfix) => ({ chunk: hostedIn, ...hotfix }));
    this.written.add(key);
    const after = releasedValue(key);
    if (before === after && chunk === liveChunk(key) && place === key.place) return;
    if (before !== null) this.changedChunks.add(chunk);
    if (after !== null) this.changedChunks.add(liveChunk(key));
  }

  #create(name: string): Key {
    const key: Key = {
      profileId: this.profile.id,
      key: name,
      chunk: 'index',
      value: null,
      base: null,
      file: null,
      place: null,
      description: null,
      staleFrom: null,
      baseStaleFrom: null,
      hotfixes: null,
      withheld: null,
      updatedAt: this.stamp.at,
      updatedBy: this.stamp.author,
    };
    this.#keys.set(name, key);
    return key;
  }
}
