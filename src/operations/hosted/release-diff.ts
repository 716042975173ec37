import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import type { Profile, Release } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { readBundle } from '../../sync/release/bundle.ts';
import { operation } from './operation.ts';
import { releaseView, viewRelease } from './releases.ts';
import { findProfile, list, listOf, paging, profileRef, sliceOf } from './shared.ts';

async function findRelease(project: ProjectStore, profile: Profile, id: string): Promise<Release> {
  const release = await project.release(profile.id, id === 'live' ? (profile.liveRelease ?? '') : id);
  if (!release) throw new UserError('not_found', `${profile.name} has no release "${id}".`);
  return release;
}

/** The strings in those chunks of a release that the other one does not share. */
async function ownStrings(project: ProjectStore, release: Release | undefined, other: Release | undefined) {
  const shared = new Map(other?.chunks);
  const strings = new Map<string, string>();
  for (const [chunk, hash] of release?.chunks ?? []) {
    const bundle = shared.get(chunk) !== hash && (await project.bundle(hash));
    for (const [key, value] of bundle ? readBundle(bundle) : []) strings.set(key, value);
  }
  return strings;
}

export const diffRelease = operation({
  name: 'diff-release',
  summary: 'List the strings in which a release differs from another.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/releases/{release}/diff' },
  input: z.strictObject({
    profile: profileRef,
    release: z.string().describe("A release's id, or `live`"),
    against: z.string().optional().describe("A release's id, or `live`. The default is the release before"),
    ...paging,
  }),
  output: listOf(z.object({ key: z.string(), before: z.string().nullable(), after: z.string().nullable() })).extend({
    release: releaseView,
    against: releaseView.nullable().describe('Null when no earlier release is kept'),
  }),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    const release = await findRelease(project, profile, input.release);
    const against = input.against
      ? await findRelease(project, profile, input.against)
      : (await project.releases(profile.id, { offset: 0, limit: 1 }, { before: release.number })).items[0];
    const before = await ownStrings(project, against, release);
    const after = await ownStrings(project, release, against);
    const changed = [...after.keys()].filter((key) => before.get(key) !== after.get(key));
    const removed = [...before.keys()].filter((key) => !after.has(key));
    const view = (key: string) => ({ key, before: before.get(key) ?? null, after: after.get(key) ?? null });
    return {
      ...list(sliceOf([...changed, ...removed], input), input, view),
      release: viewRelease(release, profile),
      against: against ? viewRelease(against, profile) : null,
    };
  },
});
