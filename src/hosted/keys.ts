import { UserError } from '../catalog/errors.ts';
import type { Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import type { KeyEdit } from '../sync/edit.ts';
import { openEditor } from '../sync/edit.ts';
import { forwardedKey } from '../sync/reconcile/late-fixes.ts';
import { releaseConfirmed } from '../sync/release/confirmed.ts';
import type { CheckContext } from '../sync/release/judge.ts';
import { findingsFor } from '../sync/release/judge.ts';
import { checkContextOf, sourceProfileOf } from '../sync/setting.ts';
import { isMachine } from '../sync/work/profile-drafts.ts';
import { isEdited } from '../sync/work/profile-keys.ts';
import type { UnitOfWork } from '../sync/work/unit-of-work.ts';
import { nearestKeyHint } from './nearest-name.ts';
import { findProfile } from './profiles.ts';
import { renamedKeys } from './renamed.ts';

/** An edit that is made only while the key still has the `expected` value. Null is absence. */
export type GuardedEdit = KeyEdit & { expected?: string | null };

export const noSuchKey = ({ name }: Profile, key: string, hint = '') =>
  new UserError('not_found', `${name} has no key "${key}".${hint}`);

/** Keeps two people from overwriting each other. `present` is undefined where there is no value. */
export function assertExpected(
  key: string,
  expected: string | null | undefined,
  present: { value: string | null; author: string } | undefined,
): void {
  if (expected === undefined || expected === (present?.value ?? null)) return;
  const change = present ? `was changed by ${present.author}` : 'was removed or settled';
  throw new UserError('conflict', `"${key}" ${change} since you read it. Look at its new value, and save again.`);
}

async function proposedValues(project: ProjectStore, { id, environment }: Profile) {
  const drafts = await project.activeDrafts(environment);
  const submitted = drafts.filter(({ profileId, status }) => profileId === id && status === 'submitted');
  const entries = await project.entries(submitted.map((draft) => draft.id));
  return new Map(
    entries.filter(({ status }) => status === 'pending').map(({ key, value }) => [key, value ?? undefined]),
  );
}

/** A key as stored, its plural forms' values, and what the checks say of them. */
export async function loadMessage(project: ProjectStore, profile: Profile, name: string) {
  const checkContext = await checkContextOf(project, profile.environment);
  const names = checkContext.sources.groupOf(name);
  const group = await project.keys(profile.id, { keys: names });
  const key = group.find((each) => each.key === name);
  const get = (other: string) => group.find((each) => each.key === other)?.value ?? undefined;
  const proposed = key && isEdited(key) && names.length > 1 ? await proposedValues(project, profile) : undefined;
  // An edit is merged together with the forms that the proposal has for its group.
  const newest = (other: string) => (other !== name && proposed?.has(other) ? proposed.get(other) : get(other));
  const findings = key ? findingsFor(checkContext, profile.locale, key, newest) : [];
  if (key?.value != null && isEdited(key)) findings.push(...(await strayKey(project, checkContext, profile, name)));
  return { checkContext, key, get, findings };
}

/** A translation under a name that the source lacks is most often a slip of the hand. */
async function strayKey(project: ProjectStore, { sources, sourceLocale }: CheckContext, profile: Profile, key: string) {
  if (profile.locale === sourceLocale || sources.units.length === 0 || sources.find(key)) return [];
  const source = await sourceProfileOf(project, profile.environment);
  if (source && (await project.keys(source.id, { keys: [key] })).some(({ value }) => value !== null)) return [];
  const message = `The source has no such key, so the app may never ask for it.${nearestKeyHint(sources, key)}`;
  return [{ severity: 'warning', code: 'orphan', key, message } as const];
}

/** Returns the key that was edited. A new value for a key that was renamed goes to its new name. */
export async function editKey(work: UnitOfWork, profileName: string, given: GuardedEdit, expects: 'new' | 'existing') {
  const profile = await findProfile(work.project, profileName);
  const renamed =
    given.value && expects === 'existing' ? await forwardedKey(work.project, profile, given.key) : undefined;
  const edit = { ...given, key: renamed ?? given.key };
  const editor = await openEditor(work, profile, [edit.key, given.key]);
  const present = editor.existing(edit.key) ?? editor.existing(given.key);
  if (expects === 'existing' && !present && !renamed) {
    const { sources } = await checkContextOf(work.project, profile.environment);
    throw noSuchKey(profile, edit.key, sources.find(edit.key) ? '' : nearestKeyHint(sources, edit.key));
  }

  if (expects === 'new' && present) {
    throw new UserError('conflict', `${profile.name} has the key "${edit.key}" already. Update it instead.`);
  }
  assertExpected(edit.key, edit.expected, present && { value: present.value, author: present.updatedBy });
  const refusal = editor.apply({ ...edit, isChosen: true });
  if (refusal) throw new UserError('invalid_input', refusal);
  await releaseConfirmed(work, editor.profileKeys);
  return edit.key;
}

const OVERTAKEN = 'Its value changed since it was read, and that edit stays.';

/** Applies each edit that can be applied. The others, and the items that came with a `fault`, are the `errors`. */
export async function editKeys(
  work: UnitOfWork,
  profileName: string,
  items: readonly (GuardedEdit | { key: string; fault: string })[],
  upsert: boolean,
) {
  const names = items.flatMap((item) => ('fault' in item ? [] : item.key));
  const profile = await findProfile(work.project, profileName);
  const guarded = new Set(items.flatMap((item) => ('fault' in item || item.expected === undefined ? [] : item.key)));
  const follows = guarded.size > 0 && profile.id !== (await sourceProfileOf(work.project, profile.environment))?.id;
  const renamed = follows ? await renamedKeys(work.project, profile, guarded) : [];
  const renames = new Map(renamed.map((each) => [each.key, each]));
  const editor = await openEditor(work, profile, [...names, ...renamed.map(({ to }) => to)]);
  function apply(edit: GuardedEdit): string | undefined {
    // What is written under an old name ends up under the new one, so that is the value to have seen.
    const moved = upsert ? renames.get(edit.key) : undefined;
    if (moved && [edit.expected, edit.value].includes(moved.value)) {
      return editor.apply({ ...edit, key: moved.to, isChosen: edit.value !== moved.value });
    }
    if (moved && moved.value !== moved.git) return `It was renamed to "${moved.to}". ${OVERTAKEN}`;
    const present = editor.existing(edit.key)?.value ?? null;
    // The new value passes too, so that a request can be sent again.
    const isOvertaken = edit.expected !== undefined && present !== edit.expected && present !== edit.value;
    if (isOvertaken) return OVERTAKEN;
    if (!upsert && present !== null) return 'The key exists already. Send "upsert": true to update it.';
    return editor.apply(edit);
  }
  const errors = items.flatMap((item) => {
    const message = 'fault' in item ? item.fault : apply(item);
    return message ? { key: item.key, message } : [];
  });
  const { created, updated, unchanged } = editor.counts;
  return { created, updated, unchanged, errors };
}

export async function removeKeys(work: UnitOfWork, profileName: string, keys: readonly string[]) {
  const editor = await openEditor(work, await findProfile(work.project, profileName), keys);
  for (const key of keys) if (editor.existing(key)) editor.apply({ key, value: null });
  return { deleted: editor.counts.deleted };
}

/** Sets a message's forms, all or none, in place of what submitted drafts have for them. They follow a rename. */
export async function saveForms(work: UnitOfWork, profileName: string, given: readonly GuardedEdit[]) {
  const profile = await findProfile(work.project, profileName);
  const forms: GuardedEdit[] = [];
  for (const form of given) {
    const renamed = form.value ? await forwardedKey(work.project, profile, form.key) : undefined;
    forms.push({ ...form, key: renamed ?? form.key });
  }
  const { sources } = await checkContextOf(work.project, profile.environment);
  const names = forms.map(({ key }) => key);
  const editor = await openEditor(work, profile, names);
  const profileDrafts = await work.profileDrafts(editor.profileKeys);
  for (const { key, value, expected } of forms) {
    const [stored, entry] = [editor.existing(key), profileDrafts.proposed(key)];
    const hosted = stored && { value: stored.value, author: stored.updatedBy };
    // A machine's draft that arrived while the person typed is no reason to stop them.
    const isUnseenDraft = entry !== undefined && isMachine(entry.origin) && entry.value !== expected;
    assertExpected(key, expected, isUnseenDraft ? hosted : (entry ?? hosted));
    const chunk = stored ? undefined : sources.find(key)?.file.chunk;
    const refusal = editor.apply({ key, value, chunk, confirm: true });
    if (refusal) throw new UserError('invalid_input', refusal);
    if (entry?.status === 'pending') profileDrafts.end(entry, 'superseded');
  }
  await releaseConfirmed(work, editor.profileKeys);
  return { saved: forms.length, renamedTo: forms.find(({ key }, at) => key !== given[at]?.key)?.key };
}
