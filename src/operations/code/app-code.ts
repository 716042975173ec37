import * as z from 'zod';
import { DEFAULT_STRATEGY, STRATEGIES } from '../../code/wrap/strategies.ts';
import { variantKeysIn } from '../../flags/check.ts';
import { onFiles } from '../files/shared.ts';

/** Loads the parser only when one of these runs. */
const tools = () => import('../../git/worktree/code-tools.ts');

const filesInput = z
  .array(z.string().min(1))
  .optional()
  .describe('Files, folders or globs, from the working directory. Default: all that Git does not ignore.');

const keyPrefixInput = z
  .string()
  .regex(/^[\w/-]+(?:\.[\w-]+)*\.?$/, 'Give letters, digits, - and _, with dots between the parts, such as shop.cart')
  .optional()
  .describe("Put before each new key. A chunk's own prefix sends the keys to that chunk's file.");

const place = { file: z.string(), line: z.int(), column: z.int() };

const unreadSchema = z
  .array(z.object({ file: z.string(), line: z.int(), message: z.string() }))
  .describe('Files that could not be read, or only in part');

export const USAGE_CODES = ['missing', 'unused', 'dynamic', 'parse'] as const;

export const scan = onFiles({
  name: 'scan-code',
  summary:
    'List the hard-coded text for people in JavaScript, TypeScript, Vue, Svelte, Angular, Rails and Django code, each with its place and a suggested key.',
  input: z.strictObject({ files: filesInput, keyPrefix: keyPrefixInput }),
  output: z.object({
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
    passedOver: z.record(z.string(), z.int()).describe('How many files of each type were not read, such as .php'),
  }),
  run: async ({ dir, env }, given) => (await tools()).scanWorkTree(dir, env, given),
});

export const validate = onFiles({
  name: 'validate-keys',
  summary:
    "Compare the keys that the application's code uses with the source locale: a key that the source lacks is an error, an unused one a warning, and a dynamic one unknown.",
  input: z.strictObject({
    files: filesInput.describe('Only these files, folders or globs. No key is then called unused.'),
  }),
  output: z.object({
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
  }),
  run: async ({ dir, env }, given) => (await tools()).validateWorkTree(dir, env, given, variantKeysIn),
});

export const codemod = onFiles({
  name: 'codemod',
  summary:
    "Replace a React, Next.js, Vue, Svelte, Angular, Rails or Django app's hard-coded text with translation calls, and add the keys to the source locale's file.",
  input: z.strictObject({
    framework: z
      .string()
      .min(1)
      .optional()
      .describe('react, nextjs, vue, svelte, angular, rails or django. Default: detected.'),
    files: filesInput,
    strategy: z
      .enum([...STRATEGIES, DEFAULT_STRATEGY])
      .optional()
      .describe(
        'The library whose calls are written. The default, which jsx_text_literals also means, is the one that the app depends on, else the usual one for its framework.',
      ),
    keyPrefix: keyPrefixInput,
    confirm: z.boolean().default(false).describe('Write the changes. Without it, they are only shown.'),
  }),
  output: z.object({
    framework: z.string(),
    strategy: z.enum(STRATEGIES),
    written: z.boolean(),
    counts: z.object({ wrapped: z.int(), keys: z.int().describe('New in the source file'), skipped: z.int() }),
    changes: z.array(z.object({ file: z.string(), diff: z.string() })),
    wrapped: z.array(z.object({ ...place, key: z.string(), text: z.string() })),
    skipped: z.array(z.object({ ...place, text: z.string(), reason: z.string() })),
    unread: unreadSchema,
    setup: z.array(z.string()).describe('What the app still needs before the new calls work'),
  }),
  run: async ({ dir, env }, given) => (await tools()).rewriteWorkTree(dir, env, given),
});
