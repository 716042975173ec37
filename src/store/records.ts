import type { Config, Layout } from '../catalog/config/types.ts';
import type { Finding } from '../catalog/finding.ts';
import type { Entry, FileShape } from '../catalog/formats/types.ts';
import type { Conventions, SyntaxName } from '../catalog/messages/types.ts';
import type { Place } from '../catalog/place.ts';

/** Milliseconds since 1970. */
export type Time = number;

export const iso = (at: Time): string => new Date(at).toISOString();

export interface Project {
  id: string;
  name: string;
  /** The GitHub repository that it is bound to. */
  repoId: number | null;
  createdAt: Time;
}

/** A repository that the GitHub App is or was installed on, as last seen. */
export interface RepositoryLink {
  repoId: number;
  /** Stored before the project is created. Null while the repository's project is one that the App did not make. */
  projectId: string | null;
  installationId: number;
  /** The account that the project belongs to. A login can change, or pass to someone else. */
  ownerId: number;
  owner: string;
  name: string;
  /** Its page on GitHub. */
  url: string;
  /** `refused`: its owner may not use this service. */
  status: 'active' | 'suspended' | 'removed' | 'refused';
}

export const SCOPES = ['runtime', 'read', 'write', 'publish', 'admin'] as const;
export type Scope = (typeof SCOPES)[number];

export interface Credential {
  id: string;
  projectId: string;
  kind: 'token' | 'public_key';
  name: string;
  /** A token's hash, or the public key itself. */
  lookup: string;
  scopes: Scope[];
  createdAt: Time;
}

export interface Profile {
  id: string;
  name: string;
  locale: string;
  environment: string;
  /** Chunks that were created by name; the others exist through their keys or files. */
  chunks: string[];
  keyCount: number;
  /** Rises with every write to its keys, so what is derived from them can be cached. */
  revision: number;
  liveRelease: string | null;
  /** How many releases it has had. */
  releaseCount: number;
  /** A rollback holds the live release. */
  pinned: boolean;
  publishedAt: Time | null;
  createdAt: Time;
}

export interface Hotfix {
  value: string | null;
  /** The number of the first release that held it. */
  release: number;
  /** The chunk that it was published in, once its key has been moved to another. */
  chunk?: string;
}

/** A key exists while any of its values does. Null is absence. */
export interface Key {
  profileId: string;
  key: string;
  chunk: string;
  /** The hosted value. */
  value: string | null;
  /** What Git held at the last pass. */
  base: string | null;
  /** The file that holds `base`. */
  file: string | null;
  place: Place | null;
  /** Set through the API. A file's own descriptions stay with its source. */
  description: string | null;
  /** The earlier source text that `value` was made for. */
  staleFrom: string | null;
  /** The same for `base`, so that a declined edit leaves the key as stale as it was. */
  baseStaleFrom: string | null;
  /** Those made since Git last changed the key, oldest first. The last one counts; a rollback may uncover another. */
  hotfixes: readonly Hotfix[] | null;
  /** The error that keeps it out of releases. */
  withheld: string | null;
  updatedAt: Time;
  updatedBy: string;
}

export const ACTIONS = ['created', 'updated', 'deleted', 'confirmed', 'declined', 'drafted'] as const;

export interface HistoryItem {
  profileId: string;
  key: string;
  action: (typeof ACTIONS)[number];
  value: string | null;
  author: string;
  commit: string | null;
  at: Time;
}

export interface Conflict {
  id: string;
  profileId: string;
  key: string;
  chunk: string;
  base: string | null;
  git: string | null;
  hosted: string | null;
  commit: string;
  status: 'open' | 'restored' | 'dismissed';
  createdAt: Time;
}

/** What a branch fed an environment at the last pass. */
export interface EnvironmentState {
  environment: string;
  branch: string;
  commit: string;
  config: Config;
  layout: Layout;
  /** Identifies the config and the rules that the files were judged by. When it changes, all are read again. */
  rules: string;
  /** Changes whenever a `SourceFile` does. */
  sourcesVersion: string;
  errors: Finding[];
  held: { file: string; keys: number }[];
}

/** A locale file as last seen. */
export interface FileState {
  environment: string;
  path: string;
  locale: string;
  chunk: string;
  /** Null when the file is gone but its keys are not. */
  blob: string | null;
  errors: Finding[];
  /** Keys whose removal awaits confirmation. */
  held: string[];
}

/** A source file as last read whole. It outlives a broken commit and a force-push. */
export interface SourceFile {
  environment: string;
  path: string;
  locale: string;
  chunk: string;
  prefix: string;
  syntax: SyntaxName;
  shape: FileShape & { conventions?: Conventions };
  entries: Entry[];
  /** Units added or changed since the first pass. The others' gaps are backfill. */
  fresh: string[];
  /** Keys that Git dropped, kept in `entries` until their removal is confirmed. */
  held: string[];
}

export const ORIGINS = ['human', 'rename', 'memory', 'model', 'pseudo', 'removal'] as const;
export type Origin = (typeof ORIGINS)[number];

