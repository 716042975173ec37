import type { Draft, DraftEntry } from '../../store/records.ts';
import { confirm, openEditor } from '../edit.ts';
import type { Sources } from '../sources.ts';
import { type DraftBook, isMachine } from '../work/draft-book.ts';
import { isEdited } from '../work/sheet.ts';
import type { Work } from '../work/work.ts';

/** An entry that says what Git says has nothing to propose. From a person, it confirms the translation. */
export function settleIfInGit(book: DraftBook, sources: Sources, entry: DraftEntry): void {
  const key = book.sheet.get(entry.key);
  if ((key?.base ?? null) !== entry.value) return;
  book.end(entry, 'merged');
  if (entry.origin !== 'human') return;
  if (key && isEdited(key)) book.sheet.giveWay(entry.key);
  confirm(book, sources, entry.key);
}

/** Sends a draft to the proposal. No machine value takes the place of a person's. */
export async function submitToProposal(work: Work, book: DraftBook, sources: Sources, draft: Draft): Promise<void> {
  const { sheet } = book;
  await work.loadKeys(
    sheet,
    book.pending(draft).flatMap(({ key }) => sources.groupOf(key)),
  );
  const isPersons = (name: string) => {
    const key = sheet.get(name);
    return (key !== undefined && isEdited(key)) || book.proposed(name)?.origin === 'human';
  };
  for (const entry of book.pending(draft)) {
    const loser = isMachine(entry.origin) && isPersons(entry.key) ? entry : book.proposed(entry.key);
    if (loser) book.end(loser, 'superseded');
  }
  book.setStatus(draft, 'submitted');
  // A plural group that the draft only began is completed by the next pass.
  work.touch(sheet);
  for (const entry of book.pending(draft)) settleIfInGit(book, sources, entry);
}

/** With no repository to propose to, a draft goes straight into its profile. */
export async function submitToProfile(work: Work, book: DraftBook, sources: Sources, draft: Draft): Promise<void> {
  const entries = book.pending(draft);
  const editor = await openEditor(
    work,
    book.sheet.profile,
    entries.map(({ key }) => key),
  );
  for (const entry of entries) {
    const present = editor.existing(entry.key);
    const isOvertaken = isMachine(entry.origin) && Boolean(present?.value);
    if (!isOvertaken)
      editor.apply({
        key: entry.key,
        value: entry.value,
        chunk: present?.chunk ?? sources.find(entry.key)?.file.chunk,
      });
    book.end(entry, isOvertaken ? 'superseded' : 'merged');
  }
  book.setStatus(draft, 'submitted');
}
