import { z } from 'zod';
import type { PushedRules } from '../pushed-rules.ts';

const exportedKey = z.object({
  key: z.string(),
  chunk: z.string(),
  value: z.string().nullable().describe('The hosted value. Null is absence'),
  git: z.string().nullable().describe('What Git held at the last pass'),
  live: z.string().nullable().describe('What the live release holds'),
  description: z.string().nullable(),
  stale: z.boolean(),
});

const renamedKey = z.object({
  key: z.string().describe('The old name'),
  to: z.string(),
  value: z.string().nullable().describe("The newest value under the new name, machines' drafts aside"),
  git: z.string().nullable(),
});

export const exportedProfile = z.object({
  id: z.string(),
  name: z.string(),
  fed: z.boolean().describe('Git feeds it'),
  release: z.string().nullable().describe('The live one'),
  chunks: z.array(z.string()),
  keys: z.array(exportedKey),
  renamed: z.array(renamedKey).optional(),
});

export type RenamedKey = z.output<typeof renamedKey>;
export type ExportedKey = z.output<typeof exportedKey>;
export type ExportedProfile = z.output<typeof exportedProfile>;

export interface Write {
  key: string;
  /** Null deletes the key. */
  value: string | null;
  chunk?: string;
  description?: string;
  /** The hosted value that the write was decided on. If it has changed since, the server refuses the write. */
  expected: string | null;
}

/** The project on the other side of a push or pull, wherever it is. */
export interface HostedProject {
  environments(): Promise<{ environment: string; branch: string }[]>;
  profiles(): Promise<{ locale: string; environment: string }[]>;
  read(profile: string): Promise<ExportedProfile>;
  create(profile: string): Promise<{ id: string }>;
  /** The values that the proposal has for a profile and that no person wrote. */
  proposed(profile: string): Promise<Map<string, string | null>>;
  /** Undefined where the server keeps none. */
  rules(environment: string): Promise<{ fed: boolean; rules: PushedRules | null } | undefined>;
  setRules(environment: string, rules: PushedRules): Promise<unknown>;
  /** Yields each batch once it is sent, with the reason for each key that was refused. */
  write(profile: string, writes: readonly Write[]): AsyncIterable<{ batch: Write[]; refused: Map<string, string> }>;
}

export const transferInput = z.strictObject({
  environment: z.string().optional().describe('The default is the one that the checked-out branch feeds, or prod'),
  locales: z.array(z.string()).optional().describe('Only these locales. The source is one too'),
  keys: z.array(z.string()).optional().describe('Only keys that match these globs, in which * crosses dots'),
  prune: z.boolean().default(false).describe('Also delete keys that the sending side has deleted'),
  force: z.boolean().default(false).describe("Replace the receiving side's own changes, and send empty values"),
  dryRun: z.boolean().default(false).describe('Say what would change, and change nothing'),
});

export const skip = z.object({
  profile: z.string(),
  key: z.string(),
  reason: z
    .enum(['newer', 'conflict', 'deleted', 'empty', 'broken', 'refused', 'proposed'])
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
  rulesChanged: z.literal(true).optional().describe("Push changed the rules that check the environment's strings"),
  errors: z.array(z.object({ file: z.string(), message: z.string() })).describe('Files that were left out'),
});

export type TransferOptions = z.output<typeof transferInput>;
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
