import { eq, lt } from 'drizzle-orm';
import type { BetterSQLite3Database } from 'drizzle-orm/better-sqlite3';
import type { Note } from '../records.ts';
import type { Notes } from '../store.ts';
import { serverNotes } from './schema.ts';

export const unexpired = (note: Note | undefined): unknown =>
  note && (note.expiresAt === null || note.expiresAt > Date.now()) ? note.value : undefined;

export function serverNotesIn(db: BetterSQLite3Database): Notes {
  return {
    get: async (name) => unexpired(db.select().from(serverNotes).where(eq(serverNotes.name, name)).get()),
    take: async (name) => unexpired(db.delete(serverNotes).where(eq(serverNotes.name, name)).returning().get()),
    async put(note) {
      db.transaction(() => {
        db.delete(serverNotes).where(lt(serverNotes.expiresAt, Date.now())).run();
        db.insert(serverNotes).values(note).onConflictDoUpdate({ target: serverNotes.name, set: note }).run();
      });
    },
  };
}
