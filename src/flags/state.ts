import type { Note, Time } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { type Flags, NO_FLAGS } from './schema.ts';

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

/** A kill or a stop that was made at once, without Git. */
export interface Override {
  by: string;
  at: Time;
  winner?: string;
  /** Git has said the same. It is kept until Git says otherwise, so that a rollback does not undo it. */
  adopted?: true;
}

export interface FlagsRelease {
  /** Counts up from 1 in each environment. */
  number: number;
  commit: string | null;
  createdBy: string;
  createdAt: Time;
  /** Of its content, so that a change to a comment makes no release. */
  digest: string;
  /** A rollback passed over it. */
  undone?: true;
}

/** Something that happened to one gate, config, experiment or the like. */
export interface FlagChange {
  section: keyof Flags;
  name: string;
  message: string;
}

/** A change that no release made: a kill, a stop, the lifting of one, or a rollback. */
export interface LoggedChange extends FlagChange {
  by: string;
  at: Time;
}

export interface FlagsFault {
  severity: 'error' | 'warning';
  line: number;
  message: string;
}

/** An environment's flags, as stored. */
export interface FlagsState {
  version: 1;
  /** The file in the repository. Null where the store keeps the text. */
  path: string | null;
  /** Where the store keeps the text: edits that are not published yet. */
  unpublished: string | null;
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
  /** Newest first. */
  log: LoggedChange[];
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

export const blankState = (): FlagsState => ({
  version: 1,
  path: null,
  unpublished: null,
  judged: null,
  faults: [],
  releases: [],
  live: 0,
  flags: NO_FLAGS,
  kills: {},
  stops: {},
  log: [],
  phases: {},
  locales: {},
  updatedAt: 0,
});

/** What is kept of a release apart from the state, since serving does not need it. */
export interface ReleaseContent {
  text: string;
  changes: FlagChange[];
}

export const contentName = (environment: string, number: number): string => `flags-release:${environment}:${number}`;

export const releaseContent = async (project: ProjectStore, environment: string, number: number) =>
  (await project.note(contentName(environment, number))) as ReleaseContent | undefined;

export const ENVIRONMENTS_NOTE = 'flags-environments';

/** The environments that have flags. */
export const flagEnvironments = async (project: ProjectStore): Promise<string[]> =>
  ((await project.note(ENVIRONMENTS_NOTE)) as string[] | undefined) ?? [];
