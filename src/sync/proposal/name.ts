import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import type { ProjectStore } from '../../store/store.ts';

/** The name of a branch's proposal, by the config that its last pass read. */
export async function storedProposalBranch(project: ProjectStore, branch: string): Promise<string> {
  const fed = (await project.feeds()).find((each) => each.branch === branch);
  return proposalBranch(branch, fed && (await project.envState(fed.environment))?.config);
}
