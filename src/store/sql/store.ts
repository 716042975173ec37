import { sql } from 'drizzle-orm';
import { UserError } from '../../catalog/errors.ts';
import { eventsOn } from '../events/events.ts';
import type { EventDatabase } from '../events/types.ts';
import type { Store } from '../store.ts';
import type { Lock } from '../turns.ts';
import { stepsOf, stepsOfParts } from './changes.ts';
import type { Database } from './database.ts';
import { linksIn } from './links.ts';
import { serverNotesIn } from './notes.ts';
import { pruning } from './prune.ts';
import { prepareQueries } from './queries.ts';
import { readerOn } from './reader.ts';
import { credentials, projects } from './schema/index.ts';
import { prepareTexts } from './texts.ts';

/** The store, on either database. */
export function storeOn(db: Database, eventDb: EventDatabase, lock: Lock, own: Pick<Store, 'queue' | 'close'>): Store {
  const { all, one, is } = readerOn(db);
  const events = eventsOn(eventDb);
  const queriesOf = prepareQueries(db);
  const textsOf = prepareTexts(db);
  const credential = one(credentials, is(credentials.lookup, 'lookup'));
  const byId = one(projects, is(projects.id, 'id'));
  const byRepository = one(projects, is(projects.repoId, 'repoId'));
  const everyProject = all(projects, [], sql`created_at, rowid`);

  return {
    queue: own.queue,
    close: () => events.close().finally(own.close),
    pruneEvents: events.prune,
    notes: serverNotesIn(db),
    links: linksIn(db),
    async createProject({ id, name, repoId, createdAt }, issued) {
      const run = sql`insert into ${projects} (id, name, repo_id, created_at) values (${id}, ${name}, ${repoId}, ${createdAt})`;
      await db.write([{ run }, ...stepsOf(db, id, { put: { credentials: [...issued] } })]).catch(async (error) => {
        const rival = repoId === null ? undefined : await byRepository({ repoId });
        throw rival ? new UserError('conflict', `Another project is bound to the repository ${repoId}.`) : error;
      });
    },
    updateProject(id, change) {
      const set = 'name' in change ? sql`name = ${change.name}` : sql`repo_id = ${change.repoId}`;
      return db.write([{ run: sql`update ${projects} set ${set} where id = ${id}` }], id);
    },
    projects: () => everyProject({}),
    findProject: (by) => ('id' in by ? byId(by) : byRepository(by)),
    credential: (lookup) => credential({ lookup }),
    project: (id) => ({
      id,
      events: events.of(id),
      lock: (name, work) => lock(`${id}.${name}`, work),
      apply: async (changes) => db.write(stepsOf(db, id, changes), id),
      applyParts: (parts) => db.writeParts(stepsOfParts(db, id, parts), id),
      prune: (now) => lock(`${id}.write`, () => db.write(pruning(db, id, now), id)),
      texts: textsOf(id),
      ...queriesOf(id),
    }),
    async ping() {
      await byId({ id: '' });
    },
  };
}
