import { statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { UserError } from '../../catalog/errors.ts';
import type { Location } from '../open.ts';
import type { Row } from '../sql/database.ts';
import { everyRow, type StoreState, type Table } from '../sql/tables.ts';
import { databaseIn, existingDatabaseIn, whileNoneOpens } from '../sqlite/connect.ts';
import { flush, replace, snapshot, stateOf, withCopy } from '../sqlite/copies.ts';
import { eventsIn } from '../sqlite/events.ts';
import { compile } from '../sqlite/statements.ts';
import { type Contents, contentsOf } from './contents.ts';
import { copyEvents, eventRowsIn, splitEvents } from './events.ts';
import { withScratch } from './scratch.ts';

export interface Restored extends Contents {
  /** Where the SQLite database that was replaced is now. */
  replaced: string | null;
}

/** Not even `force` replaces a store under a server, which would go on from what it had read and cached. */
function admit(place: string, state: StoreState, force: boolean): void {
  if (state === 'in use') {
    throw new UserError('conflict', `${place} is in use. Stop every server and command that has it open.`);
  }
  if (state === 'has data' && !force) {
    throw new UserError('conflict', `${place} has data already. Give --force to replace all of it.`);
  }
}

function intoSqlite(file: string, folder: string, force: boolean): Promise<Restored> {
  const path = databaseIn(folder);
  return whileNoneOpens(folder, async () => {
    const state = await stateOf(path);
    admit(path, state, force);
    return withScratch(folder, async (copy) => {
      await snapshot(file, copy);
      const contents = await withCopy(copy, contentsOf);
      const events = `${copy}.events`;
      const hasEvents = await splitEvents(copy, events);
      const suffix = `.replaced-${new Date().toISOString().replace(/[-:]/g, '')}`;
      const asideOf = (file: string) => (state === 'has data' ? file + suffix : undefined);
      const aside = asideOf(path);
      replace(path, copy, aside);
      replace(eventsIn(folder), hasEvents ? events : undefined, asideOf(eventsIn(folder)));
      flush(folder);
      return { ...contents, replaced: aside ?? null };
    });
  });
}

async function intoPostgres(
  file: string,
  url: string,
  scratch: string,
  force: boolean,
  events?: string,
): Promise<Restored> {
  const { replaceAll } = await import('../postgres/copies.ts');
  return withScratch(scratch, async (copy) => {
    await snapshot(file, copy);
    if (events) await copyEvents(events, copy);
    return withCopy(copy, async (client) => {
      const rowsOf = (table: Table) =>
        client
          .prepare<[], Row>(compile(everyRow(table)).sql)
          .raw()
          .iterate();
      await replaceAll(
        url,
        rowsOf,
        (table) => eventRowsIn(client, table),
        (state) => admit('The PostgreSQL database that DATABASE_URL names', state, force),
      );
      return { ...contentsOf(client), replaced: null };
    });
  });
}

/** Makes a store hold what a backup does, migrated to this version. If that fails, the store is as it was. */
export function restore(file: string, to: Location, force: boolean): Promise<Restored> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new UserError('invalid_input', `There is no file ${file}. Give one that localeops backup wrote.`);
  }
  return 'url' in to ? intoPostgres(file, to.url, tmpdir(), force) : intoSqlite(file, to.folder, force);
}

/** The SQLite store must be at rest, or what is written to it from now on would be lost. It stays as it is. */
export function moveToPostgres(folder: string, url: string, force: boolean): Promise<Contents> {
  const path = existingDatabaseIn(folder);
  return whileNoneOpens(folder, async () => {
    admit(path, await stateOf(path), true);
    const { replaced: _, ...contents } = await intoPostgres(path, url, folder, force, eventsIn(folder));
    return contents;
  });
}
