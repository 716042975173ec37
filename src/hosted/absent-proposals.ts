import { git } from '../git/run.ts';
import type { Store } from '../store/store.ts';
import { storedProposalBranch } from '../sync/proposal/name.ts';

/**
 * For a store that was restored into the repository `dir`. A new clone lacks the local proposal branch, and the next
 * pass would take that for a person's declining every edit on it. This way the pass writes the branch again.
 */
export async function forgetAbsentProposals(store: Store, dir: string): Promise<void> {
  for (const { id } of await store.projects()) {
    const project = store.project(id);
    for (const envState of await project.feeds()) {
      const branch = await storedProposalBranch(project, envState.branch);
      const { code } = await git(dir, ['show-ref', '--quiet', '--verify', `refs/heads/${branch}`], { allow: [1] });
      if (code !== 0) await project.apply({ put: { proposals: [{ branch, current: null, next: null }] } });
    }
  }
}
