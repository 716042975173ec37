import { LRUCache } from 'lru-cache';
import { messageOf, UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import type { QueueDepth } from '../store/queue.ts';
import type { Activity } from './activity.ts';
import type { AnsweredRequest, JobAttempt, Quota } from './events.ts';
import { framesOf, openLog, scrubber } from './log.ts';
import { createMetrics } from './metrics.ts';

/** Probes and apps call these all the time. */
const ROUTINE = /^\/(?:healthz|readyz|metrics|cdn\/)/;
/** While the database is down, the queue would say the same several times a second. */
const REPEAT_MS = 60_000;

export type Monitor = ReturnType<typeof createMonitor>;

/** Turns what happens in `serve` into log lines and metrics. */
export function createMonitor(env: Env) {
  const [log, scrub, metrics] = [openLog(env), scrubber(env), createMetrics()];
  const always = log.child({}, { level: 'info' });
  const said = new LRUCache<string, true>({ max: 100, ttl: REPEAT_MS });

  return {
    /** Of the server's start and end, at every level of logging. */
    say: (message: string, fields: object = {}) => always.info(fields, message),

    problem(message: string, jobId?: string): void {
      metrics.problems.inc();
      if (!jobId && said.has(message)) return;
      if (!jobId) said.set(message, true);
      log.error({ jobId }, scrub(message));
    },

    request({ error, ...request }: AnsweredRequest): void {
      const { method, route, status, ms } = request;
      metrics.requests.observe({ method, route, status }, ms / 1000);
      const code = error instanceof Error && 'code' in error ? String(error.code) : undefined;
      const fields = { ...request, ms: Math.round(ms), code };
      if (status >= 500 && error) {
        metrics.problems.inc();
        const stack = error instanceof UserError ? undefined : framesOf(error);
        log.error({ ...fields, cause: scrub(messageOf(error)), stack }, 'request');
      } else {
        // A refusal's message names keys, and is for the caller.
        log[status >= 500 ? 'warn' : ROUTINE.test(route) ? 'debug' : 'info'](fields, 'request');
      }
    },

    cachedBundle(): void {
      metrics.cachedBundles.unreported++;
    },

    job(attempt: JobAttempt): void {
      const { kind, outcome, waitedMs, ms } = attempt;
      metrics.jobs.observe({ kind, outcome }, ms / 1000);
      metrics.jobWaits.observe(waitedMs / 1000);
      log[outcome === 'done' ? 'info' : 'warn'](attempt, 'job');
    },

    activity(activity: Activity, jobId?: string): void {
      if (activity.kind === 'tokens') {
        metrics.modelTokens.inc({ direction: activity.direction }, activity.count);
        return;
      }
      const seconds = activity.ms / 1000;
      if (activity.kind === 'live') metrics.mergeToLive.observe(seconds);
      else metrics.passes.observe({ outcome: activity.failed ? 'failed' : 'done' }, seconds);
      const { kind, ...fields } = activity;
      log.info({ jobId, ...fields }, kind);
    },

    queue(depth: QueueDepth): void {
      for (const [state, count] of Object.entries(depth)) metrics.queue.set({ state }, count);
    },

    quota({ installationId: installation, resource, limit, remaining, resetAt }: Quota): void {
      metrics.quotaLimit.set({ installation, resource }, limit);
      metrics.quotaRemaining.set({ installation, resource }, remaining);
      metrics.quotaReset.set({ installation, resource }, resetAt / 1000);
    },

    scrape: async () => ({ type: metrics.registry.contentType, text: await metrics.registry.metrics() }),
  };
}
