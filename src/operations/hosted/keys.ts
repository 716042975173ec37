import { z } from 'zod';
import type { Caller } from '../../access/caller.ts';
import { editKey, loadMessage, noSuchKey } from '../../hosted/keys.ts';
import { findProfile } from '../../hosted/profiles.ts';
import { findKeys } from '../../hosted/search.ts';
import { digest } from '../../store/ids.ts';
import type { Key, Profile } from '../../store/records.ts';
import { ACTIONS, iso } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { loadSources } from '../../sync/sources.ts';
import { isEdited } from '../../sync/work/profile-keys.ts';
import { operation } from './operation.ts';
import {
  asDeleted,
  change,
  chunkName,
  deleted,
  expectedValue,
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

export const keyView = z.object({
  id: z.string(),
  key: z.string(),
  value: z.string(),
  description: z.string().nullable(),
  chunk: z.string(),
  stale: z.boolean().describe('It was translated for an earlier source text'),
  edited: z.boolean().describe("The value is not Git's: it awaits a merge, or there is no repository"),
  withheld: z.string().nullable().describe('The error that keeps the merged or published value out of releases'),
  updatedAt: time.nullable().describe('Null for a key that the profile lacks'),
  updatedBy: z.string().nullable(),
});

export type KeyView = z.output<typeof keyView>;

/** Shows a stored key, or one that the profile lacks. */
async function keyViewer(project: ProjectStore, profile: Profile) {
  const envState = await project.envState(profile.environment);
  const sources = envState && (await loadSources(project, envState));
  return (key: Key | Pick<Key, 'key' | 'chunk'>): KeyView => {
    const stored = 'profileId' in key ? key : undefined;
    return {
      id: `key_${digest(`${profile.id} ${key.key}`).slice(0, 20)}`,
      key: key.key,
      value: stored?.value ?? '',
      description: stored?.description ?? sources?.find(key.key)?.unit.entries[0]?.description ?? null,
      chunk: key.chunk,
      stale: stored?.staleFrom != null,
      edited: stored !== undefined && isEdited(stored),
      withheld: stored?.withheld ?? null,
      updatedAt: stored ? iso(stored.updatedAt) : null,
      updatedBy: stored?.updatedBy ?? null,
    };
  };
}

const checkedKey = keyView.extend({ findings: z.array(messageFinding).describe('What the checks say of this value') });

async function showKey({ project }: Caller, profileName: string, name: string) {
  const profile = await findProfile(project, profileName);
  const { key, findings } = await loadMessage(project, profile, name);
  if (key?.value == null) throw noSuchKey(profile, name);
  return { ...(await keyViewer(project, profile))(key), findings };
}

export const listKeys = operation({
  name: 'list-keys',
  summary: "List or search a profile's keys, in the order of their names.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/keys' },
  input: z.strictObject({
    profile: profileRef,
    chunk: z.string().optional(),
    key: z.string().optional().describe('Only the key with exactly this name'),
    q: z.string().optional().describe('Plain text to find in names and values, in any case'),
    missing: z.boolean().optional().describe('Only what is empty here, which includes source keys that it lacks'),
    stale: z.boolean().optional().describe('Only translations made for an earlier source text'),
    source: profileRef.optional().describe("What `missing` compares with. The default is the environment's source"),
    ...paging,
  }),
  output: listOf(keyView),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    return list(await findKeys(project, profile, input, rangeOf(input)), input, await keyViewer(project, profile));
  },
});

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
    await change(context, (work) => editKey(work, profile, edit, 'new'));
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
    const fields = { ...edit, confirm: stale === false };
    return showKey(context, profile, await change(context, (work) => editKey(work, profile, fields, 'existing')));
  },
});

export const deleteKey = operation({
  name: 'delete-key',
  summary: 'Delete a key. Its history stays. Where Git feeds the profile, the removal goes into the proposal.',
  scope: 'write',
  route: { method: 'DELETE', path: KEY_PATH },
  input: z.strictObject(keyRef),
  output: deleted,
  run: (context, { profile, key }) =>
    change(context, (work) => editKey(work, profile, { key, value: null }, 'existing')).then(asDeleted),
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
      importedBy: z.string().optional().describe('Who brought it in from an export'),
    }),
  ),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    const history = await project.history(profile.id, input.key, rangeOf(input));
    if (history.total === 0) throw noSuchKey(profile, input.key);
    return list(history, input, ({ action, value, author, commit, at, importedBy }) => ({
      action,
      value,
      author,
      commit,
      createdAt: iso(at),
      importedBy: importedBy ?? undefined,
    }));
  },
});
