import { z } from 'zod';
import { assertMayFeed } from '../../access/caller.ts';
import { limitsFrom } from '../../catalog/limits.ts';
import { branchName, cloneId, objectId, proposalState, skip } from '../../sync/upload/protocol.ts';
import { storeUploads } from '../../sync/upload/source.ts';
import { saveProposal, uploadStatusOf } from '../../sync/upload/state.ts';
import { operation } from './operation.ts';

export const getUploads = operation({
  name: 'get-uploads',
  summary: 'Say what the server has of a branch, for a client that is about to sync a snapshot of it.',
  scope: 'read',
  route: { method: 'GET', path: '/v1/uploads' },
  input: z.strictObject({ branch: branchName, clone: cloneId }),
  output: z.object({
    hasRepository: z.boolean().describe('The server reads the repository itself, and takes no snapshot'),
    defaultBranch: z.string().nullable(),
    branches: z.array(z.string()).describe('Those that feed an environment'),
    applied: z.string().nullable().describe("The branch's commit at its last sync"),
    position: z.string().describe("For the snapshot's after"),
    proposal: proposalState,
    proposalBranch: z.string().optional().describe('The branch that proposal is the state of'),
    blobs: z.array(z.string()).describe('The files that need no upload'),
    fileBytes: z.int().describe('Larger files are listed in the snapshot, but not uploaded'),
  }),
  async run({ project, loop, env }, owner) {
    const { main, ...status } = await uploadStatusOf(project, owner);
    return {
      ...status,
      hasRepository: loop !== undefined,
      defaultBranch: main?.branch ?? null,
      branches: main?.environments.map(({ branch }) => branch) ?? [],
      blobs: await project.uploadIds(),
      fileBytes: limitsFrom(env).fileBytes,
    };
  },
});

export const uploadFiles = operation({
  name: 'upload-files',
  summary: "Store files for a snapshot, each under Git's id for it. A sync drops those that nothing uses.",
  scope: 'write',
  route: { method: 'POST', path: '/v1/uploads' },
  idempotent: true,
  input: z.strictObject({
    files: z.array(z.strictObject({ blob: objectId, content: z.string().describe('In Base64') })).max(1000),
  }),
  output: z.object({ stored: z.int() }),
  async run({ project, env }, { files }) {
    await storeUploads(project, files, limitsFrom(env));
    return { stored: files.length };
  },
});

export const recordProposal = operation({
  name: 'record-proposal',
  summary: 'Keep the state of a proposal that a client writes after syncing a snapshot.',
  scope: 'write',
  route: { method: 'POST', path: '/v1/uploads/proposal', isLarge: true },
  idempotent: true,
  input: z.strictObject({
    branch: branchName,
    clone: cloneId,
    from: objectId.nullable().describe("The proposal's commit that the client started from"),
    ...proposalState.shape,
    skipped: z.array(skip).max(100).optional().describe('For the record of the pass'),
  }),
  output: z.object({ recorded: z.literal(true) }),
  async run(context, { branch, clone, ...record }) {
    assertMayFeed(context, branch);
    await context.project.lock('write', () => saveProposal(context.project, { branch, clone }, record));
    return { recorded: true as const };
  },
});
