import type { SQL } from 'drizzle-orm';
import type { Time } from '../records.ts';

/** An event as it is stored. The last three are JSON objects, or null when they would be empty. */
export type EventRow = [
  name: string,
  /** The attribute `id`. */
  userId: string | null,
  /** For an exposure: the group. */
  variant: string | null,
  locale: string,
  /** The properties that are numbers, which metrics can read. */
  numbers: string | null,
  properties: string | null,
  attributes: string | null,
];

export const DROP_KINDS = ['event', 'exposure', 'no_id', 'property', 'attribute'] as const;

/** How many things of one name were not stored. */
export interface Dropped {
  kind: (typeof DROP_KINDS)[number];
  name: string;
  count: number;
}

export interface Measure {
  event: string;
  aggregation: 'count_users' | 'count_events' | 'sum' | 'avg';
  property: string;
}

export interface Question {
  environment: string;
  /** The name that the exposures are stored under. */
  exposure: string;
  /** The attribute that tells users apart. */
  attribute: string;
  measures: readonly Measure[];
  until: Time | null;
}

/** The users of one group and locale, each with one number. */
export interface Tally {
  group: string;
  /** Of the first exposure. Empty when it had none. */
  locale: string;
  users: number;
  sum: number;
  sumSquares: number;
}

export interface Tallies {
  exposed: Tally[];
  /** Seen in two groups. They are in no tally. */
  mixedUsers: number;
  /** For each measure: the exposed users who had its event, from their first exposure on. */
  measures: Tally[][];
}

/** One project's events, and no other's. They need none of its locks, and their queries never run on this thread. */
export interface ProjectEvents {
  /** Stamps the events with the time, in order, and resolves once they are stored. */
  append(environment: string, rows: readonly EventRow[], dropped?: readonly Dropped[]): Promise<void>;
  aggregate(question: Question): Promise<Tallies>;
  /** What arrived in a month, such as `2026-01`. Deleting events does not lower it. */
  counts(month: string): Promise<{ stored: number; dropped: Dropped[] }>;
  /** Deletes the events in which an attribute has this value, and gives their number. `id` also matches `user_id`. */
  forget(attribute: string, value: string): Promise<number>;
}

export interface Events {
  of(projectId: string): ProjectEvents;
  /** Deletes every project's events from before this time. */
  prune(before: Time): Promise<void>;
  close(): Promise<void>;
}

export const EVENT_TABLE_NAMES = ['events', 'event_counts'] as const;
export type EventTable = (typeof EVENT_TABLE_NAMES)[number];

export interface Batch {
  projectId: string;
  environment: string;
  rows: readonly EventRow[];
}

/** What events need of SQLite and of PostgreSQL. An event's `at` is in microseconds. */
export interface EventDatabase {
  /** False until the first append. */
  exists(): Promise<boolean>;
  /** Stores the batches and runs `also`, in one transaction. */
  append(batches: readonly Batch[], also: readonly SQL[]): Promise<void>;
  /** A short query, which does not wait for long ones. */
  lookUp(query: SQL): Promise<unknown[][]>;
  scan(query: SQL): Promise<unknown[][]>;
  /** Runs a delete, and gives the number of rows. */
  erase(statement: SQL): Promise<number>;
  dropBefore(at: number): Promise<void>;
  /** A field of a JSON column, as text. */
  field(column: 'numbers' | 'attributes', name: string): SQL;
  close(): Promise<void>;
}
