import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { envStateOf } from '../../sync/setting.ts';
import { operation } from './operation.ts';
import { change, chunkName, findProfile, list, listOf, paging, profileRef, sliceOf } from './shared.ts';

const chunkView = z.object({ name: z.string(), keyCount: z.int() });

/** Those created by name, those that Git has files for, and those that keys are in. */
export async function chunksOf(project: ProjectStore, profile: Profile) {
  const fed = (await envStateOf(project, profile))?.layout.families.map((fileGroup) => fileGroup.chunk) ?? [];
  const sizes = new Map((await project.chunkSizes(profile.id)).map(({ name, keyCount }) => [name, keyCount]));
  return [...new Set([...profile.chunks, ...fed, ...sizes.keys()])]
    .sort()
    .map((name) => ({ name, keyCount: sizes.get(name) ?? 0 }));
}

export const listChunks = operation({
  name: 'list-chunks',
  summary: "List a profile's chunks: the groups of keys that are delivered together.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/chunks' },
  input: z.strictObject({ profile: profileRef, ...paging }),
  output: listOf(chunkView),
  async run({ project }, input) {
    const chunks = await chunksOf(project, await findProfile(project, input.profile));
    return list(sliceOf(chunks, input), input, (chunk) => chunk);
  },
});

export const createChunk = operation({
  name: 'create-chunk',
  summary: 'Create an empty chunk in a profile that Git does not feed.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/profiles/{profile}/chunks', status: 201 },
  input: z.strictObject({ profile: profileRef, name: chunkName }),
  output: chunkView,
  run: (context, { profile: ref, name }) =>
    change(context, async (work) => {
      const profile = await findProfile(work.project, ref);
      const names = (await chunksOf(work.project, profile)).map((chunk) => chunk.name);
      if (names.includes(name)) throw new UserError('conflict', `${profile.name} has the chunk "${name}" already.`);
      if (await envStateOf(work.project, profile)) {
        const fix = `Commit a source file for "${name}" to add it. These have files: ${names.join(', ')}.`;
        throw new UserError('invalid_input', `Git feeds ${profile.name}, so its chunks are its files. ${fix}`);
      }
      work.profileKeys(profile).profile.chunks = [...profile.chunks, name];
      return { name, keyCount: 0 };
    }),
});
