import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import { isShallow } from '../../git/ask.ts';
import type { LocalRepository } from '../../git/local.ts';
import type { PassReport } from '../../store/records.ts';
import { ON_A_BRANCH, type PassContext, type PassRequest, type ProposalSteps, runPassWith } from '../pass.ts';
import { UnreadableFile } from '../proposal/values.ts';
import { takeFormerProposal } from './former-proposal.ts';

type LocalContext = PassContext<LocalRepository>;

const STEPS: ProposalSteps<LocalRepository> = {
  ...ON_A_BRANCH,
  usualBranch: ({ current }) => current,
  /** Without the commit that a proposal starts from, all that the base has changed since would look like its work. */
  async read(pass, head) {
    const { project, repository, envState } = pass;
    const branch = proposalBranch(envState.branch, envState.config);
    const known = (await project.proposal(branch))?.current;
    const isOurs = known?.commit === head && !known?.shared;
    if (head && !isOurs && (await isShallow(repository.dir)) && !(await repository.mergeBase(head, envState.commit))) {
      throw new UnreadableFile(
        `This clone is too shallow to show where ${branch} parts from ${envState.branch}, so the proposal is left as it is. Run git fetch --unshallow.`,
      );
    }
    await takeFormerProposal(pass);
    return ON_A_BRANCH.read(pass, head);
  },
};

/** A pass on a repository's own store. Unless the request names a branch, it is for the one that is checked out. */
export function runLocalPass(context: LocalContext, request: PassRequest = {}): Promise<PassReport> {
  return runPassWith(context, request, STEPS);
}
