import { z } from 'zod';
import { digest } from '../../store/ids.ts';
import type { Key, Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { loadSources } from '../../sync/sources.ts';
import { isEdited } from '../../sync/work/profile-keys.ts';
import { iso, time } from './shared.ts';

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
export async function keyViewer(project: ProjectStore, profile: Profile) {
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
