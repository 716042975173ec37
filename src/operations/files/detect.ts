import * as z from 'zod';
import { stackSchema } from '../../code/detect/stack.ts';
import { describeFolder } from '../../git/worktree/detect.ts';
import { onFiles } from './shared.ts';

export const detect = onFiles({
  name: 'detect',
  summary:
    "Report a project's language, frameworks, package manager, entry points, i18n libraries and locale files, and whether LocaleOps is set up.",
  input: z.strictObject({
    path: z
      .string()
      .default('.')
      .describe('A folder of the project, such as apps/web. Default: the working directory.'),
  }),
  output: stackSchema.extend({
    path: z.string(),
    test_files: z.array(z.string()).describe('Up to 20, as models for new tests'),
    locale_files: z.array(z.string()).describe('Patterns, with {locale} and {chunk}'),
    unsupported_locale_files: z.array(z.string()).describe('gettext catalogues that are in none of locale_files'),
    source_locale: z.string().nullable(),
    locales: z.array(z.string()).describe('The targets'),
    localeops: z.object({
      configured: z.boolean(),
      config_path: z.string().nullable(),
      problem: z.string().nullable().describe('Why the config cannot be used, or why none can be written'),
      git_repository: z.boolean(),
    }),
  }),
  run: ({ dir, env }, { path }) => describeFolder(dir, env, path),
});
