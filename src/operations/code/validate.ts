import * as z from 'zod';
import type { Definition } from '../define.ts';
import type { FilesContext } from '../files/shared.ts';
import { filesInput } from './shared.ts';

export const USAGE_CODES = ['missing', 'unused', 'dynamic', 'parse'] as const;

const input = z.strictObject({
  files: filesInput.describe('Only these files, folders or globs. No key is then called unused.'),
});

const output = z.object({
  scanned: z.int().describe('How many files were read'),
  total: z.int().describe("The source's messages. A plural group counts once"),
  used: z.int().describe('Those that code names'),
  reachable: z.int().describe('Those that only a dynamic key, another message or Rails itself may use'),
  findings: z.array(
    z.object({
      severity: z.enum(['error', 'warning', 'unknown']),
      code: z.enum(USAGE_CODES),
      file: z.string(),
      line: z.int(),
      key: z.string().nullable().describe('In a dynamic one, * stands for what is not known'),
      message: z.string(),
      nearest: z.string().optional(),
    }),
  ),
});

export type Validation = z.output<typeof output>;

export const validate: Definition<FilesContext, typeof input, typeof output> = {
  name: 'validate-keys',
  summary:
    "Compare the keys that the application's code uses with the source locale: a key that the source lacks is an error, an unused one a warning, and a dynamic one unknown.",
  input,
  output,
  run: async ({ dir, env }, given) =>
    (await import('../../git/worktree/code-tools.ts')).validateWorkTree(dir, env, given),
};
