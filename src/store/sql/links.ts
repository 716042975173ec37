import { sql } from 'drizzle-orm';
import type { Links } from '../store.ts';
import { put } from './changes.ts';
import type { Database } from './database.ts';
import { readerOn } from './reader.ts';
import { links } from './schema/index.ts';

export function linksIn(db: Database): Links {
  const { all, one, is } = readerOn(db);
  const [byRepository, byProject] = [
    one(links, is(links.repoId, 'repoId')),
    one(links, is(links.projectId, 'projectId')),
  ];
  const list = all(links, [], sql`repo_id`);
  return {
    find: (by) => ('repoId' in by ? byRepository(by) : byProject(by)),
    list: () => list({}),
    put: (link) => db.write([put(links, [link])]),
  };
}
