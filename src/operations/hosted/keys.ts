import { z } from 'zod';
import type { Caller } from '../../access/caller.ts';
import { UserError } from '../../catalog/errors.ts';
import { ACTIONS, type Profile } from '../../store/records.ts';
import { type KeyEdit, openEditor } from '../../sync/edit.ts';
import { releaseConfirmed } from '../../sync/release/confirmed.ts';
import { findingsFor } from '../../sync/release/judge.ts';
import { checkContextOf } from '../../sync/setting.ts';
import { assertExpected, expectedValue } from './expected.ts';
import { keyView, keyViewer } from './key-view.ts';
import { operation } from './operation.ts';
import {
  change,
  chunkName,
  deleted,
  findProfile,
  iso,
  keyName,
  keyValue,
  list,
  listOf,
  messageFinding,
  paging,
  profileRef,
  rangeOf,
  time,
} from './shared.ts';

const KEY_PATH = '/v1/profiles/{profile}/keys/{key}';
const keyRef = { profile: profileRef, key: keyName };

export const newKey = { key: keyName, value: keyValue, description: keyValue.nullish(), chunk: chunkName.optional() };

const checkedKey = keyView.extend({ findings: z.array(messageFinding).describe('What the checks say of this value') });

const noSuchKey = (profile: Profile, key: string) => new UserError('not_found', `${profile.name} has no key "${key}".`);

async function showKey({ project }: Caller, ref: string, name: string) {
  const profile = await findProfile(project, ref);
  const checkContext = await checkContextOf(project, profile.environment);
  const group = await project.keys(profile.id, { keys: checkContext.sources.groupOf(name) });
  const key = group.find((each) => each.key === name && each.value !== null);
  if (!key) throw noSuchKey(profile, name);
  const get = (other: string) => group.find((each) => each.key === other)?.value ?? undefined;
  return { ...(await keyViewer(project, profile))(key), findings: findingsFor(checkContext, profile.locale, key, get) };
}

type GuardedEdit = KeyEdit & { expected?: string | null };

function editOne(context: Caller, ref: string, edit: GuardedEdit, expects: 'new' | 'existing'): Promise<void> {
  return change(context, async (work) => {
    const profile = await findProfile(work.project, ref);
    const editor = await openEditor(work, profile, [edit.key]);
    const present = editor.existing(edit.key);
    const exists = present !== undefined;
    if (expects === 'existing' && !exists) throw noSuchKey(profile, edit.key);
    if (expects === 'new' && exists) {
      throw new UserError('conflict', `${profile.name} has the key "${edit.key}" already. Update it instead.`);
    }
    assertExpected(edit.key, edit.expected, present && { value: present.value, author: present.updatedBy });
    const refusal = editor.apply(edit);
    if (refusal) throw new UserError('invalid_input', refusal);
    await releaseConfirmed(work, editor.profileKeys);
  });
}

export const getKey = operation({
  name: 'get-key',
  summary: 'Get one key, with what the checks say of it.',
  scope: 'read',
  route: { method: 'GET', path: KEY_PATH },
  input: z.strictObject(keyRef),
  output: checkedKey,
  run: (context, { profile, key }) => showKey(context, profile, key),
});

export const createKey = operation({
  name: 'create-key',
  summary: 'Create a key. Where Git feeds the profile, it goes into the proposal.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/profiles/{profile}/keys', status: 201 },
  input: z.strictObject({ profile: profileRef, ...newKey }),
  output: checkedKey,
  async run(context, { profile, ...edit }) {
    await editOne(context, profile, edit, 'new');
    return showKey(context, profile, edit.key);
  },
});

export const updateKey = operation({
  name: 'update-key',
  summary: 'Change the given fields of a key. Where Git feeds the profile, a new value goes into the proposal.',
  scope: 'write',
  route: { method: 'PATCH', path: KEY_PATH },
  input: z.strictObject({
    ...keyRef,
    value: keyValue.optional(),
    expected: expectedValue,
    description: keyValue.nullish(),
    chunk: chunkName.optional(),
    stale: z.literal(false).optional().describe("Confirms that the translation fits today's source"),
  }),
  output: checkedKey,
  async run(context, { profile, stale, ...edit }) {
    await editOne(context, profile, { ...edit, confirm: stale === false }, 'existing');
    return showKey(context, profile, edit.key);
  },
});

export const deleteKey = operation({
  name: 'delete-key',
  summary: 'Delete a key. Its history stays. Where Git feeds the profile, the removal goes into the proposal.',
  scope: 'write',
  route: { method: 'DELETE', path: KEY_PATH },
  input: z.strictObject(keyRef),
  output: deleted,
  async run(context, { profile, key }) {
    await editOne(context, profile, { key, value: null }, 'existing');
    return { deleted: true as const };
  },
});

export const keyHistory = operation({
  name: 'key-history',
  summary: "List a key's changes, newest first. A deleted key has a history too.",
  scope: 'read',
  route: { method: 'GET', path: `${KEY_PATH}/history` },
  input: z.strictObject({ ...keyRef, ...paging }),
  output: listOf(
    z.object({
      action: z.enum(ACTIONS).describe('`drafted` is a value that a person wrote in a draft or on the proposal'),
      value: z.string().nullable(),
      author: z.string(),
      commit: z.string().nullable(),
      createdAt: time,
    }),
  ),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    const history = await project.history(profile.id, input.key, rangeOf(input));
    if (history.total === 0) throw noSuchKey(profile, input.key);
    return list(history, input, ({ action, value, author, commit, at }) => ({
      action,
      value,
      author,
      commit,
      createdAt: iso(at),
    }));
  },
});
