import { z } from 'zod';
import { UserError } from '../../catalog/errors.ts';
import { parseProfileName } from '../../catalog/profile-name.ts';
import { pushedRules, readPushedRules, savePushedRules } from '../../sync/pushed-rules.ts';
import { operation } from './operation.ts';
import { change } from './shared.ts';

const PATH = '/v1/rules/{environment}';

const environment = z
  .string()
  .refine((name) => parseProfileName(`en:${name}`)?.environment === name, 'use small letters, digits, - and _');

export const getRules = operation({
  name: 'get-rules',
  summary: 'Get the rules that push sent for checking the strings of an environment.',
  scope: 'read',
  route: { method: 'GET', path: PATH },
  input: z.strictObject({ environment }),
  output: z.object({
    fed: z.boolean().describe("Git feeds it, so the rules are in Git's config"),
    rules: pushedRules.nullable(),
  }),
  run: async ({ project }, { environment }) => ({
    fed: (await project.envState(environment)) !== undefined,
    rules: (await readPushedRules(project, environment)) ?? null,
  }),
});

export const setRules = operation({
  name: 'set-rules',
  summary: 'Set the rules that check the strings of an environment that no branch feeds. It releases nothing.',
  scope: 'write',
  route: { method: 'POST', path: PATH, isLarge: true },
  idempotent: true,
  input: z.strictObject({ environment, rules: pushedRules }),
  output: z.object({ saved: z.literal(true) }),
  run: (context, { environment, rules }) =>
    change(context, async (work) => {
      const fed = await work.project.envState(environment);
      if (fed) throw new UserError('conflict', `Git feeds ${environment}. Change localeops.yml on ${fed.branch}.`);
      savePushedRules(work, environment, rules);
      return { saved: true as const };
    }),
});
