import { sql } from 'drizzle-orm';
import type { BetterSQLite3Database } from 'drizzle-orm/better-sqlite3';
import type { Time } from '../records.ts';
import { RETENTION } from '../store.ts';

export function prune(db: BetterSQLite3Database, projectId: string, now: Time): void {
  const cutoff = now - RETENTION.days * 24 * 60 * 60 * 1000;
  const ours = sql`profile_id in (select id from profiles where project_id = ${projectId})`;
  const statements = [
    sql`delete from releases where id in (
      select r.id from releases r join profiles p on p.id = r.profile_id
      where p.project_id = ${projectId} and r.id is not p.live_release
        and r.number <= p.release_count - ${RETENTION.releases})`,
    sql`delete from bundles where project_id = ${projectId} and hash not in (
      select chunk.value ->> 1 from releases, json_each(releases.chunks) chunk where ${ours})`,
    sql`delete from history where id in (
      select id from (
        select id, at, row_number() over (partition by profile_id, key order by id desc) age from history
        where (profile_id, key) in (
          select profile_id, key from history where ${ours}
          group by profile_id, key having count(*) > ${RETENTION.changesPerKey}))
      where age > ${RETENTION.changesPerKey} and at < ${cutoff})`,
    sql`delete from drafts where ${ours} and status not in ('open', 'submitted') and updated_at < ${cutoff}`,
    sql`delete from conflicts where ${ours} and status <> 'open' and created_at < ${cutoff}`,
    sql`delete from notes where project_id = ${projectId} and expires_at < ${now}`,
    sql`delete from passes where id in (
      select id from passes where project_id = ${projectId}
      order by started_at desc limit -1 offset ${RETENTION.passes})`,
  ];
  db.transaction(
    () => {
      for (const statement of statements) db.run(statement);
    },
    { behavior: 'immediate' },
  );
}
