import { proposalBranch } from '../catalog/config/proposal-branch.ts';
import type { Config } from '../catalog/config/types.ts';
import { bindingRules, nameObstacle, ruleObstacle } from '../github/obstacles.ts';
import { type GitHubRepo, ifFound } from '../github/repo.ts';
import { type Diagnosis, verdicts } from './diagnosis.ts';

const { ok, error } = verdicts('branch');

/** The branches whose names could be in this one's way: those that start with its first part. */
async function relatedBranches({ octokit, owner, repo }: GitHubRepo, branch: string): Promise<string[]> {
  const request = { owner, repo, ref: `heads/${branch.split('/')[0]}` };
  const refs = await ifFound(octokit.request('GET /repos/{owner}/{repo}/git/matching-refs/{ref}', request));
  return (refs ?? []).map(({ ref }) => ref.slice('refs/heads/'.length));
}

/** Whether the proposal into `base` can be created and moved. */
export async function diagnoseBranch(github: GitHubRepo, base: string, config: Config | undefined): Promise<Diagnosis> {
  const branch = proposalBranch(base, config);
  const place = `${github.owner}/${github.repo}`;
  const rules = await bindingRules(github, branch);
  const obstacles = [nameObstacle(branch, await relatedBranches(github, branch)), ruleObstacle(branch, rules)];
  if (obstacles.some(Boolean)) return error(`${place}: ${obstacles.filter(Boolean).join(' ')}`);
  const isKept = rules.some(({ type }) => type === 'deletion' || type === 'non_fast_forward');
  const remark = isKept ? ' Force-pushes or deletions are refused there, so it goes on with ordinary commits.' : '';
  return ok(`${place}: no ruleset or other branch stops ${branch}.${remark}`);
}
