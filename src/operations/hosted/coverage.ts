import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { coverageOf, ratio, totalOf } from '../../sync/coverage.ts';
import { hostedSources } from '../../sync/hosted-sources.ts';
import { sourceProfileOf } from '../../sync/setting.ts';
import { operation } from './operation.ts';
import { findProfile, profileRef } from './shared.ts';

export const coverage = operation({
  name: 'coverage',
  summary: "How much of a source profile the environment's other profiles have translated. A plural group counts once.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/coverage' },
  input: z.strictObject({ source: profileRef.optional().describe('The default is the source of prod') }),
  output: z.object({
    source: z.string(),
    sourceKeyCount: z.int(),
    profiles: z.record(
      z.string(),
      z.object({
        count: z.int().describe('Translated, the stale ones included'),
        coverage: z.number().describe('Rounded to two decimals, but at most 0.99 unless complete'),
        missing: z.int(),
        stale: z.int(),
      }),
    ),
  }),
  async run({ project }, input) {
    const source = input.source
      ? await findProfile(project, input.source)
      : ((await sourceProfileOf(project, 'prod')) ??
        (await sourceProfileOf(project, (await project.feeds())[0]?.environment ?? '')));
    if (!source) throw new UserError('invalid_input', 'source: name the profile to compare with, such as en:prod.');
    const sources = await hostedSources(project, source);
    const total = totalOf(sources);
    const profiles = [];
    for (const profile of await project.profiles()) {
      if (profile.environment !== source.environment || profile.id === source.id) continue;
      const { translated: count, stale } = await coverageOf(project, sources, profile);
      profiles.push([profile.name, { count, coverage: ratio(count, total), missing: total - count, stale }] as const);
    }
    return { source: source.name, sourceKeyCount: total, profiles: Object.fromEntries(profiles) };
  },
});
