import * as z from 'zod';
import { targetLocale } from '../../catalog/config/target-locale.ts';
import { checkChange } from '../../catalog/report/change.ts';
import { checkProject } from '../../catalog/report/check.ts';
import { flagChange } from '../../flags/changes.ts';
import { withFlags } from '../../flags/check.ts';
import { findStale } from '../../git/worktree/stale.ts';
import { openWorkspace } from '../../git/worktree/workspace.ts';
import { coverageSchema, findingsSchema, onFiles } from './shared.ts';

export const check = onFiles({
  name: 'check',
  summary: 'Find broken messages, orphans and stale translations in the locale files, and count what is missing.',
  input: z.strictObject({
    base: z.string().min(1).optional().describe('Report only what changed since this branch, tag or commit.'),
    locales: z.array(z.string()).optional().describe('Check only these target locales, and the source.'),
  }),
  output: z.object({
    findings: findingsSchema,
    locales: coverageSchema,
    flags: z.array(flagChange).optional().describe('With base: what changes in the flags file'),
  }),
  async run({ dir, env, onlyTouched }, { base, locales }) {
    const whole = await openWorkspace(dir, env);
    const wanted = locales && [...new Set(locales.map((locale) => targetLocale(whole, locale)))].sort();
    const workspace = wanted ? { ...whole, layout: { ...whole.layout, locales: wanted } } : whole;
    if (base === undefined) return withFlags(checkProject(workspace, await findStale(workspace)), workspace);
    const { openBase } = await import('../../git/worktree/base.ts');
    const [{ files, hadConfig }, stale] = await Promise.all([openBase(workspace, base), findStale(workspace)]);
    // History tells of staleness only since the config was added, which may be this very change.
    const report = checkChange(files, workspace, { stale: hadConfig ? stale : undefined, onlyTouched });
    return withFlags(report, workspace, files);
  },
});
