import type { ProfileName } from '../../catalog/profile-name.ts';
import { newId } from '../../store/ids.ts';
import type { Draft, Profile, Usage } from '../../store/records.ts';
import type { Changes, Lists, ProjectStore, Puts, Removals } from '../../store/store.ts';
import { breathe } from '../breathe.ts';
import { Counter } from './counter.ts';
import { openParts } from './parts.ts';
import { ProfileDrafts } from './profile-drafts.ts';
import { exists, ProfileKeys, type Stamp } from './profile-keys.ts';
import { ReplacedValues, replacedNote } from './replaced.ts';

interface Opened {
  profileKeys: ProfileKeys;
  /** The profile as it was stored, or undefined for a new one. */
  stored: Profile | undefined;
  /** Which of its keys `profileKeys` has. */
  loaded: Set<string> | 'all';
  profileDrafts?: ProfileDrafts;
}

function append<Records, Name extends keyof Records>(lists: Lists<Records>, name: Name, record: Records[Name]): void {
  const list = lists[name];
  if (list) list.push(record);
  else lists[name] = [record];
}

/** A plan with more keys than this goes to the store in parts, if its profiles are closed one by one. */
const MOST_KEYS_HELD = 5000;

/** Loads the keys and drafts that a change needs, and gathers what is written to them into one plan. */
export class UnitOfWork {
  readonly usage: Usage[] = [];
  readonly counter: Counter = new Counter(this);
  #put: Lists<Puts> = {};
  #remove: Lists<Removals> = {};
  #creations: NonNullable<Changes['creations']> = [];
  readonly #opened = new Map<string, Opened>();
  readonly #drafts = new Map<string, Draft[]>();
  readonly #touched = new Set<string>();
  readonly #closed = new Set<string>();

  constructor(
    readonly project: ProjectStore,
    readonly stamp: Stamp,
    /** Takes the early parts of a large plan. Without it, the whole plan is held. */
    private readonly handOver?: (part: Changes) => Promise<void>,
  ) {}

