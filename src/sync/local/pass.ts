import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import { isShallow } from '../../git/ask.ts';
import type { LocalRepository } from '../../git/local.ts';
import type { PassReport } from '../../store/records.ts';
import { environmentsOf } from '../branch-config.ts';
import { ON_A_BRANCH, type PassContext, type PassRequest, type ProposalSteps, runPassWith } from '../pass.ts';
import { UnreadableFile } from '../proposal/values.ts';
import { transact } from '../work/unit-of-work.ts';
import { carryEdits } from './carry.ts';
import { OWN, ownEnvironments } from './checkouts.ts';

type LocalContext = PassContext<LocalRepository>;

const STEPS: ProposalSteps<LocalRepository> = {
  ...ON_A_BRANCH,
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
    return ON_A_BRANCH.read(pass, head);
  },
};

/** Once a branch that had an environment of its own feeds another, its pending edits follow it there. */
async function leaveOwnEnvironment(context: LocalContext, branch: string): Promise<PassReport | undefined> {
  const { project, repository } = context;
  const from = (await ownEnvironments(project)).get(branch);
  const to = from && (await environmentsOf(repository, await repository.heads()).catch(() => undefined))?.get(branch);
  if (!from || !to || from === to) return undefined;
  const report = await runPassWith(context, { branch, reconcileOnly: true }, STEPS);
  await transact(project, { author: 'localeops' }, async (work) => {
    const own = await ownEnvironments(project);
    if (!own.delete(branch)) return;
    await carryEdits(work, from, to, report.commit ?? '');
    work.put('notes', { name: OWN, value: [...own], expiresAt: null });
  });
  return report;
}

/** A pass on a repository's own store. Unless the request names a branch, it is for the one that is checked out. */
export async function runLocalPass(context: LocalContext, request: PassRequest = {}): Promise<PassReport> {
  const heads = await context.repository.heads();
  const branch = request.branch ?? heads.current ?? heads.defaultBranch;
  const first = request.dryRun ? undefined : await leaveOwnEnvironment(context, branch);
  const report = await runPassWith(context, { ...request, branch }, STEPS);
  if (!first) return report;
  for (const count of ['created', 'updated', 'deleted', 'conflicts'] as const) report[count] += first[count];
  return { ...report, releases: [...first.releases, ...report.releases] };
}
