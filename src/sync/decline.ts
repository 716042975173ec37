import type { DraftEntry } from '../store/records.ts';
import type { Sources } from './sources.ts';
import { type DraftBook, isMachine } from './work/draft-book.ts';
import type { Work } from './work/work.ts';

/** Keeps the automatic draft off a key until its source changes, a person edits it, or someone asks. */
export function markDeclined(work: Work, { sheet }: DraftBook, sources: Sources, key: string): void {
  const unit = sources.find(key)?.unit.id;
  if (unit === undefined) return;
  const reason = 'A proposal for it was declined.';
  work.put('marks', { profileId: sheet.profile.id, unit, kind: 'declined', reason, attempts: 0, retryAt: null });
}

/** Declines an entry. A machine's plural forms go together, so that no half of a group is left in the proposal. */
export function declineEntry(work: Work, book: DraftBook, sources: Sources, entry: DraftEntry): void {
  book.end(entry, 'declined');
  markDeclined(work, book, sources, entry.key);
  for (const sibling of sources.groupOf(entry.key).flatMap((key) => book.pendingFor(key))) {
    if (sibling.draftId === entry.draftId && isMachine(sibling.origin)) book.end(sibling, 'declined');
  }
}
