import { join } from 'node:path';
import Database from 'better-sqlite3';
import type { Job, JobQueue, QueueDepth } from '../queue.ts';

/** `turn` orders the lanes: a job gets the next one when it arrives, and again whenever its lane has been served. */
const TABLE = `
  create table if not exists jobs (
    id integer primary key autoincrement,
    lane text not null,
    key text not null,
    data text not null,
    run_at integer not null,
    turn integer not null,
    failures integer not null default 0,
    leased_until integer
  );
  create unique index if not exists jobs_waiting on jobs (lane, key) where leased_until is null;
  create unique index if not exists jobs_running on jobs (lane) where leased_until is not null;
  create index if not exists jobs_turn on jobs (turn);`;

const NEXT_TURN = '(select coalesce(max(turn), 0) + 1 from jobs)';

type Row = Omit<Job, 'data'> & { data: string };

function queueIn(db: Database.Database): JobQueue {
  const insert = db.prepare(`
    insert into jobs (lane, key, data, run_at, turn) values (:lane, :key, :data, :runAt, ${NEXT_TURN})
    on conflict (lane, key) where leased_until is null
    do update set data = excluded.data, run_at = min(run_at, excluded.run_at)`);
  const lease = db.prepare<{ now: number; until: number; lanePrefix: string }, Row>(`
    update jobs set leased_until = :until where id = (
      select id from jobs where leased_until is null and run_at <= :now
        and substr(lane, 1, length(:lanePrefix)) = :lanePrefix
        and lane not in (select lane from jobs where leased_until is not null)
      order by turn, id limit 1)
    returning cast(id as text) id, lane, key, data, run_at runAt, failures`);
  const lapsed = db.prepare<[number], Pick<Job, 'id' | 'runAt' | 'failures'>>(
    'select id, run_at runAt, failures + 1 failures from jobs where leased_until < ?',
  );
  const renew = db.prepare('update jobs set leased_until = ? where id = ? and leased_until is not null');
  const sendBack = db.prepare(`
    update jobs set turn = ${NEXT_TURN} where leased_until is null and lane = (select lane from jobs where id = ?)`);
  const release = db.prepare(`
    update or ignore jobs set leased_until = null, run_at = :runAt, failures = :failures, turn = ${NEXT_TURN}
    where id = :id`);
  const remove = db.prepare('delete from jobs where id = ?');
  const count = db.prepare<{ now: number }, QueueDepth>(`
    select count(*) filter (where leased_until is null and run_at <= :now) waiting,
      count(*) filter (where leased_until is null and run_at > :now) delayed,
      count(leased_until) running from jobs`);

  const atomically = <Result>(work: () => Result) => db.transaction(work).immediate();
  function defer(id: string, { runAt, failures }: Pick<Job, 'runAt' | 'failures'>): void {
    sendBack.run(id);
    if (release.run({ id, runAt, failures }).changes === 0) remove.run(id);
  }

  return {
    add: async (jobs) =>
      atomically(() => {
        for (const job of jobs) insert.run({ ...job, data: JSON.stringify(job.data) });
      }),
    claim: async (now, until, lanePrefix = '') =>
      atomically(() => {
        for (const job of lapsed.all(now)) defer(job.id, job);
        const row = lease.get({ now, until, lanePrefix });
        return row && { ...row, data: JSON.parse(row.data) };
      }),
    extend: async (ids, until) =>
      atomically(() => {
        for (const id of ids) renew.run(until, id);
      }),
    finish: async (id) =>
      atomically(() => {
        sendBack.run(id);
        remove.run(id);
      }),
    defer: async (id, next) => atomically(() => defer(id, next)),
    depth: async (now) => count.get({ now }) ?? { waiting: 0, delayed: 0, running: 0 },
  };
}

/** The queue has a file of its own: SQLite has one writer, and a webhook cannot wait for a first pass to commit. */
export function sqliteQueue(folder: string): { open(): Promise<JobQueue>; close(): void } {
  let db: Database.Database | undefined;
  return {
    async open() {
      db ??= new Database(join(folder, 'queue.db'));
      db.pragma('journal_mode = wal');
      // This survives the process's crash without waiting for the disk. What a power failure loses, the sweep finds.
      db.pragma('synchronous = normal');
      db.exec(TABLE);
      return queueIn(db);
    },
    close: () => db?.close(),
  };
}
