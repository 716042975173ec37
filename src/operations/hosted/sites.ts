import { z } from 'zod';
import { profileName } from '../../catalog/profile-name.ts';
import { findProfile } from '../../hosted/profiles.ts';
import { configOf } from '../../hosted/texts/settings.ts';
import { operation } from './operation.ts';
import { profileRef } from './shared.ts';

export const listSites = operation({
  name: 'list-sites',
  summary: "List the sites where the in-page editor may open for a profile's environment.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/sites' },
  input: z.strictObject({ profile: profileRef }),
  output: z.object({ sites: z.array(z.string()), profile: z.string(), source: z.string() }),
  async run({ project }, input) {
    const profile = await findProfile(project, input.profile);
    const { sites = [], source } = await configOf(project, profile);
    return { sites, profile: profile.name, source: profileName(source, profile.environment).name };
  },
});
