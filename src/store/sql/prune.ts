import { sql } from 'drizzle-orm';
import { DAY } from '../../catalog/time.ts';
import type { Time } from '../records.ts';
import { RETENTION } from '../store.ts';
import type { Dialect, Step } from './database.ts';
import { releases } from './schema/index.ts';

export function pruning({ elements }: Dialect, projectId: string, now: Time): Step[] {
  const cutoff = now - RETENTION.days * DAY;
  const ours = sql`profile_id in (select id from profiles where project_id = ${projectId})`;
  return [
    sql`delete from releases where id in (
      select r.id from releases r join profiles p on p.id = r.profile_id
      where p.project_id = ${projectId} and r.id is distinct from p.live_release
        and r.number <= p.release_count - ${RETENTION.releases})`,
    sql`delete from bundles where project_id = ${projectId} and hash in (
      select hash from bundles where project_id = ${projectId}
      except select chunk.value ->> 1 from releases, ${elements(releases.chunks)} chunk where ${ours})`,
    sql`delete from history where rowid in (
      select place from (
        select rowid place, at, row_number() over (partition by profile_id, key order by at desc, rowid desc) age
        from history
        where ${ours} and (profile_id, key) in (
          select profile_id, key from history where ${ours}
          group by profile_id, key having count(*) > ${RETENTION.changesPerKey})) aged
      where age > ${RETENTION.changesPerKey} and at < ${cutoff})`,
    sql`delete from drafts where ${ours} and status not in ('open', 'submitted') and updated_at < ${cutoff}`,
    sql`delete from conflicts where ${ours} and status <> 'open' and created_at < ${cutoff}`,
    sql`delete from texts where ${ours} and expires_at < ${now}`,
    sql`delete from notes where project_id = ${projectId} and expires_at < ${now}`,
    sql`delete from passes where project_id = ${projectId} and id not in (
      select id from passes where project_id = ${projectId}
      order by started_at desc, rowid desc limit ${RETENTION.passes})`,
  ].map((run) => ({ run }));
}