  put<Name extends keyof Puts>(name: Name, record: Puts[Name]): void {
    append(this.#put, name, record);
  }

  remove<Name extends keyof Removals>(name: Name, record: Removals[Name]): void {
    append(this.#remove, name, record);
  }

  /** `profile` must have been read during this work, so that it is current. */
  profileKeys(profile: Profile): ProfileKeys {
    return this.#open(profile).profileKeys;
  }

  createProfile(name: ProfileName): ProfileKeys {
    const profile: Profile = {
      id: newId('prof'),
      ...name,
      chunks: [],
      keyCount: 0,
      revision: 0,
      liveRelease: null,
      releaseCount: 0,
      pinned: false,
      publishedAt: null,
      counts: null,
      createdAt: this.stamp.at,
    };
    const profileKeys = new ProfileKeys(profile, this.stamp);
    this.#opened.set(profile.id, { profileKeys, stored: undefined, loaded: 'all' });
    return profileKeys;
  }

  async loadKeys(profileKeys: ProfileKeys, names: Iterable<string>): Promise<void> {
    if (this.#open(profileKeys.profile).loaded === 'all') return;
    const keys = [...new Set(names)].filter((name) => !profileKeys.get(name));
    if (keys.length > 0) profileKeys.absorb(await this.project.keys(profileKeys.profile.id, { keys }));
  }

  async loadChunks(profileKeys: ProfileKeys, names: Iterable<string>): Promise<void> {
    const { loaded } = this.#open(profileKeys.profile);
    if (loaded === 'all') return;
    const chunks = [...new Set(names)].filter((name) => !loaded.has(name));
    if (chunks.length > 0) profileKeys.absorb(await this.project.keys(profileKeys.profile.id, { chunks }));
    for (const chunk of chunks) loaded.add(chunk);
  }

  async loadAll(profileKeys: ProfileKeys): Promise<void> {
    const opened = this.#open(profileKeys.profile);
    if (opened.loaded !== 'all') profileKeys.absorb(await this.project.keys(profileKeys.profile.id));
    opened.loaded = 'all';
  }

  async profileDrafts(profileKeys: ProfileKeys): Promise<ProfileDrafts> {
    const { id, environment } = profileKeys.profile;
    const opened = this.#open(profileKeys.profile);
    if (opened.profileDrafts) return opened.profileDrafts;
    const active = this.#drafts.get(environment) ?? (await this.project.activeDrafts(environment));
    this.#drafts.set(environment, active);
    const drafts = active.filter((draft) => draft.profileId === id);
    const entries = drafts.length > 0 ? await this.project.entries(drafts.map((draft) => draft.id)) : [];
    const replaced = new ReplacedValues(opened.stored && (await this.project.note(replacedNote(id))), this.stamp.at);
    opened.profileDrafts = new ProfileDrafts(profileKeys, drafts, entries, replaced);
    return opened.profileDrafts;
  }

  /** Says that the profile may have gaps to draft although none of its keys changed. */
  touch(profileKeys: ProfileKeys): void {
    this.#touched.add(profileKeys.profile.id);
  }

  /** How many profiles and keys the work adds. */
  growth(): { profiles: number; keys: number } {
    const opened = [...this.#opened.values()];
    return {
      profiles: opened.filter(({ stored }) => stored === undefined).length,
      keys: opened.reduce(
        (sum, { profileKeys, stored }) => sum + profileKeys.profile.keyCount - (stored?.keyCount ?? 0),
        0,
      ),
    };
  }

  isClosed({ id }: Profile): boolean {
    return this.#closed.has(id);
  }

  /** Ends the work on one profile and lets go of its keys, so that a change to many holds only one at a time. */
  async close({ profile }: ProfileKeys): Promise<void> {
    await breathe();
    await this.#gather(this.#open(profile));
    this.#opened.delete(profile.id);
    this.#closed.add(profile.id);
    const held = (this.#put.keys?.length ?? 0) + (this.#remove.keys?.length ?? 0);
    if (!this.handOver || held <= MOST_KEYS_HELD) return;
    const part = { put: this.#put, remove: this.#remove, creations: this.#creations };
    [this.#put, this.#remove, this.#creations] = [{}, {}, []];
    await this.handOver(part);
  }

  /** Ends the work, and gives what has not been handed over. Undefined when that is nothing. */
  async finish(): Promise<Changes | undefined> {
    for (const opened of this.#opened.values()) await this.#gather(opened);
    const isEmpty = Object.keys({ ...this.#put, ...this.#remove }).length === 0 && this.usage.length === 0;
    return isEmpty
      ? undefined
      : { put: this.#put, remove: this.#remove, creations: this.#creations, usage: this.usage };
  }

  async #gather({ profileKeys, stored, profileDrafts }: Opened): Promise<void> {
    const { profile } = profileKeys;
    profileDrafts?.settle();
    const replaced = profileDrafts?.replaced.toNote(profile.id);
    if (replaced) this.put('notes', replaced);
    for (const draft of profileDrafts?.writtenDrafts ?? []) this.put('drafts', draft);
    for (const entry of profileDrafts?.writtenEntries ?? []) {
      this.put('entries', entry);
      if (entry.status !== 'pending') this.touch(profileKeys);
    }
    for (const key of profileKeys.written) {
      if (exists(key)) this.put('keys', key);
      else this.remove('keys', key);
    }
    if (!stored && profileKeys.wasOnlyFilled())
      this.#creations.push({ profileId: profile.id, commit: this.stamp.commit });
    else for (const item of profileKeys.history) this.put('history', item);
    if (profileKeys.written.size > 0 || this.#touched.has(profile.id)) profile.revision++;
    profile.counts = await this.counter.countsOf(profileKeys, stored, Boolean(profileDrafts?.writtenDrafts.size));
    if (JSON.stringify(profile) !== JSON.stringify(stored)) this.put('profiles', profile);
  }

  #open(profile: Profile): Opened {
    if (this.#closed.has(profile.id)) throw new Error(`The work on ${profile.name} is closed.`);
    const opened = this.#opened.get(profile.id) ?? {
      profileKeys: new ProfileKeys({ ...profile }, this.stamp),
      stored: structuredClone(profile),
      loaded: new Set<string>(),
    };
    this.#opened.set(profile.id, opened);
    return opened;
  }
}

type Author = Pick<Stamp, 'author'> & Partial<Pick<Stamp, 'commit'>>;

const stampOf = (by: Author): Stamp => ({ commit: null, ...by, at: Date.now() });

/** Plans a change and drops the plan, which is all that a dry run is. */
export function rehearse<Result>(project: ProjectStore, by: Author, plan: (work: UnitOfWork) => Promise<Result>) {
  return project.lock('write', () => plan(new UnitOfWork(project, stampOf(by))));
}

/** Plans a change while nothing else writes to the project, and applies it whole. If `plan` throws, nothing changes. */
export function transact<Result>(project: ProjectStore, by: Author, plan: (work: UnitOfWork) => Promise<Result>) {
  return project.lock('write', async () => {
    let parts: ReturnType<typeof openParts> | undefined;
    const work = new UnitOfWork(project, stampOf(by), (part) => {
      parts ??= openParts(project);
      return parts.add(part);
    });
    try {
      const result = await plan(work);
      const changes = await work.finish();
      if (parts) await parts.commit(changes);
      else if (changes) await project.apply(changes);
      return result;
    } catch (error) {
      await parts?.abandon();
      throw error;
    }
  });
}
