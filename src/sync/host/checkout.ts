import { gitHistory } from '../../git/history.ts';
import { gitObjects } from '../../git/objects.ts';
import type { CheckoutRemote } from '../../git/remote.ts';
import { proposalBranch } from '../../git/repository.ts';
import { seenFrom } from '../../git/subfolder.ts';
import { ManagedPull } from '../../github/pull-request.ts';
import type { GitHubRepo } from '../../github/repo.ts';
import { githubTarget } from '../../github/target.ts';

export type HostCheckout = ReturnType<typeof hostCheckout>;

/** A workflow's checkout, and a branch with its proposal as GitHub has them. */
export function hostCheckout(
  github: GitHubRepo,
  remote: CheckoutRemote,
  { dir, folder, branch }: { dir: string; folder: string; branch: string },
) {
  const pull = new ManagedPull(github, proposalBranch(branch), branch);
  const repository = seenFrom(folder, {
    ...gitObjects(dir),
    ...gitHistory(remote.place),
    ...githubTarget(github, remote.place),
  });

  /**
   * The present heads, not the run's own commit, so that a late run does what a new one would. A branch whose pull
   * request has ended counts as gone, and its head is `leftOver`.
   */
  async function look() {
    await pull.find();
    const { branches } = await remote.heads([branch, pull.head]);
    const head = branches.get(pull.head);
    const leftOver = pull.endedAt(head) ? head : undefined;
    return { commit: branches.get(branch), proposal: leftOver ? undefined : head, leftOver };
  }

  /** The heads for a server's pass, fetched. A merged branch is read once more, for what reviewers did on it. */
  async function lookForUpload(isDryRun: boolean) {
    const { commit, proposal, leftOver } = await look();
    if (!commit) return { late: `The branch ${branch} is gone, so nothing was synced.` };
    const head = pull.latest?.state === 'merged' ? (proposal ?? leftOver) : proposal;
    await remote.fetchWith(commit, head ? [head] : []);
    if (leftOver && !head && !isDryRun) await pull.clearBranch(repository, leftOver);
    return { commit, proposal: head };
  }

  return { dir, folder, branch, remote, repository, pull, look, lookForUpload };
}
