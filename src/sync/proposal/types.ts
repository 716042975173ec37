import type { FileShape, Segment } from '../../catalog/formats/types.ts';
import type { Limits } from '../../catalog/limits.ts';
import type { History } from '../../git/repository.ts';
import type { SnapshotSource } from '../../git/snapshot.ts';
import type { Origin, ProposalLine } from '../../store/records.ts';
import type { LocaleFileRef } from '../environment.ts';

/** A line that the proposal should have. */
export interface WantedLine extends ProposalLine {
  /** The base's value. */
  before: string | null;
  origin: Origin;
  segments?: readonly Segment[];
}

/** The branch that a proposal is made against. Nothing here needs a store. */
export interface Base {
  repository: SnapshotSource & History;
  commit: string;
  fileRefs: ReadonlyMap<string, LocaleFileRef>;
  shapeOf(fileRef: LocaleFileRef): FileShape | undefined;
  limits: Limits;
}

export const lineId = ({ locale, key }: Pick<ProposalLine, 'locale' | 'key'>): string => `${locale} ${key}`;
