import type { FileShape, Segment } from '../../catalog/formats/types.ts';
import type { Limits } from '../../catalog/limits.ts';
import type { History, ProposalTarget } from '../../git/repository.ts';
import type { SnapshotSource } from '../../git/snapshot.ts';
import type { BranchState, Origin, ProposalLine } from '../../store/records.ts';
import { type LocaleFileRef, type LocaleFiles, localeFilesOf, type Mapping } from '../environment.ts';
import type { Sources } from '../sources.ts';

/** A line that the proposal should have. */
export interface WantedLine extends ProposalLine {
  /** The base's value. */
  before: string | null;
  origin: Origin;
  segments?: readonly Segment[];
}

/** The branch that a proposal is made against. Nothing here needs a store. */
export interface Base {
  repository: SnapshotSource & History & Pick<ProposalTarget, 'keepsCommits'>;
  commit: string;
  fileRefs: LocaleFiles;
  shapeOf(fileRef: LocaleFileRef): FileShape | undefined;
  limits: Limits;
}

export const layoutFor = (mapping: Mapping, sources: Sources): Pick<Base, 'fileRefs' | 'shapeOf'> => ({
  fileRefs: localeFilesOf(mapping),
  shapeOf: ({ fileGroup }) => sources.file(fileGroup.source)?.shape,
});

export const lineId = ({ locale, key }: Pick<ProposalLine, 'locale' | 'key'>): string => `${locale} ${key}`;

/** Who wrote a value that a commit of ours carries. A commit from version 0.1 does not say. */
export const CARRIED = ['human', 'machine', 'unknown'] as const;
export type Carried = (typeof CARRIED)[number];

/** A value that appeared on the proposal. */
export interface WrittenLine extends ProposalLine {
  /** The proposal's line that its writer saw and replaced. Null when the proposal had none for the key. */
  over?: { value: string | null } | null;
  /** The source text that stood beside it. */
  source?: string;
  /** Set when it came in a commit of ours that was not on record, as on a restored branch or after a backup. */
  carried?: Carried;
}

/** What people did to the proposal since it was last written or read. */
export interface Observation {
  state: BranchState | null;
  /** Lines that a person ended: by taking them out, deleting the branch or merging. The base tells which. */
  dropped: ProposalLine[];
  written: WrittenLine[];
  /** The same, for keys that the base has changed in another way meanwhile. */
  overtaken: (WrittenLine & { base: string | null; git: string | null })[];
}
