import type { ProjectEvents } from './events/types.ts';
import type { JobQueue } from './queue.ts';
import type {
  Bundle,
  Conflict,
  Credential,
  Draft,
  DraftEntry,
  Drafting,
  EnvironmentState,
  FileState,
  HistoryItem,
  Key,
  Mark,
  Note,
  Pass,
  Profile,
  Project,
  ProposalState,
  Release,
  RepositoryLink,
  SourceFile,
  Time,
  Upload,
  Usage,
} from './records.ts';
import type { RuntimeText } from './texts.ts';

/** Records to insert or replace. History is appended. */
export interface Puts {
  credentials: Credential;
  profiles: Profile;
  keys: Key;
  history: HistoryItem;
  conflicts: Conflict;
  feeds: EnvironmentState;
  files: FileState;
  sources: SourceFile;
  drafts: Draft;
  entries: DraftEntry;
  marks: Mark;
  drafting: Drafting;
  proposals: ProposalState;
  bundles: Bundle;
  releases: Release;
  passes: Pass;
  notes: Note;
  uploads: Upload;
}

/** Records to delete. A profile or draft takes what belongs to it along. */
export interface Removals {
  credentials: Pick<Credential, 'id'>;
  profiles: Pick<Profile, 'id'>;
  keys: Pick<Key, 'profileId' | 'key'>;
  feeds: Pick<EnvironmentState, 'environment'>;
  files: Pick<FileState, 'environment' | 'path' | 'locale'>;
  sources: Pick<SourceFile, 'environment' | 'path'>;
  drafts: Pick<Draft, 'id'>;
  marks: Pick<Mark, 'profileId' | 'unit'>;
  notes: Pick<Note, 'name'>;
  uploads: Pick<Upload, 'blob'>;
}

export type Lists<Records> = { [Name in keyof Records]?: Records[Name][] };

/** Applied as a whole or not at all: removals, then puts. */
export interface Changes {
  put?: Lists<Puts>;
  remove?: Lists<Removals>;
  /** New profiles, each of whose keys gets the history item of its creation. The database makes those from the keys. */
  creations?: Pick<HistoryItem, 'profileId' | 'commit'>[];
  /** Added to the counts. */
  usage?: Usage[];
}

export interface Range {
  offset: number;
  limit: number;
}

export interface Slice<Item> {
  items: Item[];
  total: number;
}

export const EVERYTHING: Range = { offset: 0, limit: 2 ** 31 - 1 };
export const FIRST: Range = { offset: 0, limit: 1 };

export const slice = <Item>(all: readonly Item[], { offset, limit }: Range): Slice<Item> => ({
  items: all.slice(offset, offset + limit),
  total: all.length,
});

/**
 * One project's data, and no other's. A `profileId` or `draftId` must come from this same object.
 * Keys are listed in the order of their UTF-8 bytes, and what has a time, newest first.
 */
export interface ProjectStore {
  readonly id: string;
  readonly events: ProjectEvents;
  texts: TextStore;
  /** Runs `work` while no other thread or process holds this lock of the project. A crash frees it. */
  lock<Result>(name: 'pass' | 'write' | 'texts' | 'text-drafts', work: () => Promise<Result>): Promise<Result>;
  apply(changes: Changes): Promise<void>;
  /**
   * Applies changes that are too many to hold at once: each part in turn, and all of them or none. Until the end, reads
   * see none of them and other writes wait, so whatever makes the parts must not write to the store.
   */
  applyParts(parts: AsyncIterable<Changes>): Promise<void>;
  /** Rises whenever changes are applied. */
  revision(): Promise<number>;

  credentials(): Promise<Credential[]>;
  profiles(): Promise<Profile[]>;
  profile(name: string): Promise<Profile | undefined>;

