import { z } from 'zod';
import { planStatus } from '../../hosted/plan.ts';
import { PLAN_LIMITS, planSchema } from '../../store/plan.ts';
import { operation } from './operation.ts';

export const getPlan = operation({
  name: 'get-plan',
  summary:
    "Get the project's plan: its limits on profiles, keys, flags, and this month's model tokens and events, with what is used and left.",
  scope: 'read',
  route: { method: 'GET', path: '/v1/plan' },
  input: z.strictObject({}),
  output: planSchema.extend({ used: z.record(z.enum(PLAN_LIMITS), z.int()), remaining: planSchema.shape.limits }),
  run: ({ project }) => planStatus(project),
});
