import { sql } from 'drizzle-orm';
import type { Note } from '../records.ts';
import type { Notes } from '../store.ts';
import { put } from './changes.ts';
import type { Database } from './database.ts';
import { decoder, readerOn } from './reader.ts';
import { serverNotes } from './schema/index.ts';
import { bare, columnsOf, fieldsOf, listOf } from './tables.ts';

export const unexpired = (note: Note | undefined): unknown =>
  note && (note.expiresAt === null || note.expiresAt > Date.now()) ? note.value : undefined;

export function serverNotesIn(db: Database): Notes {
  const { one, is } = readerOn(db);
  const [named, fields] = [is(serverNotes.name, 'name'), fieldsOf(serverNotes)];
  const get = one(serverNotes, named);
  const take = db.prepare(
    sql`delete from ${serverNotes} where ${named} returning ${listOf(columnsOf(fields).map(bare))}`,
  );
  return {
    get: async (name) => unexpired(await get({ name })),
    take: async (name) => unexpired((await take({ name })).map(decoder<Note>(fields))[0]),
    async put(note) {
      // Apart, so that two callers never wait for each other's rows.
      await db.write([{ run: sql`delete from ${serverNotes} where expires_at < ${Date.now()}` }]);
      await db.write([put(serverNotes, [note])]);
    },
  };
}
