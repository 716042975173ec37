import * as z from 'zod';
import { SYNTAX_NAMES } from '../../catalog/syntaxes/index.ts';
import { initProject } from '../../git/worktree/init.ts';
import { onFiles } from './shared.ts';

export const init = onFiles({
  name: 'init',
  summary: 'Detect the locale files, their source locale and their library, and write localeops.yml.',
  input: z.strictObject({
    source: z.string().optional().describe('The source locale. Default: detected.'),
    force: z.boolean().default(false).describe('Replace an existing config.'),
    dryRun: z.boolean().default(false).describe('Answer with the config, and write nothing.'),
  }),
  output: z.object({
    path: z.string(),
    written: z.boolean(),
    text: z.string(),
    source: z.string(),
    locales: z.array(z.string()),
    files: z.array(
      z.object({
        path: z.string(),
        source: z.string().optional(),
        library: z.string().optional(),
        reason: z.string().describe('Why it has that library, or that syntax.'),
        locales: z.array(z.string()).optional(),
        unchecked: z
          .array(z.object({ example: z.string(), key: z.string(), count: z.int() }))
          .describe('Styles that look like placeholders and that no check knows.'),
        syntax: z.enum(SYNTAX_NAMES).optional(),
        chunk: z.string().optional(),
        prefix: z.string().optional(),
        exclude: z.array(z.string()),
      }),
    ),
    aliases: z.record(z.string(), z.string()),
    overlays: z.record(z.string(), z.string()),
    skipped: z.array(z.object({ path: z.string(), reason: z.string() })),
  }),
  run: ({ dir, env }, options) => initProject(dir, env, options),
});
