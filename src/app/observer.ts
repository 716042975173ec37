import type { Activity } from '../monitor/activity.ts';
import type { JobAttempt, Quota } from '../monitor/events.ts';
import type { QueueDepth } from '../store/queue.ts';

/** What the App tells logs and metrics. It is called on the server's own thread. */
export interface AppObserver {
  /** About four times a second. */
  queue?(depth: QueueDepth): void;
  /** After each attempt. */
  job?(attempt: JobAttempt): void;
  activity?(activity: Activity, jobId?: string): void;
  /** After each answer from GitHub that tells of it. */
  quota?(quota: Quota): void;
  /** One line for the operator. */
  problem?(message: string, jobId?: string): void;
}

/** A call of the observer, as a worker thread posts it. */
export type Notice =
  { to: 'activity'; value: Activity } | { to: 'quota'; value: Quota } | { to: 'problem'; value: string };

export function deliver(observer: AppObserver, notice: Notice, jobId: string | undefined): void {
  if (notice.to === 'activity') observer.activity?.(notice.value, jobId);
  else if (notice.to === 'quota') observer.quota?.(notice.value);
  else observer.problem?.(notice.value, jobId);
}
