import { z } from 'zod';
import { addTarget } from '../../hosted/profiles.ts';
import { proposedChange } from '../../sync/change/protocol.ts';
import { operation } from './operation.ts';

export const addLocale = operation({
  name: 'add-locale',
  summary:
    'Add a target locale, and keep all the others. Where Git feeds the environment, this is proposed on a branch of its own.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/locales' },
  idempotent: true,
  input: z.strictObject({
    locale: z.string().max(100).describe('Such as ko or pt-BR'),
    environment: z.string().optional().describe('The default is prod'),
  }),
  output: proposedChange.extend({
    profile: z.string().describe('It exists at once where `branch` is null, and else after the merge'),
  }),
  run: (context, { locale, environment }) => addTarget(context, locale, environment),
});
