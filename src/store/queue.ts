import type { Time } from './records.ts';

export interface NewJob {
  /** Of one lane's jobs, one runs at a time. Lanes take turns. */
  lane: string;
  /** A job folds into one that waits under the same lane and key: that takes its data, and the earlier `runAt`. */
  key: string;
  /** JSON. Its reader checks its shape. */
  data: unknown;
  runAt: Time;
}

export interface Job extends NewJob {
  id: string;
  /** Attempts that failed, or that a crash cut short. */
  failures: number;
}

export interface QueueDepth {
  /** Due, and not started. */
  waiting: number;
  /** Put off until later. */
  delayed: number;
  running: number;
}

/** Durable jobs, each run at least once. Adding one must not wait for a project's long write. */
export interface JobQueue {
  add(jobs: readonly NewJob[]): Promise<void>;
  /**
   * The next due job of an idle lane whose name starts with `lanePrefix`. Unless it is ended or extended by `until`, it
   * counts as crashed, and waits again.
   */
  claim(now: Time, until: Time, lanePrefix?: string): Promise<Job | undefined>;
  extend(ids: readonly string[], until: Time): Promise<void>;
  finish(id: string): Promise<void>;
  /** Has a claimed job wait again. A repeat that arrived meanwhile takes its place. */
  defer(id: string, next: Pick<Job, 'runAt' | 'failures'>): Promise<void>;
  depth(now: Time): Promise<QueueDepth>;
}
