import { z } from 'zod';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { readBundle } from '../../sync/release/bundle.ts';
import { envStateOf } from '../../sync/setting.ts';
import { chunksOf } from './chunks.ts';
import { operation } from './operation.ts';
import { findProfile, profileRef } from './shared.ts';

const exportedKey = z.object({
  key: z.string(),
  chunk: z.string(),
  value: z.string().nullable().describe('The hosted value. Null is absence'),
  git: z.string().nullable().describe('What Git held at the last pass'),
  live: z.string().nullable().describe('What the live release holds'),
  description: z.string().nullable(),
  stale: z.boolean(),
});

export const exportedProfile = z.object({
  id: z.string(),
  name: z.string(),
  fed: z.boolean().describe('Git feeds it'),
  release: z.string().nullable().describe('The live one'),
  chunks: z.array(z.string()),
  keys: z.array(exportedKey),
});

export type ExportedKey = z.output<typeof exportedKey>;
export type ExportedProfile = z.output<typeof exportedProfile>;

async function liveKeys(project: ProjectStore, profile: Profile): Promise<Map<string, ExportedKey>> {
  const release = profile.liveRelease && (await project.release(profile.id, profile.liveRelease));
  const keys = new Map<string, ExportedKey>();
  for (const [chunk, hash] of release ? release.chunks : []) {
    const bundle = await project.bundle(hash);
    for (const [key, live] of bundle ? readBundle(bundle) : []) {
      keys.set(key, { key, chunk, value: null, git: null, live, description: null, stale: false });
    }
  }
  return keys;
}

export const exportProfile = operation({
  name: 'export-profile',
  summary: "Get all of a profile's keys at once, each with its hosted, Git and live value.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/export' },
  input: z.strictObject({ profile: profileRef }),
  output: exportedProfile,
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    const keys = await liveKeys(project, profile);
    for (const { key, chunk, value, base: git, description, staleFrom } of await project.keys(profile.id)) {
      const live = keys.get(key)?.live ?? null;
      if ((value ?? git ?? live) === null) continue;
      keys.set(key, { key, chunk, value, git, live, description, stale: staleFrom !== null });
    }
    return {
      id: profile.id,
      name: profile.name,
      fed: (await envStateOf(project, profile)) !== undefined,
      release: profile.liveRelease,
      chunks: (await chunksOf(project, profile)).map(({ name }) => name),
      keys: [...keys.values()].sort((a, b) => (a.key < b.key ? -1 : 1)),
    };
  },
});
