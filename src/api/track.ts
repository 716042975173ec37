import { type Context, Hono } from 'hono';
import { LRUCache } from 'lru-cache';
import { type BodyLimits, MIB, parseJson, readBytes } from '../access/body.ts';
import type { Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { wholeNumberSetting } from '../catalog/limits.ts';
import { oncePer } from '../catalog/once.ts';
import { formatCount } from '../catalog/wording.ts';
import { flagsFinder, type ServedFlags } from '../delivery/flags.ts';
import { batchSchema, MOST_EVENTS_PER_BATCH, sortBatch } from '../flags/events/batch.ts';
import { eventsThisMonth } from '../flags/events/count.ts';
import { liveOf } from '../flags/live.ts';
import { blankState } from '../flags/state.ts';
import { parseInput } from '../operations/define.ts';
import { assertRoom } from '../store/plan.ts';
import { publicError } from './delivery.ts';

const LIMITS: BodyLimits = { bytes: 2 * MIB, values: 150_000 };
const EVENTS_PER_MINUTE = 3_000_000;
/** A body counts as at least one event for each of these, so that rubbish uses the allowance up too. */
const BYTES_PER_EVENT = 1024;
/** Of one project's events that wait for the database. */
const MOST_WAITING = 50_000;

const NOTHING_DECLARED = liveOf(blankState());

const ANY_SITE = { 'Access-Control-Allow-Origin': '*' };
const PREFLIGHT = {
  ...ANY_SITE,
  'Access-Control-Allow-Methods': 'POST',
  'Access-Control-Allow-Headers': '*',
  'Access-Control-Max-Age': '86400',
};

function refuse(c: Context, seconds: number, cause: string): never {
  c.header('Retry-After', String(seconds));
  throw new UserError('rate_limited', `${cause} Send this batch again in ${seconds} s.`);
}

type Batch = Parameters<typeof sortBatch>[1];

/** Takes events in. Each project has an allowance of its own, so one's flood costs no other. */
export const eventIntake = oncePer(({ env }: Service) => {
  const limit = wholeNumberSetting(env, 'LOCALEOPS_EVENTS_PER_MINUTE') ?? EVENTS_PER_MINUTE;
  const windows = new LRUCache<string, { used: number }>({ max: 100_000, ttl: 60_000 });
  const waiting = new Map<string, number>();

  /** Throws once the project's minute is used up, and otherwise adds to it. */
  function spend(c: Context, projectId: string, events: number): void {
    const window = windows.get(projectId) ?? { used: 0 };
    if (window.used >= limit) {
      const seconds = Math.max(1, Math.ceil(windows.getRemainingTTL(projectId) / 1000));
      refuse(c, seconds, `A project may send ${formatCount(limit)} events a minute.`);
    }
    if ((waiting.get(projectId) ?? 0) >= MOST_WAITING) refuse(c, 1, 'Events arrive faster than they can be stored.');
    if (!windows.has(projectId)) windows.set(projectId, window);
    window.used += events;
  }

  async function readBatch(c: Context, projectId: string) {
    spend(c, projectId, 0);
    const bytes = await readBytes(c.req.raw, LIMITS.bytes);
    const least = Math.max(1, Math.ceil(bytes.length / BYTES_PER_EVENT));
    spend(c, projectId, least);
    const body = parseJson(bytes, LIMITS);
    if (Array.isArray(body) && body.length > MOST_EVENTS_PER_BATCH) {
      throw new UserError(
        'too_large',
        `A batch holds up to ${formatCount(MOST_EVENTS_PER_BATCH)} events. Send less at a time.`,
      );
    }
    const batch = parseInput(batchSchema, body);
    const window = windows.get(projectId);
    if (window) window.used += Math.max(0, batch.length - least);
    return batch;
  }

  async function keep({ project, environment, flags }: ServedFlags, batch: Batch) {
    const { rows, dropped } = sortBatch(flags ?? NOTHING_DECLARED, batch);
    await assertRoom(project, 'events', rows.length, () => eventsThisMonth(project));
    const wait = (change: number) => waiting.set(project.id, (waiting.get(project.id) ?? 0) + change);
    if (flags && batch.length > 0) {
      wait(batch.length);
      await project.events.append(environment, rows, dropped).finally(() => wait(-batch.length));
    }
    return { accepted: rows.length, dropped: batch.length - rows.length, details: dropped };
  }

  return { spend, readBatch, keep };
});

/** The route that apps send events to. */
export function trackRoutes(service: Service) {
  const app = new Hono();
  const finder = flagsFinder(service.store);
  const { readBatch, keep } = eventIntake(service);

  app.options('/cdn/track', (c) => c.body(null, 204, PREFLIGHT));
  app.post('/cdn/track', async (c) => {
    const key = c.req.query('client_key');
    if (!key) throw new UserError('invalid_input', "Give the project's public key: /cdn/track?client_key=i18n_pk_….");
    const served = await finder.byPublicKey(key);
    c.set('projectId', served.project.id);
    const batch = await readBatch(c, served.project.id);
    return c.json(await keep(served, batch), 200, ANY_SITE);
  });
  app.onError(publicError);
  return app;
}
