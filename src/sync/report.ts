import type { PassReport } from '../store/records.ts';

/** The report of a pass that has done nothing yet. */
export const blankReport = (branch: string, commit: string | null): PassReport => ({
  branch,
  environment: null,
  commit,
  applied: null,
  failure: null,
  created: 0,
  updated: 0,
  deleted: 0,
  conflicts: 0,
  drafted: 0,
  declined: 0,
  errors: [],
  held: [],
  skipped: [],
  releases: [],
  proposal: null,
});
