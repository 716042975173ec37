import type { Time } from './time.ts';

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
