import { UserError } from '../catalog/errors.ts';
import { lackingForms } from '../catalog/messages/forms.ts';
import type { Draft } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { declineEntry } from '../sync/decline.ts';
import { settleIfInGit, submitToProfile, submitToProposal } from '../sync/draft/submit.ts';
import { releaseConfirmed } from '../sync/release/confirmed.ts';
import { envStateOf } from '../sync/setting.ts';
import type { ProfileDrafts } from '../sync/work/profile-drafts.ts';
import type { UnitOfWork } from '../sync/work/unit-of-work.ts';
import type { DraftWithTarget } from './draft-view.ts';
import { draftCheckContext, findDraft } from './draft-view.ts';
import type { GuardedEdit } from './keys.ts';
import { assertExpected } from './keys.ts';
import { nearestKeyHint } from './nearest-name.ts';
import { findProfile } from './profiles.ts';

export async function startDraft(
  work: UnitOfWork,
  sourceName: string,
  targetName: string,
  clone = false,
): Promise<Draft> {
  const source = await findProfile(work.project, sourceName);
  const target = await findProfile(work.project, targetName);
  if (source.id === target.id) throw new UserError('invalid_input', 'source and target must be different profiles.');
  const envState = await envStateOf(work.project, target);
  const expected = envState && `${envState.config.source}:${envState.environment}`;
  if (expected && source.name !== expected) {
    throw new UserError('invalid_input', `Git feeds ${target.name}, so a draft's source must be ${expected}.`);
  }
  const profileDrafts = await work.profileDrafts(work.profileKeys(target));
  const draft = profileDrafts.open(source.name);
  if (clone) await copySource(work, profileDrafts, { draft, target });
  return draft;
}

/** Gives a draft the source's text for each string that its target lacks. A translation is never replaced by one. */
async function copySource(work: UnitOfWork, profileDrafts: ProfileDrafts, found: DraftWithTarget): Promise<void> {
  const { sources } = await draftCheckContext(work.project, found);
  const { profileKeys } = profileDrafts;
  await work.loadAll(profileKeys);
  const get = (name: string) => profileDrafts.proposed(name)?.value ?? profileKeys.get(name)?.value ?? undefined;
  for (const { unit } of sources.units) {
    for (const { key, source } of unit.translatable ? lackingForms(unit, found.target.locale, get) : []) {
      profileDrafts.put(found.draft, { key, value: source, origin: 'memory', sourceText: unit.text });
    }
  }
}

export async function removeDraft(work: UnitOfWork, id: string): Promise<void> {
  const { draft, target } = await findDraft(work.project, id);
  work.remove('drafts', draft);
  const profileKeys = work.profileKeys(target);
  (await work.profileDrafts(profileKeys)).forget(id);
  work.touch(profileKeys);
}

export async function findActiveDraft(project: ProjectStore, id: string): Promise<DraftWithTarget> {
  const found = await findDraft(project, id);
  const { status } = found.draft;
  if (status === 'open' || status === 'submitted') return found;
  throw new UserError('conflict', `${id} is ${status} and cannot change. Create a new draft.`);
}

async function openDraft(work: UnitOfWork, id: string) {
  const found = await findActiveDraft(work.project, id);
  const profileDrafts = await work.profileDrafts(work.profileKeys(found.target));
  const { sources } = await draftCheckContext(work.project, found);
  return { profileDrafts, sources, draft: profileDrafts.draft(id) ?? found.draft, target: found.target };
}

/** Sets entries as a person's values. */
export async function setEntries(work: UnitOfWork, id: string, values: readonly (GuardedEdit & { value: string })[]) {
  const { profileDrafts, sources, draft, target } = await openDraft(work, id);
  const names = values.flatMap(({ key }) => sources.groupOf(key));
  await work.loadKeys(profileDrafts.profileKeys, names);
  for (const { key, value, expected } of values) {
    const present = profileDrafts.pendingFor(key).find(({ draftId }) => draftId === id);
    assertExpected(key, expected, present);
    const unit = sources.find(key)?.unit;
    if (!unit && profileDrafts.profileKeys.get(key)?.value == null) {
      throw new UserError(
        'not_found',
        `Neither ${draft.source} nor ${target.name} has the key "${key}".${nearestKeyHint(sources, key)}`,
      );
    }
    const entry = profileDrafts.put(draft, { key, value, origin: 'human', sourceText: unit?.text ?? null });
    if (draft.status === 'submitted') settleIfInGit(profileDrafts, sources, entry);
  }
  await releaseConfirmed(work, profileDrafts.profileKeys);
}

export async function submitEntries(work: UnitOfWork, id: string): Promise<void> {
  const { profileDrafts, sources, draft, target } = await openDraft(work, id);
  if (draft.status === 'submitted') return;
  if (profileDrafts.pending(draft).length === 0) {
    throw new UserError('conflict', `${id} has nothing to submit. Set a value in it, or translate it, first.`);
  }
  const submit = (await envStateOf(work.project, target)) ? submitToProposal : submitToProfile;
  await submit(work, profileDrafts, sources, draft);
  await releaseConfirmed(work, profileDrafts.profileKeys);
}

/** Declines the named entries or, without names, the whole draft. */
export async function declineEntries(work: UnitOfWork, id: string, keys?: readonly string[]): Promise<void> {
  const { profileDrafts, sources, draft } = await openDraft(work, id);
  for (const entry of profileDrafts.pending(draft)) {
    if (!keys || keys.includes(entry.key)) declineEntry(work, profileDrafts, sources, entry);
  }
  if (!keys && draft.status === 'open') profileDrafts.setStatus(draft, 'declined');
}