export const DRAFT_STATUSES = ['open', 'submitted', 'merged', 'declined', 'superseded'] as const;

export interface Draft {
  id: string;
  profileId: string;
  /** The source profile's name. */
  source: string;
  /** The loop's own draft for the profile. It is submitted from the start. */
  automatic: boolean;
  status: (typeof DRAFT_STATUSES)[number];
  createdBy: string;
  createdAt: Time;
  updatedAt: Time;
}

export const ENTRY_STATUSES = ['pending', 'merged', 'declined', 'superseded'] as const;

export interface DraftEntry {
  draftId: string;
  profileId: string;
  key: string;
  /** Null removes the key. */
  value: string | null;
  origin: Origin;
  status: (typeof ENTRY_STATUSES)[number];
  /** The source text that the value was made for. */
  sourceText: string | null;
  /** The machine's value that a person replaced. */
  replaced: string | null;
  backfill: boolean;
  author: string;
  updatedAt: Time;
}

/** How the automatic draft treats a unit differently. It ends when the source changes. */
export interface Mark {
  profileId: string;
  unit: string;
  /** `unchanged`: the translator found nothing to change in a stale translation. `asked`: it goes before backfill. */
  kind: 'declined' | 'failed' | 'unchanged' | 'asked';
  reason: string;
  attempts: number;
  retryAt: Time | null;
}

/** What the automatic draft remembers of an environment. */
export interface Drafting {
  environment: string;
  backfillPaused: boolean;
  /** By profile id: what was searched for gaps, against which `sourcesVersion`, and what was left. */
  scans: Record<string, { of: string; sources?: string; left: 'nothing' | 'backfill' | 'fresh'; retryAt: Time | null }>;
}

/** One way in which the proposal differs from its base. */
export interface ProposalLine {
  locale: string;
  key: string;
  path: string;
  value: string | null;
}

/** A locale file that the proposal changes. */
export interface BranchFile {
  blob: string;
  /** A digest of the base's file and the edits, while making it again would give the same. */
  madeFrom: string | null;
  byPerson: boolean;
}

export interface BranchState {
  /** The head as last written or read. */
  commit: string;
  /** The base's commit that it was built on, or last merged. */
  base: string;
  /** A person has committed to it. */
  shared: boolean;
  lines: ProposalLine[];
  files: Record<string, BranchFile>;
  /** A digest of the base's head and the wanted lines that it was last found to serve. */
  serves: string | null;
  /** Why some wanted lines are not on it. */
  skipped: Skip[];
}

export interface ProposalState {
  /** The proposal's own branch. */
  branch: string;
  current: BranchState | null;
  /** Stored before the branch moves, so that after a crash our own commit is not taken for a person's. */
  next: BranchState | null;
}

export interface Release {
  id: string;
  profileId: string;
  /** Counts up from 1 in each profile. */
  number: number;
  commit: string | null;
  /** Each chunk's name and bundle hash, sorted by name. */
  chunks: [name: string, hash: string][];
  createdBy: string;
  createdAt: Time;
}

/** One chunk's released strings, shared by every release that holds the same. */
export interface Bundle {
  hash: string;
  /** JSON, as `src/sync/release/bundle.ts` writes it. */
  content: Uint8Array;
}

export interface Skip {
  reason: string;
  message: string;
}

export interface PassReport {
  branch: string;
  environment: string | null;
  /** The commit attempted. */
  commit: string | null;
  /** The commit that the profiles reflect afterwards. */
  applied: string | null;
  /** Why the pass stopped early. */
  failure: string | null;
  created: number;
  updated: number;
  deleted: number;
  conflicts: number;
  drafted: number;
  declined: number;
  errors: Finding[];
  held: EnvironmentState['held'];
  skipped: Skip[];
  releases: { profile: string; id: string }[];
  proposal: { branch: string; commit: string; entries: number; changed: boolean } | null;
  /** Only when the flags file was released: the release's number, and how many flags it changed. */
  flags?: { release: number; changes: number };
  /** Only after a dry run. */
  forecast?: Forecast;
}

/** What a pass would draft. */
export interface Forecast {
  provider: string;
  /** How many would go to the provider. A plural group is one. */
  strings: number;
  /** Entries by locale, memory's included. */
  locales: Record<string, number>;
  estimate: { input: number; output: number };
}

export interface Pass {
  id: string;
  report: PassReport;
  startedAt: Time;
  endedAt: Time;
}

/** A small JSON value that a door keeps. Its reader checks its shape. */
export interface Note {
  name: string;
  value: unknown;
  /** After this it is gone. */
  expiresAt: Time | null;
}

/** A file that a client sent, by Git's id for it. */
export interface Upload {
  blob: string;
  content: Uint8Array;
}

export interface Usage {
  /** Such as `2026-01`, in UTC. */
  month: string;
  kind: 'model_input' | 'model_output' | 'delivery';
  /** The model, or the chunk. */
  name: string;
  count: number;
}
