import type { ManagedPull } from '../../github/pull-request.ts';
import type { PassReport } from '../../store/records.ts';
import { takeRecentMerge } from '../proposal/leftovers.ts';
import { observe, settledState } from '../proposal/observe.ts';
import { baseOf, readProposal } from '../proposal/proposal.ts';
import { UnreadableFile } from '../proposal/values.ts';
import { loadSources } from '../sources.ts';
import { transact } from '../work/unit-of-work.ts';
import type { ProjectHost } from './host.ts';

/**
 * Takes in a pull request that a person merged or closed, before the pass reads the branch that it went into: their
 * last commits count, though its own branch may be gone, and closing it becomes a deletion of that branch.
 * `left` is the commit that LocaleOps last moved the branch away from.
 */
export async function takeVerdict(
  host: ProjectHost,
  managed: ManagedPull,
  left: string | undefined,
  report: PassReport,
) {
  const { project, repository, limits } = host;
  const { head: branch, latest: pull } = managed;
  const fed = (await project.feeds()).find(({ branch }) => branch === report.branch);
  const envState = fed && (await project.envState(fed.environment));
  if (!envState || !pull) return;
  const context = { project, repository, envState, sources: await loadSources(project, envState), limits, report };
  const base = baseOf(context);
  await host.clone.fetchCommits([pull.commit]);
  const head = (await repository.heads()).branches.get(branch);
  const known = await settledState(base, await project.proposal(branch), head);
  // It ended while a pass was under way, which then added lines that nobody has seen.
  const wasOvertaken = left === pull.commit && known?.commit !== pull.commit;
  const isLeftOver =
    pull.state === 'declined' && head && (head === pull.commit || (wasOvertaken && head === known?.commit));

  // Closing a pull request is a verdict even just after a merge, which a mere deletion is not.
  if (isLeftOver)
    await transact(project, { author: 'localeops' }, (work) => takeRecentMerge(work, envState.environment));
  if (isLeftOver) await managed.clearBranch(repository, head);
  try {
    if (!wasOvertaken) await readProposal(context, pull.commit, branch);
    else if (known && (isLeftOver || !head)) {
      const { state } = await observe(base, null, pull.commit);
      await project.apply({ put: { proposals: [{ branch, current: state, next: null }] } });
    }
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    report.skipped.push({ reason: 'unreadable', message: error.message });
  }
}
