import { fillPlaceholders } from 'drizzle-orm';
import type pg from 'pg';
import type { JobQueue } from '../queue.ts';
import type { Database, Step } from '../sql/database.ts';
import { storeOn } from '../sql/store.ts';
import type { Store } from '../store.ts';
import { turns } from '../turns.ts';
import { connect, explaining, inTransaction, openPool, query, rethrow, withConnection } from './connection.ts';
import { compile, dialect } from './dialect.ts';
import { postgresEvents } from './events.ts';
import { advisoryLocks, type Locks } from './locks.ts';
import { ensureSchema } from './migrate.ts';
import { postgresQueue } from './queue.ts';
import { runStep } from './steps.ts';

/** No one who has a connection of the pool asks for a second, so the pool cannot deadlock. */
function databaseOn(url: string, pool: pg.Pool, { fence }: Locks): Database {
  const inTurn = turns();

  const transact = (steps: readonly Step[]) =>
    inTransaction(pool, async (client) => {
      for (const step of steps) await runStep(client, step);
      await fence(client);
    });

  /** Whatever makes the parts reads through the pool meanwhile, so they get a connection of their own. */
  async function transactParts(parts: AsyncIterable<readonly Step[]>): Promise<void> {
    const client = await connect(url).catch(rethrow);
    try {
      await query(client, 'begin');
      for await (const steps of parts) for (const step of steps) await runStep(client, step);
      await fence(client);
      await query(client, 'commit');
    } finally {
      await client.end();
    }
  }

  return {
    ...dialect,
    prepare(statement) {
      const { sql: text, params } = compile(statement);
      return (values) => query(pool, text, fillPlaceholders(params, values));
    },
    // A project's writes would wait for each other in the database too, but each with a connection.
    write: (steps, projectId) => (projectId ? inTurn(projectId, () => transact(steps)) : transact(steps)),
    writeParts: (parts, projectId) => inTurn(projectId, () => transactParts(parts)),
  };
}

/** Opens the database, creating or migrating its tables as needed. */
export function openPostgresStore(url: string): Promise<Store> {
  return explaining('open', url, () =>
    withConnection(url, async (client) => {
      await ensureSchema(client);
      const [pool, locks] = [openPool(url), advisoryLocks(url)];
      let queue: JobQueue | undefined;
      const store = storeOn(databaseOn(url, pool, locks), postgresEvents(pool), locks.lock, {
        async queue() {
          queue ??= await locks.lock('queue', () => postgresQueue(pool));
          return queue;
        },
        async close() {
          await Promise.all([locks.close(), pool.ending || pool.end()]);
        },
      });
      // The connection that this leaves in the pool marks the database as in use.
      await store.ping();
      return store;
    }),
  );
}