  keys(profileId: string, only?: { keys: readonly string[] } | { chunks: readonly string[] }): Promise<Key[]>;
  /** Those that were set on a profile's keys, by key. */
  descriptions(profileId: string): Promise<Map<string, string>>;
  /** Keys that have a hosted value. */
  keyPage(profileId: string, chunk: string | undefined, range: Range): Promise<Slice<Key>>;
  /** Keys whose hosted value is not Git's, or that have a hotfix. */
  editedKeys(environment: string): Promise<Key[]>;
  /** Keys that a submitted draft has a pending entry for. */
  draftedKeys(environment: string): Promise<Key[]>;
  /** Keys whose value in Git was made for an earlier source text. */
  staleKeys(environment: string): Promise<Key[]>;
  chunkSizes(profileId: string): Promise<{ name: string; keyCount: number }[]>;
  history(profileId: string, key: string, range: Range): Promise<Slice<HistoryItem>>;
  /** These two give changes in the order that they were stored. */
  historyOfKeys(profileId: string, keys: readonly string[]): Promise<HistoryItem[]>;
  profileHistory(profileId: string, range: Range): Promise<Slice<HistoryItem>>;
  conflicts(
    only: { id?: string; profileId?: string; status?: Conflict['status'] },
    range: Range,
  ): Promise<Slice<Conflict>>;

  /** The environments that a branch feeds. */
  feeds(): Promise<Pick<EnvironmentState, 'environment' | 'branch' | 'commit'>[]>;
  envState(environment: string): Promise<EnvironmentState | undefined>;
  files(environment: string): Promise<FileState[]>;
  sources(environment: string): Promise<SourceFile[]>;

  drafts(only: { id?: string; profileId?: string; status?: Draft['status'] }, range: Range): Promise<Slice<Draft>>;
  /** Drafts that are open or submitted. */
  activeDrafts(environment: string): Promise<Draft[]>;
  entries(draftIds: readonly string[]): Promise<DraftEntry[]>;
  /** Entries in which a person replaced a machine's value. */
  corrections(profileId: string, limit: number): Promise<DraftEntry[]>;
  marks(profileId: string): Promise<Mark[]>;
  drafting(environment: string): Promise<Drafting | undefined>;
  proposal(branch: string): Promise<ProposalState | undefined>;

  release(profileId: string, id: string): Promise<Release | undefined>;
  releases(profileId: string, range: Range, only?: { before: number }): Promise<Slice<Release>>;
  bundle(hash: string): Promise<Bundle | undefined>;

  passes(range: Range): Promise<Slice<Pass>>;
  usage(): Promise<Usage[]>;
  /** A note's value. */
  note(name: string): Promise<unknown>;
  uploadIds(): Promise<string[]>;
  uploads(blobs: readonly string[]): Promise<Upload[]>;
  /** Deletes what `RETENTION` lets go. */
  prune(now: Time): Promise<void>;
}

/**
 * One project's run-time texts. Visitors cause these writes, so they leave the project's revision, and all that is
 * cached by it, alone. Reads pass over what has expired.
 */
export interface TextStore {
  find(profileId: string, ids: readonly string[]): Promise<RuntimeText[]>;
  /** Newest first. */
  list(only: { profileId?: string; status?: RuntimeText['status'] }, range: Range): Promise<Slice<RuntimeText>>;
  /** How many texts that no person has reviewed were first seen at this time or later. */
  unreviewedSince(time: Time): Promise<number>;
  put(texts: readonly RuntimeText[]): Promise<void>;
}

/** Notes that belong to no project, such as sessions. */
export interface Notes {
  get(name: string): Promise<unknown>;
  put(note: Note): Promise<void>;
  /** Reads and deletes in one step, so that of two callers only one gets the value. */
  take(name: string): Promise<unknown>;
}

export interface Links {
  find(by: { repoId: number } | { projectId: string }): Promise<RepositoryLink | undefined>;
  list(): Promise<RepositoryLink[]>;
  put(link: RepositoryLink): Promise<void>;
}

export interface Store {
  notes: Notes;
  links: Links;
  /** Opened on first use, and closed with the store. */
  queue(): Promise<JobQueue>;
  createProject(project: Project, credentials: readonly Credential[]): Promise<void>;
  /** Renames a project, or changes its repository to none or to one that no project has. */
  updateProject(id: string, change: { name: string } | { repoId: number | null }): Promise<void>;
  projects(): Promise<Project[]>;
  findProject(by: { id: string } | { repoId: number }): Promise<Project | undefined>;
  credential(lookup: string): Promise<Credential | undefined>;
  project(id: string): ProjectStore;
  /** Deletes every project's events from before this time. */
  pruneEvents(before: Time): Promise<void>;
  /** Throws when the database does not answer. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

export const RETENTION = {
  /** For each profile, beside the live one. */
  releases: 50,
  passes: 500,
  /** For history, ended drafts and settled conflicts. */
  days: 365,
  /** Each key's newest changes stay, however old. */
  changesPerKey: 10,
};
