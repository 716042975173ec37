import { sql } from 'drizzle-orm';
import type { TextStore } from '../store.ts';
import { put } from './changes.ts';
import type { Database } from './database.ts';
import { given, readerOn } from './reader.ts';
import { profiles, texts } from './schema/index.ts';

export function prepareTexts(db: Database): (projectId: string) => TextStore {
  const { all, paged, is, isIfGiven, isAmong } = readerOn(db);
  const ours = sql`${texts.profileId} in (select ${profiles.id} from ${profiles}
    where ${is(profiles.projectId, 'projectId')} and ${isIfGiven(profiles.id, 'profileId')})`;
  const unexpired = sql`(expires_at is null or expires_at > ${given('now')})`;
  const find = all(texts, [is(texts.profileId, 'profileId'), isAmong(texts.id), unexpired], sql`rowid`);
  const list = paged(texts, [ours, isIfGiven(texts.status, 'status'), unexpired], sql`created_at desc, rowid`);
  const count = db.prepare(
    sql`select count(*) from ${texts} where ${ours} and expires_at > ${given('now')} and created_at >= ${given('since')}`,
  );
  return (projectId) => ({
    find: (profileId, ids) => find({ profileId, list: ids, now: Date.now() }),
    list: ({ profileId = null, status = null }, range) =>
      list({ projectId, profileId, status, now: Date.now(), ...range }),
    unreviewedSince: async (since) =>
      Number((await count({ projectId, profileId: null, since, now: Date.now() }))[0]?.[0]),
    async put(rows) {
      if (rows.length > 0) await db.write([put(texts, rows)], projectId);
    },
  });
}
