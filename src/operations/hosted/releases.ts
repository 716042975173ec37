import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import type { Profile, Release } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { makeHotfixes, rollBack } from '../../sync/release/hotfix.ts';
import { release } from '../../sync/release/release.ts';
import { checkContextOf } from '../../sync/setting.ts';
import { chunksOf } from './chunks.ts';
import { operation } from './operation.ts';
import { change, findProfile, iso, list, listOf, paging, profileRef, rangeOf, time } from './shared.ts';

export const releaseView = z.object({
  id: z.string(),
  profile: z.string(),
  commit: z.string().nullable(),
  live: z.boolean(),
  chunks: z.array(z.object({ name: z.string(), hash: z.string() })),
  createdBy: z.string(),
  createdAt: time,
});

export function viewRelease({ id, commit, chunks, createdBy, createdAt }: Release, profile: Profile) {
  const live = profile.liveRelease === id;
  return {
    id,
    profile: profile.name,
    commit,
    live,
    chunks: chunks.map(([name, hash]) => ({ name, hash })),
    createdBy,
    createdAt: iso(createdAt),
  };
}

async function releaseBefore(project: ProjectStore, profile: Profile): Promise<Release> {
  const live = profile.liveRelease && (await project.release(profile.id, profile.liveRelease));
  const earlier =
    live && (await project.releases(profile.id, { offset: 0, limit: 1 }, { before: live.number })).items[0];
  if (!earlier) throw new UserError('conflict', `${profile.name} has no earlier release to go back to.`);
  return earlier;
}

export const listReleases = operation({
  name: 'list-releases',
  summary: "List a profile's releases, newest first.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/releases' },
  input: z.strictObject({ profile: profileRef, ...paging }),
  output: listOf(releaseView),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    return list(await project.releases(profile.id, rangeOf(input)), input, (each) => viewRelease(each, profile));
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
  run: (context, input) =>
    change(context, async (work) => {
      const { project } = work;
      const profile = await findProfile(project, input.profile);
      const envState = await project.envState(profile.environment);
      if (envState?.config.publish === 'merge-only') {
        throw new UserError(
          'conflict',
          'localeops.yml says publish: merge-only, so an edit goes live by merging the proposal.',
        );
      }
      if (input.chunk !== undefined && !(await chunksOf(project, profile)).some(({ name }) => name === input.chunk)) {
        throw new UserError('not_found', `${profile.name} has no chunk "${input.chunk}".`);
      }
      const profileKeys = work.profileKeys(profile);
      await work.loadAll(profileKeys);
      const unknown = input.keys?.find((key) => !profileKeys.get(key));
      if (unknown !== undefined) throw new UserError('not_found', `${profile.name} has no key "${unknown}".`);

      const checkContext = await checkContextOf(project, profile.environment);
      const named = input.keys && new Set(input.keys.flatMap((key) => checkContext.sources.groupOf(key)));
      const skipped = makeHotfixes(
        profileKeys,
        checkContext,
        ({ key, chunk }) => (input.chunk ?? chunk) === chunk && (!named || named.has(key)),
      );
      // Without Git, the source's syntax may have changed since the last release with no pass to notice.
      if (!envState) for (const { chunk } of profileKeys.keys()) profileKeys.changedChunks.add(chunk);
      const live = await release(work, profileKeys, checkContext.sources, envState?.commit ?? null);
      return { ...viewRelease(live, profileKeys.profile), skipped };
    }),
});

export const rollback = operation({
  name: 'rollback',
  summary: 'Make an earlier release live, until the profile next changes in Git or is published.',
  scope: 'publish',
  route: { method: 'POST', path: '/v1/profiles/{profile}/rollback' },
  input: z.strictObject({
    profile: profileRef,
    release: z.string().optional().describe('The default is the one before the live one'),
  }),
  output: releaseView,
  run: (context, input) =>
    change(context, async (work) => {
      const { project } = work;
      const profile = await findProfile(project, input.profile);
      const target =
        input.release === undefined
          ? await releaseBefore(project, profile)
          : await project.release(profile.id, input.release);
      if (!target) throw new UserError('not_found', `${profile.name} has no release "${input.release}".`);
      const profileKeys = work.profileKeys(profile);
      await work.loadAll(profileKeys);
      rollBack(profileKeys, await checkContextOf(project, profile.environment), target);
      return viewRelease(target, profileKeys.profile);
    }),
});
