import { messageOf, UserError } from '../../catalog/errors.ts';
import { storeOn } from '../sql/store.ts';
import type { Store } from '../store.ts';
import { connect, databaseIn, whileNoneOpens } from './connect.ts';
import { databaseOn } from './database.ts';
import { sqliteEvents } from './events.ts';
import { sqliteQueue } from './queue.ts';

/** Opens the database in `folder`, creating or migrating it as needed. */
export function openSqliteStore(folder: string): Promise<Store> {
  const path = databaseIn(folder);
  return whileNoneOpens(folder, async (lock) => {
    const db = databaseOn(connect(path));
    const queue = sqliteQueue(folder);
    return storeOn(db, sqliteEvents(folder), lock, {
      queue: queue.open,
      async close() {
        queue.close();
        await db.close();
      },
    });
  }).catch((error) => {
    throw new UserError('failed', `Cannot open ${path}: ${messageOf(error)}.`);
  });
}
