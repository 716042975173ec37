import type { ProfileName } from '../../catalog/profile-name.ts';
import { newId } from '../../store/ids.ts';
import type { Draft, Profile, Usage } from '../../store/records.ts';
import type { Changes, Lists, ProjectStore, Puts, Removals } from '../../store/store.ts';
import { DraftBook } from './draft-book.ts';
import { Sheet, type Stamp } from './sheet.ts';

interface Opened {
  sheet: Sheet;
  /** The profile as it was stored, in JSON; undefined for a new one. */
  stored: string | undefined;
  /** Which of its keys the sheet has. */
  loaded: Set<string> | 'all';
  book?: DraftBook;
}

function append<Records, Name extends keyof Records>(lists: Lists<Records>, name: Name, record: Records[Name]): void {
  const list = lists[name];
  if (list) list.push(record);
  else lists[name] = [record];
}

/** Loads what a change needs into sheets and draft books, and gathers what is written there into one plan. */
export class Work {
  readonly usage: Usage[] = [];
  readonly #put: Lists<Puts> = {};
  readonly #remove: Lists<Removals> = {};
  readonly #opened = new Map<string, Opened>();
  readonly #drafts = new Map<string, Draft[]>();
  readonly #touched = new Set<string>();

  constructor(
    readonly project: ProjectStore,
    readonly stamp: Stamp,
  ) {}

  put<Name extends keyof Puts>(name: Name, record: Puts[Name]): void {
    append(this.#put, name, record);
  }

  remove<Name extends keyof Removals>(name: Name, record: Removals[Name]): void {
    append(this.#remove, name, record);
  }

  /** `profile` must have been read during this work, so that it is current. */
  sheet(profile: Profile): Sheet {
    return this.#open(profile).sheet;
  }

  createProfile(name: ProfileName): Sheet {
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
      createdAt: this.stamp.at,
    };
    const sheet = new Sheet(profile, this.stamp);
    this.#opened.set(profile.id, { sheet, stored: undefined, loaded: 'all' });
    return sheet;
  }

  async loadKeys(sheet: Sheet, names: Iterable<string>): Promise<void> {
    if (this.#open(sheet.profile).loaded === 'all') return;
    const keys = [...new Set(names)].filter((name) => !sheet.get(name));
    if (keys.length > 0) sheet.absorb(await this.project.keys(sheet.profile.id, { keys }));
  }

  async loadChunks(sheet: Sheet, names: Iterable<string>): Promise<void> {
    const { loaded } = this.#open(sheet.profile);
    if (loaded === 'all') return;
    const chunks = [...new Set(names)].filter((name) => !loaded.has(name));
    if (chunks.length > 0) sheet.absorb(await this.project.keys(sheet.profile.id, { chunks }));
    for (const chunk of chunks) loaded.add(chunk);
  }

  async loadAll(sheet: Sheet): Promise<void> {
    const opened = this.#open(sheet.profile);
    if (opened.loaded !== 'all') sheet.absorb(await this.project.keys(sheet.profile.id));
    opened.loaded = 'all';
  }

  async book(sheet: Sheet): Promise<DraftBook> {
    const { id, environment } = sheet.profile;
    const opened = this.#open(sheet.profile);
    if (opened.book) return opened.book;
    const active = this.#drafts.get(environment) ?? (await this.project.activeDrafts(environment));
    this.#drafts.set(environment, active);
    const drafts = active.filter((draft) => draft.profileId === id);
    const entries = drafts.length > 0 ? await this.project.entries(drafts.map((draft) => draft.id)) : [];
    opened.book = new DraftBook(sheet, drafts, entries);
    return opened.book;
  }

  /** Says that the profile may have gaps to draft although none of its keys changed. */
  touch(sheet: Sheet): void {
    this.#touched.add(sheet.profile.id);
  }

  /** Ends the work. Undefined when nothing changed. */
  finish(): Changes | undefined {
    for (const { sheet, stored, book } of this.#opened.values()) {
      const { profile } = sheet;
      book?.settle();
      for (const draft of book?.writtenDrafts ?? []) this.put('drafts', draft);
      for (const entry of book?.writtenEntries ?? []) {
        this.put('entries', entry);
        if (entry.status !== 'pending') this.touch(sheet);
      }
      for (const key of sheet.written) {
        if (key.value === null && key.base === null && key.hotfixes === null) this.remove('keys', key);
        else this.put('keys', key);
      }
      for (const item of sheet.history) this.put('history', item);
      if (sheet.written.size > 0 || this.#touched.has(profile.id)) profile.revision++;
      if (JSON.stringify(profile) !== stored) this.put('profiles', profile);
    }
    const isEmpty = Object.keys({ ...this.#put, ...this.#remove }).length === 0 && this.usage.length === 0;
    return isEmpty ? undefined : { put: this.#put, remove: this.#remove, usage: this.usage };
  }

  #open(profile: Profile): Opened {
    const opened = this.#opened.get(profile.id) ?? {
      sheet: new Sheet({ ...profile }, this.stamp),
      stored: JSON.stringify(profile),
      loaded: new Set<string>(),
    };
    this.#opened.set(profile.id, opened);
    return opened;
  }
}

type Author = Pick<Stamp, 'author'> & Partial<Pick<Stamp, 'commit'>>;

/** Plans a change and drops the plan, which is all that a dry run is. */
export function rehearse<Result>(project: ProjectStore, by: Author, plan: (work: Work) => Promise<Result>) {
  return project.lock('write', () => plan(new Work(project, { commit: null, ...by, at: Date.now() })));
}

/** Plans a change while nothing else writes to the project, and applies it whole. If `plan` throws, nothing changes. */
export function transact<Result>(project: ProjectStore, by: Author, plan: (work: Work) => Promise<Result>) {
  return rehearse(project, by, async (work) => {
    const result = await plan(work);
    const changes = work.finish();
    if (changes) await project.apply(changes);
    return result;
  });
}
