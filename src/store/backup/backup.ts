import { existsSync, linkSync, lstatSync, realpathSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { UserError } from '../../catalog/errors.ts';
import type { Location } from '../open.ts';
import { existingDatabaseIn } from '../sqlite/connect.ts';
import { createPrivate, flush, snapshot, using, withCopy } from '../sqlite/copies.ts';
import { databaseOn } from '../sqlite/database.ts';
import { eventsIn } from '../sqlite/events.ts';
import { type Contents, contentsOf } from './contents.ts';
import { copyEvents, putEventRows } from './events.ts';
import { withScratch } from './scratch.ts';

function checkTarget(from: Location, file: string, force: boolean): void {
  const present = lstatSync(file, { throwIfNoEntry: false });
  if (!present) return;
  if (!present.isFile()) throw new UserError('invalid_input', `${file} is not a plain file. Give a new file's name.`);
  if (
    'folder' in from &&
    [realpathSync(existingDatabaseIn(from.folder)), eventsIn(realpathSync(from.folder))].includes(
      realpathSync(file).replace(/-(?:wal|shm)$/, ''),
    )
  ) {
    throw new UserError('invalid_input', `${file} is the store itself. Give another name.`);
  }
  if (!force) throw new UserError('conflict', `${file} exists already. Give another name, or --force to replace it.`);
}

async function copy(from: Location, target: string): Promise<void> {
  if ('folder' in from) {
    await snapshot(existingDatabaseIn(from.folder), target);
    return copyEvents(eventsIn(from.folder), target);
  }
  const { readAll } = await import('../postgres/copies.ts');
  createPrivate(target);
  await withCopy(target, (client) => {
    const db = databaseOn(client);
    return readAll(
      from.url,
      (put, rows) => db.write([{ put, rows }]),
      (table, rows) => putEventRows(client, table, rows),
    );
  });
}

/** A link fails where a file has appeared meanwhile. Not every file system has links. */
function linked(from: string, to: string): boolean {
  try {
    linkSync(from, to);
    return true;
  } catch {
    return false;
  }
}

/** A backup of either database is one SQLite file. It gets its name only once it is whole. */
export function backUp(from: Location, file: string, force: boolean): Promise<Contents> {
  checkTarget(from, file, force);
  if (!existsSync(dirname(file)))
    throw new UserError('invalid_input', `There is no folder ${dirname(file)}. Create it.`);
  return withScratch(dirname(file), async (path) => {
    await copy(from, path);
    const contents = await using(new Database(path, { readonly: true }), contentsOf);
    flush(path);
    if (!linked(path, file)) {
      checkTarget(from, file, force);
      renameSync(path, file);
    }
    flush(dirname(file));
    return contents;
  });
}
