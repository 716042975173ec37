import { proposalBase } from '../../catalog/config/proposal-branch.ts';
import { UserError } from '../../catalog/errors.ts';
import { ask } from '../../git/ask.ts';
import type { Comparison } from './compare.ts';
import type { Transfer } from './protocol.ts';
import type { TransferSession } from './session.ts';

/** Local and remote branches, without the remote's name. */
async function branches(root: string, filter: '--points-at' | '--contains'): Promise<string[]> {
  const refs = await ask(root, 'for-each-ref', '--format=%(refname)', filter, 'HEAD', 'refs/heads', 'refs/remotes');
  return refs.split('\n').flatMap((ref) => ref.replace(/^refs\/(?:heads|remotes\/[^/]+)\//, '') || []);
}

/** The proposal that is checked out: by its name, or at its head while its base lacks that commit. */
async function proposalAtHead({ workspace: { root, config }, past }: TransferSession) {
  const isProposal = (name: string) => proposalBase(name, config) !== undefined;
  if (past.branch && isProposal(past.branch)) return past.branch;
  const name = past.hasCommits ? (await branches(root, '--points-at')).find(isProposal) : undefined;
  if (!name) return undefined;
  const base = proposalBase(name, config);
  const bases = base ? [base] : ['HEAD', 'main', 'master', ...Object.keys(config.environments ?? {})];
  return (await branches(root, '--contains')).some((each) => bases.includes(each)) ? undefined : name;
}

/** What is pushed counts as a person's edit, and can be published. A proposal's drafts are not that until it is merged. */
export async function assertNotOnProposal(session: TransferSession): Promise<void> {
  const name = await proposalAtHead(session);
  if (!name) return;
  const base = proposalBase(name, session.workspace.config) || 'the branch that it is for';
  throw new UserError(
    'invalid_input',
    `This is a checkout of the proposal, ${name}, and push would make its unreviewed drafts your own edits. To fix a draft, commit to ${name}. To push other changes, switch to ${base}.`,
  );
}

const MESSAGE = "It is the proposal's unreviewed draft. Merge the proposal, or make it your own with keys set.";

/** Drafts reach the files in other ways too, as on a branch that was started from the proposal. */
export async function withoutProposed({ context }: TransferSession, comparison: Comparison, transfer: Transfer) {
  const { profile, hosted, differences } = comparison;
  if (!hosted?.fed || differences.length === 0) return comparison;
  const drafts = await context.project.proposed(profile);
  const own = differences.filter(({ key, local }) => {
    const isDraft = local !== null && drafts.get(key) === local;
    if (isDraft) transfer.skipped.push({ profile, key, reason: 'proposed', message: MESSAGE });
    return !isDraft;
  });
  return { ...comparison, differences: own };
}
