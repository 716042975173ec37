import { proposalBranch, proposalNameFault } from '../../catalog/config/proposal-branch.ts';
import { UserError } from '../../catalog/errors.ts';
import { gitHistory } from '../../git/history.ts';
import { gitObjects, treeIdIn } from '../../git/objects.ts';
import type { CheckoutRemote } from '../../git/remote.ts';
import { seenFrom } from '../../git/subfolder.ts';
import { ManagedPull } from '../../github/pull-request.ts';
import type { GitHubRepo } from '../../github/repo.ts';
import { githubTarget } from '../../github/target.ts';
import { configAt } from '../branch-config.ts';
import { proposalHost } from './proposal-host.ts';

export type HostCheckout = Awaited<ReturnType<typeof hostCheckout>>;

/** A workflow's checkout, and a branch with its proposal as GitHub has them. */
export async function hostCheckout(
  github: GitHubRepo,
  remote: CheckoutRemote,
  { dir, folder, branch }: { dir: string; folder: string; branch: string },
) {
  const objects = gitObjects(dir);
  const repository = seenFrom(folder, {
    ...objects,
    ...gitHistory(remote.place),
    ...githubTarget(github, { ...objects, place: remote.place, treeId: (commit) => treeIdIn(remote.place, commit) }),
  });

  const { defaultBranch, branches: found } = await remote.heads([branch]);
  const tip = found.get(branch);
  if (tip) await remote.fetchWith(tip, []);
  // A config that cannot be read is for the pass to report.
  const config = tip ? await configAt(repository, tip, branch).catch(() => undefined) : undefined;
  const followed = Object.keys(config?.environments ?? {});
  const fault = proposalNameFault(branch, config, [defaultBranch, ...followed].filter(Boolean));
  if (fault) throw new UserError('invalid_config', fault);
  const pull = new ManagedPull(github, proposalBranch(branch, config), branch);
  const folders = pull.head.split('/').map((_, at, parts) => parts.slice(0, at + 1).join('/'));
  const host = proposalHost(pull, async () => (await remote.heads([...folders, `${pull.head}/*`])).branches.keys());

  /**
   * The present heads, not the run's own commit, so that a late run does what a new one would. A branch whose pull
   * request has ended counts as gone, and its head is `leftOver`.
   */
  async function look() {
    await pull.find();
    const { branches } = await remote.heads([branch, pull.head]);
    const head = branches.get(pull.head);
    const leftOver = pull.endedAt(head) ? head : undefined;
    pull.leftOver = leftOver;
    return { commit: branches.get(branch), proposal: leftOver ? undefined : head, leftOver };
  }

  /** The heads for a server's pass, fetched. A merged branch is read once more, for what reviewers did on it. */
  async function headsForUpload(isDryRun: boolean, hasProposal: boolean) {
    const { commit, proposal, leftOver } = await look();
    if (!commit) return { late: `The branch ${branch} is gone, so nothing was synced.` };
    const head = pull.latest?.state === 'merged' && hasProposal ? (proposal ?? leftOver) : proposal;
    await remote.fetchWith(commit, [head ?? leftOver ?? []].flat());
    if (head) pull.leftOver = undefined;
    // Once the server knows of its end, a branch that is there again was restored, and may yet be reopened.
    if (leftOver && !head && hasProposal && !isDryRun) await pull.clearBranch(repository, leftOver);
    return { commit, proposal: head };
  }

  /** The same, but where GitHub's API fails, the branch can still be released. `failed` hears of that. */
  async function lookForUpload(isDryRun: boolean, hasProposal: boolean, failed: (error: unknown) => void) {
    try {
      return await headsForUpload(isDryRun, hasProposal);
    } catch (error) {
      const commit = error instanceof UserError ? undefined : (await remote.heads([branch])).branches.get(branch);
      if (!commit) throw error;
      await remote.fetchWith(commit, []);
      failed(error);
      return { commit, unreadable: 'GitHub did not say what became of the pull request, so it is left as it is.' };
    }
  }

  return { dir, folder, branch, defaultBranch, remote, repository, pull, host, look, lookForUpload };
}
