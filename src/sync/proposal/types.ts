import type { FileShape, Segment } from '../../catalog/formats/types.ts';
import type { Limits } from '../../catalog/limits.ts';
import type { Origin, ProposalLine } from '../../store/records.ts';
import type { Slot } from '../feed.ts';
import type { History } from '../repository.ts';
import type { SnapshotSource } from '../snapshot.ts';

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
  slots: ReadonlyMap<string, Slot>;
  shapeOf(slot: Slot): FileShape | undefined;
  limits: Limits;
}

export const lineId = ({ locale, key }: Pick<ProposalLine, 'locale' | 'key'>): string => `${locale} ${key}`;
