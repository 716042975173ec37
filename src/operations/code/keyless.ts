import * as z from 'zod';
import { onFiles } from '../files/shared.ts';

/** Loads the parser only when one of these runs. */
const tools = () => import('../../git/worktree/keyless-tools.ts');

const check = z.boolean().default(false).describe('Write nothing, and only say what would change.');

export const extract = onFiles({
  name: 'extract',
  summary: "Put the code's keyless text into the source file, and take out what the code has dropped.",
  input: z.strictObject({ check }),
  output: z.object({
    scanned: z.int().describe('How many files were read'),
    total: z.int().describe('The keyless texts in the code'),
    file: z.string().nullable().describe('The source file that holds them'),
    added: z.array(z.string()),
    removed: z.array(z.string()),
    edited: z.array(z.object({ from: z.string(), to: z.string() })).describe('These keep their translations, as stale'),
    written: z.array(z.string()),
    problems: z
      .array(z.object({ file: z.string(), line: z.int(), column: z.int(), message: z.string() }))
      .describe('What the runtime could not match. While there is any, nothing is written'),
  }),
  run: async ({ dir, env }, given) => (await tools()).extractInWorkTree(dir, env, given),
});

export const types = onFiles({
  name: 'types',
  summary: "Write TypeScript types for the source's keys and their variables.",
  input: z.strictObject({ file: z.string().min(1).default('localeops.d.ts'), check }),
  output: z.object({ file: z.string(), keys: z.int(), changed: z.boolean() }),
  run: async ({ dir, env }, given) => (await tools()).writeTypes(dir, env, given),
});
