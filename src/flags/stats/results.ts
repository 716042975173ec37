import { z } from 'zod';
import { STATUSES } from '../schema.ts';

const figure = (meaning: string) => z.number().nullable().describe(meaning);

const lift = {
  lift: figure("The difference as a share of the control's mean: 0.1 is 10% more"),
  interval: z.tuple([z.number(), z.number()]).nullable().describe("The lift's sequential 95% interval"),
};

const effect = z.object({
  group: z.string().describe('The variant that is compared with the control'),
  controlMean: figure("The control's mean for each user"),
  mean: figure("The variant's mean for each user"),
  diff: figure('The difference of the means'),
  ...lift,
  p: figure("Of the difference, by Welch's test. It is valid for one look only"),
  sequentialP: figure('Of the difference. It stays valid however often you look'),
  adjustedP: figure("The sequential p that decides: Holm-adjusted for a goal's variants, and for locales"),
  outcome: z.enum(['better', 'worse', 'unclear', 'too_few']),
});

const groupSize = z.object({
  name: z.string(),
  users: z.int(),
  conversions: z.int().describe("Its users who had the goal's event"),
});

export const findingsSchema = z.object({
  verdict: z.enum(['ship', 'hold', 'wait']),
  reason: z.string(),
  winner: z.string().nullable().describe('With the verdict ship: the group to ship'),
  srmP: z.number().describe('Under 0.001, the groups are not of the sizes that their weights give'),
  groups: z.array(groupSize).describe('The control is the first'),
  mixedUsers: z.int().describe('Seen in two groups, and set aside'),
  metrics: z.array(z.object({ name: z.string(), role: z.enum(['goal', 'guardrail']), ...effect.shape })),
  locales: z
    .array(z.object({ locale: z.string(), users: z.int(), ...effect.shape }))
    .describe("The goal, by the locale of each user's first exposure, largest first"),
});

export const resultsSchema = z.object({
  name: z.string(),
  environment: z.string(),
  status: z.enum(STATUSES),
  ...findingsSchema.shape,
  phase: z.int().nullable().describe('Only the latest phase is analysed. Null until the experiment first runs'),
  startedAt: z.iso.datetime().nullable(),
  analysedAt: z.iso.datetime(),
  history: z
    .array(z.object({ at: z.iso.datetime(), users: z.int(), lifts: z.array(z.object({ group: z.string(), ...lift })) }))
    .describe("The goal's lift at earlier analyses, oldest first"),
});

export type Effect = z.output<typeof effect>;
export type Findings = z.output<typeof findingsSchema>;
export type Results = z.output<typeof resultsSchema>;

/** 0.1234 as "+12.3%". */
export const signedPercent = (share: number): string => `${share < 0 ? '−' : '+'}${Math.abs(share * 100).toFixed(1)}%`;

export const pValue = (p: number): string => (p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(3)}`);
