import type { Context } from 'hono';
import { type BodyLimits, MIB, parseJson, readBytes } from '../access/body.ts';
import type { Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { wholeNumberSetting } from '../catalog/limits.ts';
import { oncePer } from '../catalog/once.ts';
import { formatCount } from '../catalog/wording.ts';
import type { ServedFlags } from '../delivery/flags.ts';
import { batchSchema, MOST_EVENTS_PER_BATCH, sortBatch } from '../flags/events/batch.ts';
import { eventsThisMonth } from '../flags/events/count.ts';
import { liveOf } from '../flags/live.ts';
import { blankState } from '../flags/state.ts';
import { parseInput } from '../operations/define.ts';
import { assertRoom } from '../store/plan.ts';
import { allowancePerMinute, refuseFor } from './rate-limit.ts';

const LIMITS: BodyLimits = { bytes: 2 * MIB, values: 150_000 };
const EVENTS_PER_MINUTE = 3_000_000;
/** A body counts as at least one event for each of these, so that rubbish uses the allowance up too. */
const BYTES_PER_EVENT = 1024;
/** Of one project's events that wait for the database. */
const MOST_WAITING = 50_000;

const NOTHING_DECLARED = liveOf(blankState());

const refuse = (c: Context, seconds: number, cause: string) =>
  refuseFor(c, seconds, `${cause} Send this batch again in ${seconds} s.`);

type Batch = Parameters<typeof sortBatch>[1];

/** Takes events in. Each project has an allowance of its own, so one's flood costs no other. */
export const eventIntake = oncePer(({ env }: Service) => {
  const limit = wholeNumberSetting(env, 'LOCALEOPS_EVENTS_PER_MINUTE') ?? EVENTS_PER_MINUTE;
  const allowance = allowancePerMinute(limit);
  const waiting = new Map<string, number>();

  /** Throws once the project's minute is used up, and otherwise adds to it. */
  function spend(c: Context, projectId: string, events: number): void {
    const wait = allowance.waitOf(projectId);
    if (wait > 0) refuse(c, wait, `A project may send ${formatCount(limit)} events a minute.`);
    if ((waiting.get(projectId) ?? 0) >= MOST_WAITING) refuse(c, 1, 'Events arrive faster than they can be stored.');
    allowance.use(projectId, events);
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
    allowance.use(projectId, Math.max(0, batch.length - least));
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
