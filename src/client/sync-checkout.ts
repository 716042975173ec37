import { proposalBranch } from '../catalog/config/proposal-branch.ts';
import { UserError } from '../catalog/errors.ts';
import { type Env, limitsFrom } from '../catalog/limits.ts';
import type { Clone } from '../git/subfolder.ts';
import type { Client } from '../operations/client.ts';
import { sync } from '../operations/hosted/sync.ts';
import { getUploads, recordProposal } from '../operations/hosted/uploads.ts';
import type { BranchState, PassReport } from '../store/records.ts';
import type { ProposalHost } from '../sync/proposal/host.ts';
import { observe, settledState } from '../sync/proposal/observe.ts';
import type { Base, WantedLine } from '../sync/proposal/types.ts';
import { UnreadableFile } from '../sync/proposal/values.ts';
import { writeBranch } from '../sync/proposal/write.ts';
import { blankReport } from '../sync/report.ts';
import { type CommitFiles, openCommit } from '../sync/upload/commit-files.ts';
import type { Snapshot, StoredProposal } from '../sync/upload/protocol.ts';
import { uploadMissing } from './sync-upload.ts';

/** A branch in a client's repository. */
export interface Checkout {
  repository: Clone;
  branch: string;
  /** For a proposal that is a local branch, a name that stays with the clone. */
  clone?: string;
  /** For a proposal that has a pull request. */
  host?: ProposalHost;
  /** Undefined when the client cannot tell. The one on record is then taken, or else this branch. */
  defaultBranch: string | undefined;
  /**
   * The present heads, or why this client is behind `applied`, the commit that the server has. It is called after the
   * server was asked, so heads that come from the remote are never older than that. `hasProposal` is whether the
   * server knows of one. With `unreadable`, the branch is released and its proposal is left as it is.
   */
  look(
    applied: string | null,
    hasProposal: boolean,
  ): Promise<{ commit: string; proposal?: string; unreadable?: string } | { late: string }>;
}

export interface SyncRequest {
  confirm?: boolean;
  dryRun?: boolean;
  draft?: boolean;
}

export interface Synced {
  report: PassReport;
  /** What the proposal was made from, unless it was left alone. */
  made?: { files: CommitFiles; wanted: readonly WantedLine[]; state: BranchState | null };
}

const ATTEMPTS = 5;
const MOST_SKIPS = 100;

const passedOver = (branch: string, applied: string | null, reason: string, message: string): Synced => ({
  report: { ...blankReport(branch, null), applied, skipped: [{ reason, message }] },
});

async function reviewOf(base: Base, stored: StoredProposal, head: string | undefined): Promise<Snapshot['review']> {
  try {
    return await observe(base, await settledState(base, stored, head), head);
  } catch (error) {
    if (error instanceof UnreadableFile) return { unreadable: error.message };
    throw error;
  }
}

async function propose(
  client: Client,
  { repository: target, branch, clone, host }: Checkout,
  { files, wanted, state: known }: Required<Synced>['made'],
  report: PassReport,
): Promise<Synced> {
  let from = known?.commit ?? null;
  const save = async (current: BranchState | null, next: BranchState | null = null) => {
    const skipped = current?.skipped.slice(0, MOST_SKIPS);
    await client.call(recordProposal, { branch, clone, from, current, next, skipped });
    from = current?.commit ?? null;
  };
  try {
    const destination = { target, branch: proposalBranch(branch, files.config), host, save };
    const { state, proposal, skipped } = await writeBranch(files.base, destination, known, wanted);
    return {
      report: { ...report, proposal, skipped: [...report.skipped, ...skipped] },
      made: { files, wanted, state },
    };
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    return { report: { ...report, skipped: [...report.skipped, { reason: 'unreadable', message: error.message }] } };
  }
}

async function attempt(client: Client, checkout: Checkout, request: SyncRequest, env: Env): Promise<Synced> {
  const { repository, branch, clone } = checkout;
  const server = await client.call(getUploads, { branch, clone });
  if (server.hasRepository) return { report: await client.call(sync, { ...request, branch }) };
  const defaultBranch = checkout.defaultBranch ?? server.defaultBranch ?? branch;
  if (branch !== defaultBranch && server.defaultBranch && !server.branches.includes(branch)) {
    const message = `${branch} feeds no environment, so nothing was synced. To change that, add it to environments in ${defaultBranch}'s localeops.yml.`;
    return passedOver(branch, null, 'no-environment', message);
  }
  const heads = await checkout.look(server.applied, Boolean(server.proposal.current ?? server.proposal.next));
  if ('late' in heads) return passedOver(branch, server.applied, 'late', heads.late);

  const { commit } = heads;
  const files = await openCommit(repository, { branch, commit }, limitsFrom(env));
  // When proposal.branch changes, the state on record is another branch's, and this one's absence declines nothing.
  const isRenamed =
    server.proposalBranch !== undefined && server.proposalBranch !== proposalBranch(branch, files.config);
  const stored = isRenamed ? { current: null, next: null } : server.proposal;
  const { unreadable } = heads;
  const review = unreadable ? { unreadable } : await reviewOf(files.base, stored, heads.proposal);
  await uploadMissing(client, repository, files.listed, server);
  const snapshot = { after: server.position, defaultBranch, commit, files: files.listed, clone, review };
  const { wanted, ...report } = await client.call(sync, { ...request, branch, snapshot });
  if (!wanted || 'unreadable' in review) return { report };
  return propose(client, checkout, { files, wanted, state: review.state }, report);
}

/**
 * Runs a pass for a server that has no repository of its own: uploads what it lacks, tells it what people did on the
 * proposal, and writes the proposal from its answer. When another client comes in between, it starts again.
 */
export async function syncCheckout(client: Client, checkout: Checkout, request: SyncRequest, env: Env) {
  for (let tried = 1; ; tried++) {
    try {
      return await attempt(client, checkout, request, env);
    } catch (error) {
      if (!(error instanceof UserError && error.code === 'conflict') || tried === ATTEMPTS) throw error;
    }
  }
}
