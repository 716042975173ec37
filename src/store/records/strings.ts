import type { Place } from '../../catalog/place.ts';
import type { Time } from './time.ts';

/** How many of a profile's messages are in each state but `current`, and how many a check keeps out of releases. */
export interface StateCounts {
  stale: number;
  review: number;
  missing: number;
  withheld: number;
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
  /** Kept where Git feeds the environment. `of` tells whether they still hold, and `total` is the source's. */
  counts: (StateCounts & { of: string; total: number }) | null;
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
  /** Who brought it in from an export. Such a change did not happen here, so the loop passes over it. */
  importedBy: string | null;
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
