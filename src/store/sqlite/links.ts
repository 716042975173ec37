import { eq } from 'drizzle-orm';
import type { BetterSQLite3Database } from 'drizzle-orm/better-sqlite3';
import type { Links } from '../store.ts';
import { links } from './schema.ts';

export function linksIn(db: BetterSQLite3Database): Links {
  return {
    find: async (by) =>
      db
        .select()
        .from(links)
        .where('repoId' in by ? eq(links.repoId, by.repoId) : eq(links.projectId, by.projectId))
        .get(),
    list: async () => db.select().from(links).orderBy(links.repoId).all(),
    async put(link) {
      db.insert(links).values(link).onConflictDoUpdate({ target: links.repoId, set: link }).run();
    },
  };
}
