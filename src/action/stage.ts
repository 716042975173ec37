import { UserError } from '../catalog/errors.ts';
import { gitHistory } from '../git/history.ts';
import { gitObjects } from '../git/objects.ts';
import { proposalBranch } from '../git/repository.ts';
import { locateProject, seenFrom } from '../git/subfolder.ts';
import { compareUrl, type ProposalSummary, proposalBody, proposalTitle } from '../github/body.ts';
import { ensurePullRequest, findPullRequest, type PullRequest } from '../github/pull-request.ts';
import { githubTarget } from '../github/target.ts';
import { openGitHub, repositoryOf } from './github.ts';
import type { Inputs } from './inputs.ts';
import { openRemote } from './remote.ts';

export const NO_BRANCH =
  'This run is for no branch, so there is nothing to propose. Run it on push, by hand or on a schedule.';

export type Stage = Awaited<ReturnType<typeof openStage>>;

/** The checkout, and a branch with its proposal as GitHub has them. */
export async function openStage(inputs: Inputs, branch: string) {
  const { top: dir, folder } = await locateProject(inputs.dir);
  const github = openGitHub(inputs);
  const remote = openRemote(inputs, dir);
  const head = proposalBranch(branch);
  const repository = seenFrom(folder, {
    ...gitObjects(dir),
    ...gitHistory(remote.place),
    ...githubTarget(github, remote.place),
  });

  return {
    dir,
    folder,
    github,
    remote,
    repository,

    /**
     * The present heads, not the run's own commit, so that a late run does what a new one would. A branch whose pull
     * request has ended counts as gone: `ended` is its head, for `clear`.
     */
    async look() {
      const pull = await findPullRequest(github, head, branch);
      const { defaultBranch, branches } = await remote.heads([branch, head]);
      const present = branches.get(head);
      const ended = pull && pull.state !== 'open' && pull.commit === present ? present : undefined;
      return { defaultBranch, commit: branches.get(branch), proposal: ended ? undefined : present, ended, pull };
    },

    /** Its commits stay in the pull request. */
    async clear(ended: string | undefined): Promise<void> {
      if (!ended || (await repository.move(head, ended, undefined)) === 'moved') return;
      throw new UserError('conflict', `Someone pushed to ${head} during this run. Run it again.`);
    },

    /** Opens or updates the pull request, or without a summary closes it as obsolete. */
    present(summary: Omit<ProposalSummary, 'restUrl'> | undefined, found: PullRequest | undefined) {
      const restUrl = compareUrl(repositoryOf(inputs.env).url, branch, head);
      const text = summary && { title: proposalTitle(branch), body: proposalBody({ ...summary, restUrl }) };
      return ensurePullRequest(github, { head, base: branch, text }, found);
    },
  };
}

export const footerFor = (again: string): string =>
  `To change a value, commit to this branch. To decline one, remove its line; to decline all, close this pull request. ${again}`;
