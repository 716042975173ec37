import type { Skip } from './passes.ts';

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
