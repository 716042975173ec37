import { profileName } from '../../catalog/profile-name.ts';
import type { Key, Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { openEditor } from '../edit.ts';
import { openConflict } from '../reconcile/conflicts.ts';
import { isEdited } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';

type Pending = Pick<Key, 'profileId' | 'key' | 'value'>;

/** What people wrote in an environment that Git does not have yet: hosted edits, and their values in submitted drafts. */
async function pendingIn(project: ProjectStore, environment: string): Promise<Pending[]> {
  const submitted = (await project.activeDrafts(environment)).filter(({ status }) => status === 'submitted');
  const entries = submitted.length > 0 ? await project.entries(submitted.map(({ id }) => id)) : [];
  const written = entries.filter(({ origin, status }) => origin === 'human' && status === 'pending');
  const all = [...(await project.editedKeys(environment)).filter(isEdited), ...written];
  return [...new Map(all.map((each) => [`${each.profileId} ${each.key}`, each])).values()];
}

async function carryProfile(work: UnitOfWork, from: Profile, to: Profile, pending: readonly Pending[], commit: string) {
  const own = (profile: Profile) => pending.filter(({ profileId }) => profileId === profile.id);
  const keys = own(from).map(({ key }) => key);
  if (keys.length === 0) return;
  const earlier = new Map((await work.project.keys(from.id, { keys })).map((key) => [key.key, key]));
  const rivals = new Map(own(to).map(({ key, value }) => [key, value]));
  const editor = await openEditor(work, to, keys);
  for (const { key, value } of own(from)) {
    const { base = null, chunk = 'index' } = earlier.get(key) ?? {};
    const git = editor.profileKeys.get(key)?.base ?? null;
    if (value === git || value === rivals.get(key)) continue;
    const isRefused = git !== base || rivals.has(key) || editor.apply({ key, value }) !== undefined;
    if (isRefused) openConflict(work, editor.profileKeys, { key, chunk, base, git, hosted: value }, commit);
  }
}

/**
 * Takes people's pending values along when a branch leaves its own environment for another, which has read it at
 * `commit`. A value that meets a different one there becomes a conflict.
 */
export async function carryEdits(work: UnitOfWork, from: string, to: string, commit: string): Promise<void> {
  const { project } = work;
  const pending = [...(await pendingIn(project, from)), ...(await pendingIn(project, to))];
  for (const profile of await project.profiles()) {
    const target = profile.environment === from && (await project.profile(profileName(profile.locale, to).name));
    if (target) await carryProfile(work, profile, target, pending, commit);
  }
}
