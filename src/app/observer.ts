import type { Activity } from '../monitor/activity.ts';
import type { Quota } from '../monitor/events.ts';
import type { Monitor } from '../monitor/monitor.ts';

/** What the App tells logs and metrics. It is called on the server's own thread. */
export type AppObserver = Partial<Pick<Monitor, 'queue' | 'job' | 'activity' | 'quota' | 'problem'>>;

/** A call of the observer, as a worker thread posts it. */
export type Notice =
  { to: 'activity'; value: Activity } | { to: 'quota'; value: Quota } | { to: 'problem'; value: string };

export function deliver(observer: AppObserver, notice: Notice, jobId: string | undefined): void {
  if (notice.to === 'activity') observer.activity?.(notice.value, jobId);
  else if (notice.to === 'quota') observer.quota?.(notice.value);
  else observer.problem?.(notice.value, jobId);
}
