import type { Draft, DraftEntry } from '../../store/records.ts';
import { confirm, openEditor } from '../edit.ts';
import { openConflict } from '../reconcile/conflicts.ts';
import type { Sources } from '../sources.ts';
import { isMachine, type ProfileDrafts } from '../work/profile-drafts.ts';
import { isEdited, isInGit } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';

/** An entry that says what Git says has nothing to propose. From a person, it confirms the translation. */
export function settleIfInGit(profileDrafts: ProfileDrafts, sources: Sources, entry: DraftEntry): void {
  const key = profileDrafts.profileKeys.get(entry.key);
  if (!isInGit(key, entry.value)) return;
  profileDrafts.end(entry, 'merged');
  if (entry.origin !== 'human') return;
  if (key && isEdited(key)) profileDrafts.profileKeys.giveWay(entry.key, 'updated');
  confirm(profileDrafts, sources, entry.key);
}

/** A value that another person gave the key after this entry was written is not replaced unseen: it becomes a conflict. */
function keepLaterValue(work: UnitOfWork, profileDrafts: ProfileDrafts, entry: DraftEntry, commit: string): void {
  const { profileKeys } = profileDrafts;
  const [key, rival] = [profileKeys.get(entry.key), profileDrafts.proposed(entry.key)];
  const later = rival?.origin === 'human' ? rival : key && isEdited(key) && { ...key, author: key.updatedBy };
  if (!later || later.updatedAt <= entry.updatedAt || later.author === entry.author) return;
  const { base = null, chunk = 'index' } = key ?? {};
  if (later.value !== entry.value)
    openConflict(work, profileKeys, { key: entry.key, chunk, base, git: base, hosted: later.value }, commit);
}

/** Sends a draft to the proposal. No machine value takes the place of a person's. */
export async function submitToProposal(
  work: UnitOfWork,
  profileDrafts: ProfileDrafts,
  sources: Sources,
  draft: Draft,
): Promise<void> {
  const { profileKeys } = profileDrafts;
  await work.loadKeys(
    profileKeys,
    profileDrafts.pending(draft).flatMap(({ key }) => sources.groupOf(key)),
  );
  const isPersons = (name: string) => {
    const key = profileKeys.get(name);
    return (key !== undefined && isEdited(key)) || profileDrafts.proposed(name)?.origin === 'human';
  };
  const commit = (await work.project.envState(profileKeys.profile.environment))?.commit ?? '';
  for (const entry of profileDrafts.pending(draft)) {
    if (entry.origin === 'human') {
      keepLaterValue(work, profileDrafts, entry, commit);
      profileDrafts.noteReplacement(entry.key, entry.value);
    }
    const loser = isMachine(entry.origin) && isPersons(entry.key) ? entry : profileDrafts.proposed(entry.key);
    if (loser) profileDrafts.end(loser, 'superseded');
  }
  profileDrafts.setStatus(draft, 'submitted');
  // A plural group that the draft only began is completed by the next pass.
  work.touch(profileKeys);
  for (const entry of profileDrafts.pending(draft)) settleIfInGit(profileDrafts, sources, entry);
}

/** With no repository to propose to, a draft goes straight into its profile. */
export async function submitToProfile(
  work: UnitOfWork,
  profileDrafts: ProfileDrafts,
  sources: Sources,
  draft: Draft,
): Promise<void> {
  const entries = profileDrafts.pending(draft);
  const editor = await openEditor(
    work,
    profileDrafts.profileKeys.profile,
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
    profileDrafts.end(entry, isOvertaken ? 'superseded' : 'merged');
  }
  profileDrafts.setStatus(draft, 'submitted');
}
