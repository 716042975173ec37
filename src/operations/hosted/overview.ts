import { z } from 'zod';
import { unsavedRequests } from '../../delivery/requests.ts';
import { measureCoverage, overviewOf, usageByMonth } from '../../hosted/overview.ts';
import { iso } from '../../store/records.ts';
import { monthlyTokens } from '../../sync/draft/token-budget.ts';
import { operation } from './operation.ts';
import { profileRef, time } from './shared.ts';
import { passReport } from './sync.ts';

const localeView = z.object({
  profile: z.string(),
  locale: z.string(),
  current: z.int(),
  stale: z.int(),
  review: z.int().describe('Edited or drafted, and not merged yet. Without a repository: not published yet'),
  missing: z.int(),
  withheld: z.int().describe('Merged, but failing a check. These are counted in the other four too'),
  rolledBack: z.boolean(),
});

export const overview = operation({
  name: 'overview',
  summary: "Where an environment stands: each locale's messages by state, the last pass, and what waits for a person.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/overview' },
  input: z.strictObject({ environment: z.string().optional().describe('The default is prod, or else the first') }),
  output: z.object({
    environment: z.string(),
    environments: z.array(z.string()),
    branch: z.string().nullable().describe('The branch that feeds it'),
    sourceLocale: z.string(),
    total: z.int().describe('Source messages. A plural group counts once'),
    locales: z.array(localeView).describe('The source is among them'),
    conflicts: z.int(),
    openDrafts: z.int().describe('Drafts that nobody has submitted yet'),
    lastPass: passReport.extend({ endedAt: time }).nullable(),
  }),
  async run({ project, loop }, { environment }) {
    const { lastPass, ...rest } = await overviewOf(project, environment ?? (await loop?.environment?.()));
    return { ...rest, lastPass: lastPass ? { ...lastPass.report, endedAt: iso(lastPass.endedAt) } : null };
  },
});

export const coverage = operation({
  name: 'coverage',
  summary:
    'How much of a source profile each profile of its environment has, itself included. A plural group counts once.',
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
  run: async ({ project, loop }, { source }) => measureCoverage(project, source, await loop?.environment?.()),
});

export const usage = operation({
  name: 'usage',
  summary: 'Delivery requests by month and chunk, and model tokens by month, newest first.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/usage' },
  input: z.strictObject({}),
  output: z.object({
    monthlyTokenLimit: z.int().nullable(),
    delivery: z.array(z.object({ month: z.string(), chunk: z.string(), requests: z.int() })),
    model: z.array(z.object({ month: z.string(), model: z.string(), inputTokens: z.int(), outputTokens: z.int() })),
  }),
  run: async ({ project, env }) => ({
    monthlyTokenLimit: (await monthlyTokens(project, env)) ?? null,
    ...usageByMonth([...(await project.usage()), ...unsavedRequests(project.id)]),
  }),
});
