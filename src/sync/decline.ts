import type { DraftEntry } from '../store/records.ts';
import type { Sources } from './sources.ts';
import { type DraftBook, isMachine } from './work/draft-book.ts';
import { isEdited } from './work/sheet.ts';
import type { Work } from './work/work.ts';

/** Keeps the automatic draft off a key until its source changes, a person edits it, or someone asks. */
function markDeclined(work: Work, { sheet }: DraftBook, sources: Sources, key: string): void {
  const unit = sources.find(key)?.unit.id;
  if (unit === undefined) return;
  const reason = 'A proposal for it was declined.';
  work.put('marks', { profileId: sheet.profile.id, unit, kind: 'declined', reason, attempts: 0, retryAt: null });
}

/** A machine's plural forms go with a declined one, so that no half of a group is left. */
function declineForms(book: DraftBook, sources: Sources, key: string, isBeside: (entry: DraftEntry) => boolean): void {
  for (const sibling of sources.groupOf(key).flatMap((name) => book.pendingFor(name))) {
    if (isMachine(sibling.origin) && isBeside(sibling)) book.end(sibling, 'declined');
  }
}

export function declineEntry(work: Work, book: DraftBook, sources: Sources, entry: DraftEntry): void {
  book.end(entry, 'declined');
  markDeclined(work, book, sources, entry.key);
  const isProposed = book.isSubmitted(entry);
  declineForms(book, sources, entry.key, (form) =>
    isProposed ? book.isSubmitted(form) : form.draftId === entry.draftId,
  );
}

/** A declined hosted edit gives way to Git's value, and its message is as stale as it was. */
export function declineEdit(work: Work, book: DraftBook, sources: Sources, key: string): void {
  const { sheet } = book;
  markDeclined(work, book, sources, key);
  declineForms(book, sources, key, (form) => book.isSubmitted(form));
  sheet.giveWay(key);
  for (const sibling of sources.groupOf(key).flatMap((name) => sheet.get(name) ?? [])) {
    if (!isEdited(sibling)) sheet.amend(sibling.key, { staleFrom: sibling.baseStaleFrom });
  }
}
