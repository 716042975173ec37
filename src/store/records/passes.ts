import type { Finding } from '../../catalog/finding.ts';
import type { EnvironmentState } from './environments.ts';
import type { Time } from './time.ts';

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
