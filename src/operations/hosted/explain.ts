import { z } from 'zod';
import { explain } from '../../hosted/explain.ts';
import { REASON_CODES } from '../../hosted/explain-reasons.ts';
import { findProfile } from '../../hosted/profiles.ts';
import { operation } from './operation.ts';
import { keyName, messageFinding, profileRef } from './shared.ts';

export const explainKey = operation({
  name: 'explain-key',
  summary:
    'Say whether a string is live and, if not, why: its live, merged, hosted and drafted values, and what to do.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/profiles/{profile}/explain' },
  input: z.strictObject({ profile: profileRef, key: keyName }),
  output: z.object({
    profile: z.string(),
    key: z.string(),
    state: z
      .enum(['live', 'behind', 'not-live'])
      .describe('`behind`: apps get a value, but a different one is waiting. `not-live`: they get none'),
    reasons: z
      .array(z.object({ code: z.enum(REASON_CODES), message: z.string() }))
      .describe('What keeps it from being live, then what else is worth knowing. Each says what to do'),
    live: z.string().nullable().describe('What apps get'),
    git: z.string().nullable().describe('What the branch held at the last pass'),
    hosted: z.string().nullable(),
    source: z.string().nullable(),
    drafts: z.array(z.object({ id: z.string(), value: z.string().nullable(), submitted: z.boolean() })),
    findings: z.array(messageFinding).describe('What the checks say of the hosted value'),
    release: z.string().nullable(),
    chunk: z.string().nullable(),
    file: z.string().nullable(),
  }),
  run: async ({ project }, { profile, key }) => explain(project, await findProfile(project, profile), key),
});
