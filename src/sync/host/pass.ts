import { messageOf, UserError } from '../../catalog/errors.ts';
import type { Repository } from '../../git/repository.ts';
import { CHECK_NAMES } from '../../github/checks/check-run.ts';
import { blockedCheck } from '../../github/checks/release.ts';
import { ON_A_BRANCH, type PassContext, type PassRequest, type ProposalSteps, runPassWith } from '../pass.ts';
import type { ProjectHost } from './host.ts';
import type { ProposalPull } from './pull.ts';
import { reportReleases } from './release-check.ts';

/** A pass on GitHub, with the branch's release check and its pull request. `wentLive` hears of a new commit's release. */
export async function runHostPass(
  host: ProjectHost & PassContext,
  pull: ProposalPull,
  request: PassRequest & { branch: string },
  wentLive: (commit: string) => Promise<void>,
) {
  const { project, env, signal } = host;
  const before = (await project.feeds()).find(({ branch }) => branch === request.branch)?.commit;
  let checked: Promise<void> | undefined;
  const steps: ProposalSteps<Repository> = {
    ...ON_A_BRANCH,
    takeVerdict: pull.takeVerdict,
    async announce({ envState, report }) {
      if (before && before !== envState.commit && report.releases.length > 0) await wentLive(envState.commit);
      // The check comes before the model's work, but its failure does not hold up the proposal.
      checked = reportReleases(host, envState, report);
      await checked.catch(() => undefined);
    },
    async present(pass) {
      await pull.ensure(pass);
      await checked;
    },
  };
  try {
    return await runPassWith({ project, repository: pull.repository, env, signal }, request, steps);
  } catch (error) {
    const isMisconfigured = error instanceof UserError && error.code === 'invalid_config';
    const commit = isMisconfigured && !request.dryRun && (await host.repository.heads()).branches.get(request.branch);
    if (commit) await host.checks.ensure(CHECK_NAMES.release, commit, blockedCheck('failure', messageOf(error)));
    throw error;
  }
}
