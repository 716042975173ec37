import type { QueueDepth } from '../store/queue.ts';
import type { Outcome } from './jobs.ts';

export interface Quota {
  installationId: number;
  /** GitHub counts `core` and `graphql` apart. */
  resource: string;
  limit: number;
  remaining: number;
  resetAt: number;
}

/** What the App tells logs and metrics. It is called on the server's own thread. */
export interface AppObserver {
  /** About four times a second. */
  queue?(depth: QueueDepth): void;
  /** After each attempt. `waitedMs` counts from when the job was due. */
  job?(attempt: { kind: string; outcome: Outcome['kind']; waitedMs: number; ms: number }): void;
  pass?(pass: { projectId: string; branch: string; failed: boolean; ms: number }): void;
  /** After each answer from GitHub that tells of it. */
  quota?(quota: Quota): void;
  /** One line for the operator. */
  problem?(message: string): void;
}

/** A call of the observer, as a worker thread posts it. */
export type Notice =
  | { to: 'pass'; value: Parameters<NonNullable<AppObserver['pass']>>[0] }
  | { to: 'quota'; value: Quota }
  | { to: 'problem'; value: string };

export function deliver(observer: AppObserver, notice: Notice): void {
  if (notice.to === 'pass') observer.pass?.(notice.value);
  else if (notice.to === 'quota') observer.quota?.(notice.value);
  else observer.problem?.(notice.value);
}
