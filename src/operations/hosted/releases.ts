import { z } from 'zod';
import { findProfile } from '../../hosted/profiles.ts';
import { compareReleases, publishEdits, rollBack } from '../../hosted/releases.ts';
import type { Profile, Release } from '../../store/records.ts';
import { iso } from '../../store/records.ts';
import { followStrings } from '../../sync/flags/work.ts';
import { operation } from './operation.ts';
import { change, list, listOf, pageOf, paging, profileRef, rangeOf, time } from './shared.ts';

const releaseView = z.object({
  id: z.string(),
  profile: z.string(),
  commit: z.string().nullable(),
  live: z.boolean(),
  chunks: z.array(z.object({ name: z.string(), hash: z.string() })),
  createdBy: z.string(),
  createdAt: time,
});

function viewRelease({ id, commit, chunks, createdBy, createdAt }: Release, { name: profile, liveRelease }: Profile) {
  const named = chunks.map(([name, hash]) => ({ name, hash }));
  return { id, profile, commit, live: liveRelease === id, chunks: named, createdBy, createdAt: iso(createdAt) };
}

export const listReleases = operation({
  name: 'list-releases',
  summary: "List a profile's releases, newest first.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/releases' },
  input: z.strictObject({ profile: profileRef, ...paging }),
  output: listOf(releaseView).extend({
    rolledBack: z.boolean().optional().describe('A rollback holds the live one'),
  }),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    const releases = await project.releases(profile.id, rangeOf(input));
    return { ...list(releases, input, (each) => viewRelease(each, profile)), rolledBack: profile.pinned };
  },
});

export const publish = operation({
  name: 'publish',
  summary: "Make a profile's hosted edits live without waiting for a merge: all of them, a chunk's, or named keys.",
  scope: 'publish',
  route: { method: 'POST', path: '/v1/profiles/{profile}/publish' },
  input: z.strictObject({ profile: profileRef, chunk: z.string().optional(), keys: z.array(z.string()).optional() }),
  output: releaseView.extend({
    skipped: z
      .array(z.object({ key: z.string(), message: z.string() }))
      .describe('Edits that fail a check, and are not live'),
  }),
  async run(context, input) {
    const { live, profile, skipped } = await change(context, (work) => publishEdits(work, input));
    await followStrings(context.project, profile.environment);
    return { ...viewRelease(live, profile), skipped };
  },
});

export const rollback = operation({
  name: 'rollback',
  summary: 'Make an earlier release live, until the profile next changes in Git or is published.',
  scope: 'publish',
  route: { method: 'POST', path: '/v1/profiles/{profile}/rollback' },
  input: z.strictObject({
    profile: profileRef,
    release: z.string().optional().describe('The default is the last one that was live and was not rolled back'),
  }),
  output: releaseView,
  async run(context, input) {
    const { live, profile } = await change(context, (work) => rollBack(work, input.profile, input.release));
    await followStrings(context.project, profile.environment);
    return viewRelease(live, profile);
  },
});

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
    const { release, against, changes } = await compareReleases(project, profile, input.release, input.against);
    const views = { release: viewRelease(release, profile), against: against ? viewRelease(against, profile) : null };
    return { ...pageOf(changes, input), ...views };
  },
});
