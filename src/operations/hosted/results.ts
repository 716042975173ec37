import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { resultsSchema } from '../../flags/stats/results.ts';
import { environmentMeant } from '../../hosted/environment.ts';
import { resultsOf } from '../../hosted/results.ts';
import { DROP_KINDS } from '../../store/events/types.ts';
import { monthOf } from '../../store/month.ts';
import { operation } from './operation.ts';
import { text } from './shared.ts';

export const experimentResults = operation({
  name: 'get-experiment-results',
  summary: "Give an experiment's verdict with its reason, and each variant's lift, overall and by locale.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/experiments/{name}/results' },
  input: z.strictObject({
    name: text.max(200).describe("The experiment's name"),
    environment: text.max(200).optional().describe('The default is prod'),
    refresh: z.boolean().default(false).describe('Analyse the events now, rather than give the last analysis'),
  }),
  output: resultsSchema,
  run: async ({ project, env, loop }, { name, environment, refresh }) =>
    resultsOf(project, env, {
      name,
      environment: await environmentMeant({ project, loop }, environment),
      since: refresh ? Infinity : null,
    }),
});

export const eventCounts = operation({
  name: 'count-events',
  summary: "Count a month's tracked events, and list what was dropped because the flags file does not declare it.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/tracking' },
  input: z.strictObject({
    month: z
      .string()
      .regex(/^\d{4}-\d\d$/, 'must be a month such as 2026-01')
      .optional()
      .describe('The default is this month, in UTC'),
  }),
  output: z.object({
    month: z.string(),
    stored: z.int(),
    dropped: z.array(z.object({ kind: z.enum(DROP_KINDS), name: z.string(), count: z.int() })),
  }),
  run: async ({ project }, { month = monthOf(Date.now()) }) => ({ month, ...(await project.events.counts(month)) }),
});

export const forgetUser = operation({
  name: 'delete-user-events',
  summary: "Delete one user's events and exposures, in every environment.",
  scope: 'admin',
  route: { method: 'DELETE', path: '/v1/tracking/users/{id}' },
  input: z.strictObject({
    id: text.min(1).max(256).describe("The user's id or user_id, as the app sent it"),
    attribute: z
      .string()
      .regex(/^[A-Za-z][\w-]{0,63}$/, "must be an attribute's name")
      .default('id')
      .describe('Another attribute to match'),
  }),
  output: z.object({ deleted: z.int() }),
  async run({ project }, { id, attribute }) {
    const deleted = await project.events.forget(attribute, id);
    if (deleted > 0) return { deleted };
    throw new UserError('not_found', `No stored event has this ${attribute}. Give it exactly as the app sent it.`);
  },
});
