import { z } from 'zod';
import type { Client } from '../client.ts';
import type { FilesContext } from '../files/shared.ts';

/** What an operation that moves strings between files and a project is given. */
export interface TransferContext extends FilesContext {
  client: Client;
  progress?(state: { done: number; total: number }): void;
  signal?: AbortSignal;
}

export const transferInput = {
  environment: z.string().optional().describe('The default is the one that the checked-out branch feeds, or prod'),
  locales: z.array(z.string()).optional().describe('Only these locales. The source is one too'),
  keys: z.array(z.string()).optional().describe('Only keys that match these globs, in which * crosses dots'),
  prune: z.boolean().default(false).describe('Also delete keys that the sending side has deleted'),
  force: z.boolean().default(false).describe("Replace the receiving side's own changes, and send empty values"),
  dryRun: z.boolean().default(false).describe('Say what would change, and change nothing'),
};

export const skip = z.object({
  profile: z.string(),
  key: z.string(),
  reason: z
    .enum(['newer', 'conflict', 'deleted', 'empty', 'broken', 'refused'])
    .describe('`newer`: only the receiving side changed it. `conflict`: both did. `deleted`: it awaits prune'),
  message: z.string(),
});

export const transferOutput = z.object({
  environment: z.string(),
  dryRun: z.boolean(),
  created: z.int(),
  updated: z.int(),
  deleted: z.int(),
  unchanged: z.int(),
  newProfiles: z.array(z.string()).describe('Those that the receiving side lacked'),
  changes: z.array(
    z.object({ profile: z.string(), key: z.string(), before: z.string().nullable(), after: z.string().nullable() }),
  ),
  skipped: z.array(skip),
  errors: z.array(z.object({ file: z.string(), message: z.string() })).describe('Files that were left out'),
});

export type Skip = z.output<typeof skip>;
export type Transfer = z.output<typeof transferOutput>;
export type Change = Transfer['changes'][number];

export const emptyTransfer = (environment: string, dryRun: boolean): Transfer => ({
  environment,
  dryRun,
  created: 0,
  updated: 0,
  deleted: 0,
  unchanged: 0,
  newProfiles: [],
  changes: [],
  skipped: [],
  errors: [],
});

export function count(transfer: Transfer, { profile, key, before, after }: Change): void {
  transfer[before === null ? 'created' : after === null ? 'deleted' : 'updated']++;
  transfer.changes.push({ profile, key, before, after });
}

/** Whether something was left undone that a person has to settle. */
export const needsAttention = ({ errors, skipped }: Pick<Transfer, 'errors' | 'skipped'>): boolean =>
  errors.length > 0 ||
  skipped.some(({ reason }) => reason === 'conflict' || reason === 'broken' || reason === 'refused');
