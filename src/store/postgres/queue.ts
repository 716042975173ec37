import pg from 'pg';
import { z } from 'zod';
import { digest } from '../ids.ts';
import type { Job, JobQueue } from '../queue.ts';
import { query } from './connection.ts';

const UNIQUE_VIOLATION = '23505';

/**
 * `turn` orders the lanes: a job gets the next one when it arrives, and again whenever its lane has been served.
 * `json` is `[key, data]` as text, since `jsonb` cannot hold every string. `digest` stands for the lane and the key.
 */
const TABLE = `
  create sequence if not exists job_turns;
  create table if not exists jobs (
    id bigint generated always as identity primary key,
    lane text not null,
    digest text not null,
    json text not null,
    run_at bigint not null,
    turn bigint not null,
    position bigint not null default 0,
    failures bigint not null default 0,
    leased_until bigint
  );
  create unique index if not exists jobs_waiting on jobs (digest) where leased_until is null;
  create unique index if not exists jobs_running on jobs (lane) where leased_until is not null`;

const NEXT_TURN = "(select nextval('job_turns'))";

/** Rows are locked in the order of their digests, so that replicas cannot deadlock. */
const ADD = `
  insert into jobs (lane, digest, json, run_at, turn, position)
  select lane, digest, (array_agg(json order by position desc))[1], min(run_at), ${NEXT_TURN}, min(position)
  from unnest($1::text[], $2::text[], $3::text[], $4::bigint[])
    with ordinality given (lane, digest, json, run_at, position)
  group by lane, digest order by digest
  on conflict (digest) where leased_until is null
  do update set json = excluded.json, run_at = least(jobs.run_at, excluded.run_at)`;

const CLAIM = `
  update jobs set leased_until = $2 where id = (
    select id from jobs where leased_until is null and run_at <= $1 and starts_with(lane, $3)
      and lane not in (select lane from jobs where leased_until is not null)
    order by turn, position limit 1 for update skip locked)
  returning id::text, lane, json, run_at, failures`;

/** Removes the running jobs that meet `condition`, and sends their lanes to the back. The rest reads `ended`. */
const ending = (condition: string) => `
  with ended as (delete from jobs where leased_until is not null and ${condition} returning *),
  sent_back as (
    update jobs set turn = ${NEXT_TURN} where id in (
      select id from jobs where leased_until is null and lane in (select lane from ended) for update skip locked))`;

/** The job waits again under a new id, so a replica that lost its lease cannot end the next attempt. */
const waitAgain = (runAt: string, failures: string) => `
  insert into jobs (lane, digest, json, run_at, turn, failures)
  select lane, digest, json, ${runAt}, ${NEXT_TURN}, ${failures} from ended order by digest on conflict do nothing`;

const FINISH = `${ending('id = $1')} select`;
const DEFER = `${ending('id = $1')} ${waitAgain('$2', '$3')}`;
const RECOVER = `${ending('leased_until < $1')} ${waitAgain('run_at', 'failures + 1')}`;
const EXTEND = 'update jobs set leased_until = $2 where leased_until is not null and id = any($1)';

const DEPTH = `
  select count(*) filter (where leased_until is null and run_at <= $1),
    count(*) filter (where leased_until is null and run_at > $1), count(leased_until) from jobs`;

const jobRow = z.tuple([z.string(), z.string(), z.string(), z.number(), z.number()]);

function jobOf(row: unknown): Job {
  const [id, lane, json, runAt, failures] = jobRow.parse(row);
  const [key, data] = z.tuple([z.string(), z.unknown()]).parse(JSON.parse(json));
  return { id, lane, key, data, failures, runAt };
}

/** Version 0.1.0 kept its jobs in pg-boss. This reads the table as that version left it, and takes its jobs over. */
async function takeOverOldJobs(pool: pg.Pool, queue: JobQueue): Promise<void> {
  if (!(await query(pool, "select to_regclass('localeops_jobs.job')"))[0]?.[0]) return;
  const columns = "id::text, singleton_key, data ->> 'json', (extract(epoch from start_after) * 1000)::bigint, 0";
  const order = 'state desc, created_on, priority desc';
  const jobs = (await query(pool, `select ${columns} from localeops_jobs.job order by ${order}`)).map(jobOf);
  await queue.add(jobs);
  await query(pool, 'delete from localeops_jobs.job where id = any($1)', [jobs.map(({ id }) => id)]);
}

/** Each call is one statement, so a replica that stalls holds up no other. Only one may open the queue at a time. */
export async function postgresQueue(pool: pg.Pool): Promise<JobQueue> {
  const run = async (text: string, ...values: unknown[]) => void (await query(pool, text, values));

  async function claim(now: number, until: number, lanePrefix: string): Promise<Job | undefined> {
    try {
      return (await query(pool, CLAIM, [now, until, lanePrefix])).map(jobOf)[0];
    } catch (error) {
      // Another replica took a job of the same lane just now.
      if (error instanceof pg.DatabaseError && error.code === UNIQUE_VIOLATION) return claim(now, until, lanePrefix);
      throw error;
    }
  }

  const queue: JobQueue = {
    async add(jobs) {
      if (jobs.length === 0) return;
      const lanes = jobs.map(({ lane }) => lane);
      const digests = jobs.map(({ lane, key }) => digest(JSON.stringify([lane, key])));
      const texts = jobs.map(({ key, data }) => JSON.stringify([key, data]));
      const times = jobs.map(({ runAt }) => runAt);
      await run(ADD, lanes, digests, texts, times);
    },
    claim: (now, until, lanePrefix = '') => run(RECOVER, now).then(() => claim(now, until, lanePrefix)),
    extend: (ids, until) => run(EXTEND, ids, until),
    finish: (id) => run(FINISH, id),
    defer: (id, { runAt, failures }) => run(DEFER, id, runAt, failures),
    async depth(now) {
      const [waiting = 0, delayed = 0, running = 0] = (await query(pool, DEPTH, [now])).flat().map(Number);
      return { waiting, delayed, running };
    },
  };
  if (!(await query(pool, "select to_regclass('jobs')"))[0]?.[0]) await run(TABLE);
  await takeOverOldJobs(pool, queue);
  return queue;
}
