import type { Lookup, Unit } from '../../catalog/messages/types.ts';
import type { Gap, Values } from '../../translate/types.ts';

/** What one locale has for one source unit. `Place` is where an adapter keeps it, such as a file or a profile. */
export interface Translation<Place> {
  unit: Unit;
  locale: string;
  place: Place;
  /** Its values, with any pending ones laid over them. */
  get: Lookup;
  /** The source text that those were made for, if that is not today's. */
  staleFrom?: string;
  /** The same two for what has been merged, which is all that memory draws on. */
  merged: Lookup;
  mergedStaleFrom?: string;
  /** Set when a draft or an edit has the unit in hand. `proposed` values go for review with what is drafted now. */
  pending?: 'proposed' | 'elsewhere';
}

/** A gap that is to be filled. */
export interface Need<Place> {
  gap: Gap;
  locale: string;
  place: Place;
  /** Translation memory's answer. Without one, the gap is for the translator. */
  recalled?: Values;
  /** Its source is not new or changed, and nobody asked for it by name. */
  isBackfill: boolean;
}

/** Needs that are filled together or not at all: one unit, or the items of one list. */
export type NeedGroup<Place> = Need<Place>[];
