import * as z from 'zod';
import type { Definition } from '../define.ts';
import type { FilesContext } from '../files/shared.ts';
import { filesInput, keyPrefixInput, place, unreadSchema } from './shared.ts';

const input = z.strictObject({ files: filesInput, keyPrefix: keyPrefixInput });

const output = z.object({
  scanned: z.int().describe('How many files were read'),
  strings: z.array(
    z.object({
      ...place,
      kind: z.enum(['text', 'attribute', 'literal']),
      text: z.string().describe('With {placeholders} and <tags>'),
      key: z.string().describe('A suggestion'),
    }),
  ),
  unread: unreadSchema,
});

export type Scan = z.output<typeof output>;

export const scan: Definition<FilesContext, typeof input, typeof output> = {
  name: 'scan-code',
  summary:
    'List the hard-coded text for people in JavaScript, TypeScript and Vue files, each with its place and a suggested key.',
  input,
  output,
  run: async ({ dir, env }, given) => (await import('../../git/worktree/code-tools.ts')).scanWorkTree(dir, env, given),
};
