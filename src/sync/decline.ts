import { MARKED } from '../catalog/messages/marked.ts';
import type { DraftEntry } from '../store/records.ts';
import type { Sources } from './sources.ts';
import { isMachine, type ProfileDrafts } from './work/profile-drafts.ts';
import { isEdited } from './work/profile-keys.ts';
import type { UnitOfWork } from './work/unit-of-work.ts';

/** Keeps the automatic draft off a key until its source changes, a person edits it, or someone asks. */
export function markDeclined(work: UnitOfWork, { profileKeys }: ProfileDrafts, sources: Sources, key: string): void {
  const unit = sources.find(key)?.unit.id;
  if (unit === undefined) return;
  const reason = 'A proposal for it was declined.';
  work.put('marks', { profileId: profileKeys.profile.id, unit, kind: 'declined', reason, attempts: 0, retryAt: null });
}

/** A machine's plural forms go with a declined one, so that no half of a group is left. */
function declineForms(
  profileDrafts: ProfileDrafts,
  sources: Sources,
  key: string,
  isBeside: (entry: DraftEntry) => boolean,
): void {
  for (const sibling of sources.groupOf(key).flatMap((name) => profileDrafts.pendingFor(name))) {
    if (isMachine(sibling.origin) && isBeside(sibling)) profileDrafts.end(sibling, 'declined');
  }
}

export function declineEntry(
  work: UnitOfWork,
  profileDrafts: ProfileDrafts,
  sources: Sources,
  entry: DraftEntry,
): void {
  profileDrafts.end(entry, 'declined');
  markDeclined(work, profileDrafts, sources, entry.key);
  const key = profileDrafts.profileKeys.get(entry.key);
  // A confirmation of a marked translation ends with its entry.
  if (key?.baseStaleFrom === MARKED && !isEdited(key))
    profileDrafts.profileKeys.amend(key.key, { staleFrom: key.staleFrom ?? MARKED });
  const isProposed = profileDrafts.isSubmitted(entry);
  // A hotfix whose edit followed a rename stays live only while that is proposed.
  if (isProposed && key?.hotfixes && !isEdited(key) && !isMachine(entry.origin))
    profileDrafts.profileKeys.amend(key.key, { hotfixes: null });
  declineForms(profileDrafts, sources, entry.key, (form) =>
    isProposed ? profileDrafts.isSubmitted(form) : form.draftId === entry.draftId,
  );
}

/** A declined hosted edit gives way to Git's value, and its message is as stale as it was. */
export function declineEdit(work: UnitOfWork, profileDrafts: ProfileDrafts, sources: Sources, key: string): void {
  const { profileKeys } = profileDrafts;
  markDeclined(work, profileDrafts, sources, key);
  declineForms(profileDrafts, sources, key, (form) => profileDrafts.isSubmitted(form));
  profileKeys.giveWay(key);
  for (const sibling of sources.groupOf(key).flatMap((name) => profileKeys.get(name) ?? [])) {
    if (!isEdited(sibling)) profileKeys.amend(sibling.key, { staleFrom: sibling.baseStaleFrom });
  }
}
