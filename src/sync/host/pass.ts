import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import { messageOf, UserError } from '../../catalog/errors.ts';
import type { Repository } from '../../git/repository.ts';
import { CHECK_NAMES } from '../../github/checks/check-run.ts';
import { blockedCheck } from '../../github/checks/release.ts';
import { isRateLimit } from '../../github/rate-limit.ts';
import { statusOf } from '../../github/repo.ts';
import type { PassReport } from '../../store/records.ts';
import { ON_A_BRANCH, type PassContext, type PassRequest, type ProposalSteps, runPassWith } from '../pass.ts';
import { ensureProposal } from '../proposal/proposal.ts';
import type { ProjectHost } from './host.ts';
import { type ProposalPull, renameProposal } from './pull.ts';
import { openReleaseCheck, type ReleaseCheck } from './release-check.ts';

/** A failure that trying again will not mend, such as a lacking permission. */
const needsAPerson = (error: unknown) =>
  !isRateLimit(error) && ([403, 422].includes(statusOf(error) ?? 0) || /not accessible/.test(messageOf(error)));

/** A pass on GitHub, with the branch's release check and its pull request. `wentLive` hears of a new commit's release. */
export async function runHostPass(
  host: ProjectHost & PassContext,
  opened: ProposalPull,
  request: PassRequest & { branch: string },
  wentLive: (commit: string) => Promise<void>,
) {
  const { project, env, signal } = host;
  const before = (await project.feeds()).find(({ branch }) => branch === request.branch)?.commit;
  const tellIfLive = async ({ commit, releases }: PassReport) => {
    if (before && commit && before !== commit && releases.length > 0) await wentLive(commit);
  };
  let pull = opened;
  let check: ReleaseCheck | undefined;
  let isOnlyCheckLeft = false;
  let verdict: Promise<void> | undefined;
  const steps: ProposalSteps<Repository> = {
    ...ON_A_BRANCH,
    async takeVerdict(report) {
      // Its failure is thrown once the release is made.
      verdict = pull.takeVerdict(report);
      await verdict.catch(() => undefined);
    },
    async announce({ envState, report }) {
      await tellIfLive(report);
      check = await openReleaseCheck(host, envState, report);
      // The check comes before the model's work. If it fails, the proposal goes on, and it is sent again after that.
      await check.send().catch(() => undefined);
    },
    async read(pass) {
      await verdict;
      const name = proposalBranch(request.branch, pass.envState.config);
      if (name !== pull.head) pull = await renameProposal(host, pull, pass, name);
      return pull.read(pass);
    },
    write: (pass, known) => ensureProposal(pass, known, pull.host),
    present: (pass) => pull.ensure(pass),
    async reportObstacles({ report }) {
      isOnlyCheckLeft = true;
      await check?.send(report.skipped);
    },
  };
  const repository: Repository = { ...host.repository, move: (...move) => pull.move(...move) };
  try {
    const report = await runPassWith({ project, repository, env, signal }, request, steps);
    if (request.reconcileOnly && !request.dryRun) await tellIfLive(report);
    return report;
  } catch (error) {
    const stopped = [{ reason: 'blocked', message: messageOf(error) }];
    // A check that cannot be sent does not stop the proposal.
    if (needsAPerson(error) && !isOnlyCheckLeft) await check?.send(stopped).catch(() => undefined);
    const isMisconfigured = error instanceof UserError && error.code === 'invalid_config';
    const commit = isMisconfigured && !request.dryRun && (await host.repository.heads()).branches.get(request.branch);
    if (commit) await host.checks.ensure(CHECK_NAMES.release, commit, blockedCheck('failure', messageOf(error)));
    throw error;
  }
}
