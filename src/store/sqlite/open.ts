import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import Database from 'better-sqlite3';
import { eq, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/better-sqlite3';
import { migrate } from 'drizzle-orm/better-sqlite3/migrator';
import { readMigrationFiles } from 'drizzle-orm/migrator';
import { messageOf, UserError } from '../../catalog/errors.ts';
import type { Store } from '../store.ts';
import { prepareApply } from './apply.ts';
import { linksIn } from './links.ts';
import { fileLocks } from './locks.ts';
import { serverNotesIn } from './notes.ts';
import { prune } from './prune.ts';
import { prepareQueries } from './queries.ts';
import { sqliteQueue } from './queue.ts';
import { credentials, projects } from './schema.ts';

const migrationsFolder = fileURLToPath(new URL('./migrations', import.meta.url));

/** Long enough for another process's first pass over a large repository. */
const BUSY_TIMEOUT_MS = 60_000;

const MAX_IDLE_WAL_BYTES = 32 * 1024 * 1024;

function isFromNewerVersion(client: Database.Database): boolean {
  if (!client.prepare("select 1 from sqlite_master where name = '__drizzle_migrations'").get()) return false;
  const applied = client.prepare('select max(created_at) from __drizzle_migrations').pluck().get();
  return Number(applied) > Math.max(...readMigrationFiles({ migrationsFolder }).map((file) => file.folderMillis));
}

function connect(path: string) {
  const client = new Database(path, { timeout: BUSY_TIMEOUT_MS });
  try {
    // It applies only to a new database.
    client.pragma('page_size = 16384');
    if (isFromNewerVersion(client)) throw new Error('a newer version of LocaleOps wrote it. Upgrade LocaleOps');
    client.pragma('journal_mode = wal');
    // WAL's usual `normal` can lose an acknowledged write when the power fails.
    client.pragma('synchronous = full');
    client.pragma('foreign_keys = on');
    client.pragma('temp_store = memory');
    client.pragma(`journal_size_limit = ${MAX_IDLE_WAL_BYTES}`);
    const db = drizzle(client);
    migrate(db, { migrationsFolder });
    return db;
  } catch (error) {
    client.close();
    throw error;
  }
}

/** Opens the database in `folder`, creating or migrating it as needed. */
export async function openSqliteStore(folder: string): Promise<Store> {
  const path = join(folder, 'localeops.db');
  const { lock, db } = await (async () => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const lock = fileLocks(join(folder, 'locks'));
    return { lock, db: await lock('migrate', async () => connect(path)) };
  })().catch((error) => {
    throw new UserError('failed', `Cannot open ${path}: ${messageOf(error)}.`);
  });
  const apply = prepareApply(db);
  const queue = sqliteQueue(folder);
  const queriesOf = prepareQueries(db);
  const credential = db
    .select()
    .from(credentials)
    .where(eq(credentials.lookup, sql.placeholder('lookup')))
    .prepare();

  return {
    notes: serverNotesIn(db),
    links: linksIn(db),
    queue: queue.open,
    async createProject(project, issued) {
      db.transaction(
        () => {
          if (project.repoId !== null && db.select().from(projects).where(eq(projects.repoId, project.repoId)).get()) {
            throw new UserError('conflict', `Another project is bound to the repository ${project.repoId}.`);
          }
          db.insert(projects).values(project).run();
          apply(project.id, { put: { credentials: [...issued] } });
        },
        { behavior: 'immediate' },
      );
    },
    async updateProject(id, change) {
      db.update(projects).set(change).where(eq(projects.id, id)).run();
    },
    projects: async () => db.select().from(projects).orderBy(projects.createdAt).all(),
    findProject: async (by) =>
      db
        .select()
        .from(projects)
        .where('id' in by ? eq(projects.id, by.id) : eq(projects.repoId, by.repoId))
        .get(),
    credential: async (lookup) => credential.get({ lookup }),
    project: (id) => ({
      id,
      lock: (name, work) => lock(`${id}.${name}`, work),
      apply: async (changes) => apply(id, changes),
      prune: (now) => lock(`${id}.write`, async () => prune(db, id, now)),
      ...queriesOf(id),
    }),
    async ping() {
      db.select({ id: projects.id }).from(projects).limit(1).all();
    },
    async close() {
      queue.close();
      db.$client.close();
    },
  };
}
