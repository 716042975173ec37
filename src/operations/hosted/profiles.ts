import { z } from 'zod';
import { detailsOf } from '../../hosted/overview.ts';
import { addChunk, addProfile, chunksOf, exportKeys, findProfile, removeProfile } from '../../hosted/profiles.ts';
import type { Profile } from '../../store/records.ts';
import { iso } from '../../store/records.ts';
import { exportedProfile } from '../../sync/transfer/protocol.ts';
import { operation } from './operation.ts';
import {
  asDeleted,
  change,
  chunkName,
  deleted,
  listAsIs,
  listOf,
  pageOf,
  paging,
  profileRef,
  sliceOf,
  time,
} from './shared.ts';

const profileView = z.object({
  id: z.string(),
  name: z.string(),
  locale: z.string(),
  environment: z.string(),
  keyCount: z.int(),
  revision: z.int().describe('Rises when its keys change'),
  publishedAt: time.nullable(),
  createdAt: time,
});

function viewProfile({ id, name, locale, environment, keyCount, revision, publishedAt, createdAt }: Profile) {
  const times = { publishedAt: publishedAt === null ? null : iso(publishedAt), createdAt: iso(createdAt) };
  return { id, name, locale, environment, keyCount, revision, ...times };
}

export const listProfiles = operation({
  name: 'list-profiles',
  summary: 'List the profiles: the strings of one locale in one environment.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles' },
  input: z.strictObject({ details: z.boolean().optional().describe('Give chunks and coverage too'), ...paging }),
  output: listOf(
    profileView.extend({
      chunks: z.array(z.string()).optional(),
      coverage: z.number().optional().describe('The share of the source that it has, from 0 to 1'),
    }),
  ),
  async run({ project }, input) {
    const { items, total } = sliceOf(await project.profiles(), input);
    const views = [];
    for (const profile of items)
      views.push({ ...viewProfile(profile), ...(input.details && (await detailsOf(project, profile))) });
    return listAsIs({ items: views, total }, input);
  },
});

export const getProfile = operation({
  name: 'get-profile',
  summary: 'Get one profile.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}' },
  input: z.strictObject({ profile: profileRef }),
  output: profileView,
  run: async ({ project }, { profile }) => viewProfile(await findProfile(project, profile)),
});

export const createProfile = operation({
  name: 'create-profile',
  summary: 'Create an empty profile.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/profiles', status: 201 },
  input: z.strictObject({ name: profileRef }),
  output: profileView,
  run: (context, { name }) => change(context, async (work) => viewProfile(await addProfile(work, name))),
});

export const deleteProfile = operation({
  name: 'delete-profile',
  summary: 'Delete a profile that Git does not feed, with its keys, history, drafts and releases.',
  scope: 'write',
  route: { method: 'DELETE', path: '/v1/profiles/{profile}' },
  input: z.strictObject({ profile: profileRef }),
  output: deleted,
  run: (context, { profile }) => change(context, (work) => removeProfile(work, profile)).then(asDeleted),
});

export const exportProfile = operation({
  name: 'export-profile',
  summary: "Get all of a profile's keys at once, each with its hosted, Git and live value.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/export' },
  input: z.strictObject({ profile: profileRef }),
  output: exportedProfile,
  run: async ({ project }, { profile }) => exportKeys(project, await findProfile(project, profile)),
});

const chunkView = z.object({ name: z.string(), keyCount: z.int() });

export const listChunks = operation({
  name: 'list-chunks',
  summary: "List a profile's chunks: the groups of keys that are delivered together.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/chunks' },
  input: z.strictObject({ profile: profileRef, ...paging }),
  output: listOf(chunkView),
  run: async ({ project }, input) => pageOf(await chunksOf(project, await findProfile(project, input.profile)), input),
});

export const createChunk = operation({
  name: 'create-chunk',
  summary: 'Create an empty chunk in a profile that Git does not feed.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/profiles/{profile}/chunks', status: 201 },
  input: z.strictObject({ profile: profileRef, name: chunkName }),
  output: chunkView,
  run: (context, { profile, name }) => change(context, (work) => addChunk(work, profile, name)),
});
