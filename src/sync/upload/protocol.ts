import { z } from 'zod';
import { isLink } from '../../git/snapshot.ts';
import { ORIGINS } from '../../store/records.ts';
import { CARRIED } from '../proposal/types.ts';

export const objectId = z.string().regex(/^[0-9a-f]{40}(?:[0-9a-f]{24})?$/, 'must be a full Git object id');

const text = z.string().regex(/^[^\0\p{Cs}]*$/u, 'holds a NUL or half of a surrogate pair');
const path = text.min(1).max(4096);

export const branchName = z.string().regex(/^[^\p{Cc}\p{Cs} ]{1,255}$/u, 'must be the name of a branch');

export const cloneId = z
  .string()
  .regex(/^\w{1,64}$/)
  .optional()
  .describe('Names a clone whose proposal is a local branch. Without it, the proposal is on the remote');

export const skip = z.object({ reason: text, message: text });

const line = z.object({ locale: text, key: text, path, value: text.nullable() });

export const wantedLine = line.extend({
  before: z.string().nullable(),
  origin: z.enum(ORIGINS),
  segments: z
    .array(z.union([z.string(), z.int()]))
    .readonly()
    .optional(),
});

const branchState = z.object({
  commit: objectId,
  base: objectId,
  shared: z.boolean(),
  lines: z.array(line),
  files: z.record(path, z.object({ blob: text, madeFrom: text.nullable(), byPerson: z.boolean() })),
  serves: text.nullable(),
  skipped: z.array(skip),
});

export const proposalState = z.object({
  current: branchState.nullable(),
  next: branchState.nullable().describe('Stored before the branch moves to it'),
});

export const snapshotFile = z.strictObject({
  path,
  blob: objectId,
  kind: z.enum(['file', 'executable', 'symlink', 'submodule']),
  size: z.int().min(0),
});

const written = line.extend({
  over: z.object({ value: text.nullable() }).nullish().describe("The proposal's line that its writer replaced"),
  source: text.optional().describe('The source text that stood beside it'),
  carried: z.enum(CARRIED).optional().describe('Who wrote it, if it came in a LocaleOps commit that was not on record'),
});

const review = z.strictObject({
  state: branchState.nullable(),
  dropped: z.array(line),
  written: z.array(written),
  overtaken: z.array(written.extend({ base: text.nullable(), git: text.nullable() })),
});

export const snapshotSchema = z.strictObject({
  after: z.string().describe('The position that GET /v1/uploads gave before the client looked at the branch'),
  defaultBranch: branchName,
  commit: objectId,
  files: z.array(snapshotFile).describe('The config and the locale files'),
  clone: cloneId,
  review: z
    .union([review, z.strictObject({ unreadable: text })])
    .describe('What people did on the proposal, or why that cannot be told'),
});

export type Snapshot = z.output<typeof snapshotSchema>;
export type SnapshotFile = z.output<typeof snapshotFile>;
export type StoredProposal = z.output<typeof proposalState>;

/** Whether the server needs a file's content. It reports the others without reading them. */
export const isReadable = (file: Pick<SnapshotFile, 'kind' | 'size'>, fileBytes: number): boolean =>
  !isLink(file) && file.size <= fileBytes;
