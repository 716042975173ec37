import pg from 'pg';
import PgBoss from 'pg-boss';
import { z } from 'zod';
import { digest } from '../ids.ts';
import type { Job, JobQueue } from '../queue.ts';
import { query, rethrow } from './connection.ts';

const SCHEMA = 'localeops_jobs';
const QUEUE = 'jobs';
const JOBS = `${SCHEMA}.job`;
const UNIQUE_VIOLATION = '23505';

/** `json` is `[key, data]` as text, since `jsonb` cannot hold every string. */
const stored = z.object({ version: z.literal(1), json: z.string(), failures: z.int() });
const jobRow = z.tuple([z.string(), z.string(), stored, z.date()]);
const COLUMNS = 'id, singleton_key, data, start_after';

function jobOf(row: unknown): Job {
  const [id, lane, { json, failures }, runAt] = jobRow.parse(row);
  const [key, data] = z.tuple([z.string(), z.unknown()]).parse(JSON.parse(json));
  return { id, lane, key, data, failures, runAt: runAt.getTime() };
}

/** A waiting job's id comes from its lane and key, so a repeat meets it. Each attempt gets an id of its own. */
const waiting = ({ lane, key, data, runAt, failures }: Omit<Job, 'id'>, position = 0) => ({
  id: digest(JSON.stringify([lane, key])),
  name: QUEUE,
  singletonKey: lane,
  priority: -position,
  startAfter: new Date(runAt),
  data: { version: 1, json: JSON.stringify([key, data]), failures },
});

const FOLD = `
  with repeated as (
    select job.id, given.json, given.run_at from ${JOBS} job
    join unnest($1::uuid[], $2::text[], $3::timestamptz[]) given (id, json, run_at) using (id)
    where name = '${QUEUE}' order by job.id for update of job)
  update ${JOBS} job set data = data || jsonb_build_object('json', json), start_after = least(start_after, run_at)
  from repeated where name = '${QUEUE}' and job.id = repeated.id returning replace(job.id::text, '-', '')`;

/** On a waiting job, `started_on` is when its lane was last served. */
const CLAIM = `
  update ${JOBS} set id = gen_random_uuid(), state = 'active', started_on = $1, expire_in = $2::timestamptz - $1::timestamptz
  where name = '${QUEUE}' and id = (
    select id from ${JOBS} where name = '${QUEUE}' and state < 'active' and start_after <= $1
      and singleton_key not in (select singleton_key from ${JOBS} where state = 'active' and policy = 'singleton')
    order by coalesce(started_on, created_on), created_on, priority desc limit 1 for update skip locked)
  returning ${COLUMNS}`;

const SEND_BACK = `
  update ${JOBS} set started_on = now() where name = '${QUEUE}' and id in (
    select id from ${JOBS} where state < 'active' and singleton_key = $1 for update skip locked)`;

const RUNNING = `name = '${QUEUE}' and state = 'active' and policy = 'singleton'`;

const DEPTH = `
  select count(*) filter (where state < 'active' and start_after <= $1),
    count(*) filter (where state < 'active' and start_after > $1),
    count(*) filter (where state = 'active') from ${JOBS}`;

/**
 * pg-boss keeps the jobs, and its `singleton` policy lets one job of a lane be active. It can neither renew a lease,
 * fold a repeat, nor fetch past a busy lane, so those are statements on its table.
 */
export async function bossQueue(pool: pg.Pool): Promise<JobQueue> {
  const db = { executeSql: (text: string, values: unknown[]) => pool.query(text, values).catch(rethrow) };
  const boss = await new PgBoss({ db, schema: SCHEMA, supervise: false, schedule: false }).start();
  await boss.createQueue(QUEUE, { name: QUEUE, policy: 'singleton' });

  const running = async (condition: string, value: unknown) =>
    (await query(pool, `select ${COLUMNS} from ${JOBS} where ${RUNNING} and ${condition}`, [value])).map(jobOf);

  async function end(job: Job, next?: Pick<Job, 'runAt' | 'failures'>): Promise<void> {
    await query(pool, SEND_BACK, [job.lane]);
    if (next) await boss.insert([waiting({ ...job, ...next })]);
    await boss.deleteJob(QUEUE, job.id);
  }

  async function claim(now: Date, until: Date): Promise<Job | undefined> {
    try {
      return (await query(pool, CLAIM, [now, until])).map(jobOf)[0];
    } catch (error) {
      // Another replica took a job of the same lane just now.
      if (error instanceof pg.DatabaseError && error.code === UNIQUE_VIOLATION) return claim(now, until);
      throw error;
    }
  }

  return {
    async add(jobs) {
      const fresh = new Map<string, ReturnType<typeof waiting>>();
      for (const job of jobs) {
        const next = waiting({ ...job, failures: 0 }, fresh.size);
        const first = fresh.get(next.id) ?? next;
        const startAfter = new Date(Math.min(first.startAfter.getTime(), job.runAt));
        fresh.set(next.id, { ...first, data: next.data, startAfter });
      }
      if (fresh.size === 0) return;
      // Rows are locked in the order of their ids, so that replicas cannot deadlock.
      const all = [...fresh.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
      const given = [all.map(({ id }) => id), all.map(({ data }) => data.json), all.map((job) => job.startAfter)];
      const folded = new Set((await query(pool, FOLD, given)).flat());
      if (folded.size < all.length) await boss.insert(all.filter(({ id }) => !folded.has(id)));
    },
    async claim(now, until) {
      for (const job of await running('started_on + expire_in < $1', new Date(now))) {
        await end(job, { runAt: job.runAt, failures: job.failures + 1 });
      }
      return claim(new Date(now), new Date(until));
    },
    async extend(ids, until) {
      const renew = `update ${JOBS} set expire_in = $2::timestamptz - started_on where ${RUNNING} and id = any($1)`;
      if (ids.length > 0) await query(pool, renew, [ids, new Date(until)]);
    },
    async finish(id) {
      for (const job of await running('id = $1', id)) await end(job);
    },
    async defer(id, next) {
      for (const job of await running('id = $1', id)) await end(job, next);
    },
    async depth(now) {
      const [due = 0, delayed = 0, active = 0] = (await query(pool, DEPTH, [new Date(now)])).flat().map(Number);
      return { waiting: due, delayed, running: active };
    },
  };
}
