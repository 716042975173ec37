import * as z from 'zod';
import { STRATEGIES } from '../../code/wrap/strategies.ts';
import type { Definition } from '../define.ts';
import type { FilesContext } from '../files/shared.ts';
import { filesInput, keyPrefixInput, place, unreadSchema } from './shared.ts';

const input = z.strictObject({
  framework: z.string().min(1).optional().describe('react, nextjs or vue. Default: detected.'),
  files: filesInput,
  strategy: z
    .enum(STRATEGIES)
    .optional()
    .describe(
      'The library whose calls are written. Default: the one that the app depends on, else sdk, or vue-i18n for Vue.',
    ),
  keyPrefix: keyPrefixInput,
  confirm: z.boolean().default(false).describe('Write the changes. Without it, they are only shown.'),
});

const output = z.object({
  framework: z.string(),
  strategy: z.enum(STRATEGIES),
  written: z.boolean(),
  counts: z.object({ wrapped: z.int(), keys: z.int().describe('New in the source file'), skipped: z.int() }),
  changes: z.array(z.object({ file: z.string(), diff: z.string() })),
  wrapped: z.array(z.object({ ...place, key: z.string(), text: z.string() })),
  skipped: z.array(z.object({ ...place, text: z.string(), reason: z.string() })),
  unread: unreadSchema,
  setup: z.array(z.string()).describe('What the app still needs before the new calls work'),
});

export type Codemod = z.output<typeof output>;

export const codemod: Definition<FilesContext, typeof input, typeof output> = {
  name: 'codemod',
  summary:
    "Replace a React, Next.js or Vue app's hard-coded text with translation calls, and add the keys to the source locale's file.",
  input,
  output,
  run: async ({ dir, env }, given) =>
    (await import('../../git/worktree/code-tools.ts')).rewriteWorkTree(dir, env, given),
};
