import { CHECK_NAMES } from '../../github/checks/check-run.ts';
import type { RepositoryTask } from '../jobs.ts';
import type { JobContext } from './job-context.ts';

/** GitHub keeps each group on a branch, named for the queue's branch, a pull request and the commit it is built on. */
const GROUP_BRANCH = /^gh-readonly-queue\/(.+)\/pr-\d+-([0-9a-f]{40,64})$/;

/** The merge groups that have no check yet. Finding them costs no API request. */
export async function missedMergeGroups({ repository, checks }: JobContext): Promise<RepositoryTask[]> {
  const missed: RepositoryTask[] = [];
  for (const [name, head] of (await repository.heads()).branches) {
    const [, branch, base] = GROUP_BRANCH.exec(name) ?? [];
    if (branch && base && (await checks.basisOf(CHECK_NAMES.change, head)) !== branch) {
      missed.push({ kind: 'merge-group', base, head, branch });
    }
  }
  return missed;
}
