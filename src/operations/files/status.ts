import * as z from 'zod';
import { targetLocale } from '../../catalog/config/target-locale.ts';
import { statusOf } from '../../catalog/report/status.ts';
import { findStale } from '../../git/worktree/stale.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import { coverageSchema, findingsSchema, onFiles } from './shared.ts';

const keys = z.array(z.object({ key: z.string(), file: z.string(), line: z.int(), source: z.string() })).optional();

export const status = onFiles({
  name: 'status',
  summary: "Show each locale's coverage, or one locale's missing and stale keys.",
  input: z.strictObject({
    locale: z.string().optional().describe('Show only this locale, with its missing and stale keys.'),
  }),
  output: z.object({
    source: z.string(),
    locales: coverageSchema,
    findings: findingsSchema.describe('The files that could not be read.'),
    missing: keys,
    stale: keys,
  }),
  async run({ dir, env }, { locale }) {
    const workspace = await openWorkspace(dir, env);
    const only = locale === undefined ? undefined : targetLocale(workspace, locale);
    return { source: workspace.config.source, ...statusOf(workspace, await findStale(workspace), only) };
  },
});
