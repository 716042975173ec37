import { UserError } from '../../catalog/errors.ts';
import { proposalBranch } from '../../git/repository.ts';
import type { PullRequest } from '../../github/pull-request.ts';
import type { PassReport } from '../../store/records.ts';
import { observe, settledState } from '../../sync/proposal/observe.ts';
import { baseOf, readProposal } from '../../sync/proposal/proposal.ts';
import { UnreadableFile } from '../../sync/proposal/values.ts';
import { loadSources } from '../../sync/sources.ts';
import type { ProjectJobContext } from '../work/job-context.ts';

/**
 * Takes in a pull request that a person merged or closed, before the pass reads the branch that it went into: their
 * last commits count, though its own branch may be gone, and closing it becomes a deletion of that branch.
 * `left` is the commit that LocaleOps last moved the branch away from.
 */
export async function takeVerdict(
  jobContext: ProjectJobContext,
  pull: PullRequest,
  left: string | undefined,
  report: PassReport,
) {
  const { project, repository, limits } = jobContext;
  const fed = (await project.feeds()).find(({ branch }) => branch === report.branch);
  const envState = fed && (await project.envState(fed.environment));
  if (!envState) return;
  const branch = proposalBranch(envState.branch);
  const context = { project, repository, envState, sources: await loadSources(project, envState), limits, report };
  const base = baseOf(context);
  await jobContext.clone.fetchCommits([pull.commit]);
  const head = (await repository.heads()).branches.get(branch);
  const known = await settledState(base, await project.proposal(branch), head);
  // It ended while a pass was under way, which then added lines that nobody has seen.
  const wasOvertaken = left === pull.commit && known?.commit !== pull.commit;
  const isLeftOver =
    pull.state === 'declined' && head && (head === pull.commit || (wasOvertaken && head === known?.commit));

  if (isLeftOver && (await repository.move(branch, head, undefined)) !== 'moved') {
    throw new UserError('failed', `Someone pushed to ${branch} while its closed pull request was taken in.`);
  }
  try {
    if (!wasOvertaken) await readProposal(context, pull.commit);
    else if (known && (isLeftOver || !head)) {
      const { state } = await observe(base, null, pull.commit);
      await project.apply({ put: { proposals: [{ branch, current: state, next: null }] } });
    }
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    report.skipped.push({ reason: 'unreadable', message: error.message });
  }
}
