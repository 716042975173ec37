import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { parseProfileName } from '../../catalog/profile-name.ts';
import type { Profile } from '../../store/records.ts';
import { localeFilesOf } from '../../sync/environment.ts';
import { envStateOf } from '../../sync/setting.ts';
import { operation } from './operation.ts';
import { change, deleted, findProfile, iso, list, listOf, paging, profileRef, sliceOf, time } from './shared.ts';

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
  return {
    id,
    name,
    locale,
    environment,
    keyCount,
    revision,
    publishedAt: publishedAt === null ? null : iso(publishedAt),
    createdAt: iso(createdAt),
  };
}

export const listProfiles = operation({
  name: 'list-profiles',
  summary: 'List the profiles: the strings of one locale in one environment.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles' },
  input: z.strictObject(paging),
  output: listOf(profileView),
  run: async ({ project }, input) => list(sliceOf(await project.profiles(), input), input, viewProfile),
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
  run: (context, input) =>
    change(context, async (work) => {
      const name = parseProfileName(input.name);
      if (!name) {
        throw new UserError('invalid_input', 'name: must be <locale>:<environment>, such as fr:prod or pt-BR:staging.');
      }
      if (await work.project.profile(name.name))
        throw new UserError('conflict', `The profile ${name.name} exists already.`);
      return viewProfile(work.createProfile(name).profile);
    }),
});

export const deleteProfile = operation({
  name: 'delete-profile',
  summary: 'Delete a profile that Git does not feed, with its keys, history, drafts and releases.',
  scope: 'write',
  route: { method: 'DELETE', path: '/v1/profiles/{profile}' },
  input: z.strictObject({ profile: profileRef }),
  output: deleted,
  run: (context, input) =>
    change(context, async (work) => {
      const profile = await findProfile(work.project, input.profile);
      const envState = await envStateOf(work.project, profile);
      if (envState) {
        const file = [...localeFilesOf(envState).values()].find(({ locale }) => locale === profile.locale)?.path;
        const fix = `Remove the locale's files, or leave it out of locales in localeops.yml, first.`;
        throw new UserError('conflict', `${profile.name} is fed by ${file} on ${envState.branch}. ${fix}`);
      }
      // Should the locale come back, its files must be read afresh.
      for (const file of await work.project.files(profile.environment)) {
        if (file.locale === profile.locale) work.remove('files', file);
      }
      work.remove('profiles', profile);
      return { deleted: true as const };
    }),
});
