import { z } from 'zod';
import { profileName } from '../catalog/profile-name.ts';
import type { EnvironmentState, Key, PassReport, Profile } from '../store/records.ts';
import { EVERYTHING, type ProjectStore } from '../store/store.ts';
import { openEditor } from './edit.ts';
import { openConflict } from './reconcile/conflicts.ts';
import { isEdited } from './work/profile-keys.ts';
import { transact, type UnitOfWork } from './work/unit-of-work.ts';

type Pending = Pick<Key, 'profileId' | 'key' | 'value'>;

/** What people wrote in an environment that Git does not have yet: hosted edits, and their values in submitted drafts. */
async function pendingIn(project: ProjectStore, environment: string): Promise<Pending[]> {
  const submitted = (await project.activeDrafts(environment)).filter(({ status }) => status === 'submitted');
  const entries = submitted.length > 0 ? await project.entries(submitted.map(({ id }) => id)) : [];
  const written = entries.filter(({ origin, status }) => origin === 'human' && status === 'pending');
  const all = [...(await project.editedKeys(environment)).filter(isEdited), ...written];
  return [...new Map(all.map((each) => [`${each.profileId} ${each.key}`, each])).values()];
}

/** A value that meets a different one becomes a conflict. Returns how many did. */
async function carryValues(work: UnitOfWork, from: Profile, to: Profile, pending: readonly Pending[], commit: string) {
  const own = (profile: Profile) => pending.filter(({ profileId }) => profileId === profile.id);
  const keys = own(from).map(({ key }) => key);
  if (keys.length === 0) return 0;
  const earlier = new Map((await work.project.keys(from.id, { keys })).map((key) => [key.key, key]));
  const rivals = new Map(own(to).map(({ key, value }) => [key, value]));
  const editor = await openEditor(work, to, keys);
  let conflicts = 0;
  for (const { key, value } of own(from)) {
    const { base = null, chunk = 'index' } = earlier.get(key) ?? {};
    const git = editor.profileKeys.get(key)?.base ?? null;
    if (value === git || value === rivals.get(key)) continue;
    if (git === base && !rivals.has(key) && editor.apply({ key, value }) === undefined) continue;
    openConflict(work, editor.profileKeys, { key, chunk, base, git, hosted: value }, commit);
    conflicts++;
  }
  return conflicts;
}

/** What was carried is pending in one place only, or a value that is declined later would return with the branch. */
async function endOriginals(work: UnitOfWork, from: Profile, pending: readonly Pending[]): Promise<void> {
  const names = pending.filter(({ profileId }) => profileId === from.id).map(({ key }) => key);
  const profileKeys = work.profileKeys(from);
  await work.loadKeys(profileKeys, names);
  const profileDrafts = await work.profileDrafts(profileKeys);
  for (const name of names) {
    const entry = profileDrafts.proposed(name);
    if (entry) profileDrafts.end(entry, 'superseded');
    profileKeys.giveWay(name, 'updated');
  }
}

/** Hands over what still waits for a person, which is open drafts and conflicts, and what people have declined. */
async function carryDecisions(work: UnitOfWork, from: Profile, to: Profile, source: string): Promise<void> {
  const { project } = work;
  const profileId = to.id;
  for (const draft of await project.activeDrafts(from.environment)) {
    if (draft.profileId !== from.id || draft.status !== 'open') continue;
    work.put('drafts', { ...draft, profileId, source });
    for (const entry of await project.entries([draft.id])) work.put('entries', { ...entry, profileId });
  }
  const conflicts = await project.conflicts({ profileId: from.id, status: 'open' }, EVERYTHING);
  for (const conflict of conflicts.items) work.put('conflicts', { ...conflict, profileId });
  for (const mark of await project.marks(from.id))
    if (mark.kind === 'declined') work.put('marks', { ...mark, profileId });
}

/** For each branch that was given another environment, the one that it left, until its work has followed it. */
const LEFT = 'environments-left';

const readLeft = async (project: ProjectStore) =>
  new Map(z.array(z.tuple([z.string(), z.string()])).safeParse(await project.note(LEFT)).data);

const saveLeft = (work: UnitOfWork, left: ReadonlyMap<string, string>) =>
  work.put('notes', { name: LEFT, value: [...left], expiresAt: null });

/** Call it before unfed environments are dropped. One that another branch takes over keeps its work. */
export async function noteLeftEnvironments(work: UnitOfWork, environments: ReadonlyMap<string, string>): Promise<void> {
  const fed = new Set(environments.values());
  const left = (await work.project.feeds())
    .filter(({ branch, environment }) => environments.has(branch) && !fed.has(environment))
    .map(({ branch, environment }) => [branch, environment] as const);
  if (left.length > 0) saveLeft(work, new Map([...(await readLeft(work.project)), ...left]));
}

/** Takes people's work along, once a branch that left its environment has been read into the new one. */
export async function carryWork(project: ProjectStore, envState: EnvironmentState, report: PassReport): Promise<void> {
  const { branch, environment: to, commit, config } = envState;
  const left = await readLeft(project);
  const from = left.get(branch);
  if (!from) return;
  left.delete(branch);
  await transact(project, { author: 'localeops' }, async (work) => {
    saveLeft(work, left);
    if (from === to) return;
    const pending = [...(await pendingIn(project, from)), ...(await pendingIn(project, to))];
    for (const profile of await project.profiles()) {
      const target = profile.environment === from && (await project.profile(profileName(profile.locale, to).name));
      if (!target) continue;
      report.conflicts += await carryValues(work, profile, target, pending, commit);
      await endOriginals(work, profile, pending);
      await carryDecisions(work, profile, target, profileName(config.source, to).name);
    }
  });
}
