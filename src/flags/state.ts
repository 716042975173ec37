import type { Note, Time } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import type { Flags } from './schema.ts';

/** A stretch of an experiment in which its groups, weights and texts stayed the same. */
export interface Phase {
  /** Counts up from 1 for each name, even when the experiment is deleted and made again. */
  number: number;
  /** What exposures carry as `experimentId`. */
  key: string;
  seed: string;
  /** A digest of what its users were shown. */
  design: string;
  startedAt: Time;
  endedAt: Time | null;
  /** A winner was served afterwards, so it cannot go on. */
  decided?: true;
}

/** A kill or a stop that Git does not have yet. */
export interface Override {
  by: string;
  at: Time;
  winner?: string;
}

export interface FlagsRelease {
  /** Counts up from 1 in each environment. */
  number: number;
  commit: string | null;
  createdBy: string;
  createdAt: Time;
  /** What it changed, in sentences. */
  changes: string[];
}

export interface FlagsFault {
  line: number;
  message: string;
}

/** An environment's flags, as stored. */
export interface FlagsState {
  version: 1;
  /** The file in the repository. Null where the store keeps the text. */
  path: string | null;
  /** The text that was last read or written. It is the newest release's unless it has faults. */
  text: string;
  /** Identifies the file and the source strings that were last judged, so that an idle pass reads nothing. */
  judged: string | null;
  faults: FlagsFault[];
  /** Newest first. */
  releases: FlagsRelease[];
  /** The live release's number, or 0. It is not the newest while a rollback holds. */
  live: number;
  /** The live release's content. */
  flags: Flags;
  kills: Record<string, Override>;
  stops: Record<string, Override>;
  /** Each experiment's latest phase. */
  phases: Record<string, Phase>;
  /** The locales that take part in each wording experiment. */
  locales: Record<string, string[]>;
  /** Rises with every change to what is served. */
  updatedAt: Time;
}

export const stateName = (environment: string): string => `flags:${environment}`;

export async function flagsState(project: ProjectStore, environment: string): Promise<FlagsState | undefined> {
  const value = (await project.note(stateName(environment))) as FlagsState | undefined;
  return value?.version === 1 ? value : undefined;
}

export const stateNote = (environment: string, state: FlagsState): Note => ({
  name: stateName(environment),
  value: state,
  expiresAt: null,
});
