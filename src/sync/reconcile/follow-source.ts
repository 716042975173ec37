import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { renamedKey } from '../../catalog/renames.ts';
import type { DraftBook, NewEntry } from '../work/draft-book.ts';
import { isEdited } from '../work/sheet.ts';
import type { Movement } from './staleness.ts';

/**
 * Drafts what follows from source keys that vanished: their translations move with a rename, and leave otherwise.
 * Returns the source text that each stale translation was made for, where Git itself has moved it already.
 */
export function followSource(book: DraftBook, movement: Movement, sourceProfile: string): Map<Unit, string> {
  const { sources, diff, changed } = movement;
  const { sheet } = book;
  const madeFor = new Map<Unit, string>();
  const propose = (entry: NewEntry) => book.put(book.automatic(sourceProfile), entry);

  function move(name: string, from: Unit, to: Unit, isFree: boolean): void {
    const key = renamedKey(name, from, to);
    const waiting = book.proposed(name);
    // The commit that renamed the key may have dropped its translation too.
    const latest = sheet.get(name)?.value ? sheet.get(name) : changed.get(name);
    if (latest?.staleFrom && latest.value === sheet.get(key)?.base) madeFor.set(to, latest.staleFrom);
    if (!isFree) return;
    if (waiting?.value) {
      const { value, origin, sourceText, backfill, author } = waiting;
      propose({ key, value, origin, sourceText, backfill, author });
    } else if (latest?.value) {
      propose({ key, value: latest.value, origin: 'rename', sourceText: latest.staleFrom ?? to.text });
    }
  }

  for (const from of diff.gone) {
    const to = diff.renames.get(from);
    const isFree = to !== undefined && keysOf(to).every((name) => !sheet.get(name)?.value && !book.proposed(name));
    for (const name of keysOf(from)) {
      if (sources.find(name)) continue;
      if (to) move(name, from, to, isFree);
      for (const entry of book.pendingFor(name)) book.end(entry, 'superseded');
      const key = sheet.get(name);
      if (key && isEdited(key)) sheet.giveWay(name);
      if (key && key.base !== null) propose({ key: name, value: null, origin: 'removal', sourceText: null });
    }
  }
  return madeFor;
}
