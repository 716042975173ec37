import { z } from 'zod';
import { groupBy } from '../../catalog/group.ts';
import { wholeNumberSetting } from '../../catalog/limits.ts';
import { unsavedRequests } from '../../delivery/requests.ts';
import { operation } from './operation.ts';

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
  async run({ project, env }) {
    const counts = await project.usage();
    const requests = [...counts.filter(({ kind }) => kind === 'delivery'), ...unsavedRequests(project.id)];
    const delivery = [...groupBy(requests, ({ month, name }) => `${month} ${name}`).values()]
      .map((rows) => ({
        month: rows[0]?.month ?? '',
        chunk: rows[0]?.name ?? '',
        requests: rows.reduce((sum, { count }) => sum + count, 0),
      }))
      .sort((a, b) => b.month.localeCompare(a.month) || (a.chunk < b.chunk ? -1 : 1));
    const tokens = counts.filter(({ kind }) => kind !== 'delivery');
    const model = [...groupBy(tokens, ({ month, name }) => `${month} ${name}`).values()].map((rows) => ({
      month: rows[0]?.month ?? '',
      model: rows[0]?.name ?? '',
      inputTokens: rows.find(({ kind }) => kind === 'model_input')?.count ?? 0,
      outputTokens: rows.find(({ kind }) => kind === 'model_output')?.count ?? 0,
    }));
    return { monthlyTokenLimit: wholeNumberSetting(env, 'LOCALEOPS_MONTHLY_TOKENS') ?? null, delivery, model };
  },
});
