import { proposalBranch, proposalNameFault } from '../catalog/config/proposal-branch.ts';
import { messageOf, UserError } from '../catalog/errors.ts';
import { type Env, limitsFrom } from '../catalog/limits.ts';
import type { Branches, Heads, Repository } from '../git/repository.ts';
import type { Tree } from '../git/snapshot.ts';
import type { BranchState, PassReport, ProposalLine } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { branchConfig, environmentsOf, headOf } from './branch-config.ts';
import { carryWork, noteLeftEnvironments } from './carry.ts';
import { draftGaps } from './draft/automatic.ts';
import { forecastDrafts } from './draft/forecast.ts';
import { untilOvertaken } from './draft/give-way.ts';
import { asIfApplied } from './draft/reads.ts';
import { settleProposed } from './flags/proposed.ts';
import { releaseFlags } from './flags/release.ts';
import { dropUnfedEnvironments } from './preview.ts';
import { isAncestor } from './proposal/authorship.ts';
import { droppedLines, ensureProposal, type ProposalContext, readProposal } from './proposal/proposal.ts';
import { type Base, layoutFor } from './proposal/types.ts';
import { UnreadableFile } from './proposal/values.ts';
import { followLateFixes } from './reconcile/late-fixes.ts';
import { reconcile, type Target } from './reconcile/reconcile.ts';
import { abridge, blankReport, recordPass } from './report.ts';
import { loadSources } from './sources.ts';
import { rehearse, transact } from './work/unit-of-work.ts';

export interface PassContext<Source extends Branches = Repository> {
  project: ProjectStore;
  repository: Source;
  env: Env;
  /** Stops model requests. The rest of the pass still runs. */
  signal?: AbortSignal;
}

export interface PassRequest {
  /** The default branch, unless given. */
  branch?: string;
  /** Lets through the removals that the last pass held. */
  confirm?: boolean;
  dryRun?: boolean;
  /** False leaves gaps as they are, so that no provider is called and only people's edits are added. */
  draft?: boolean;
  /** Catches up with Git and releases, but neither drafts nor touches the proposal. */
  reconcileOnly?: boolean;
}

function listingOnce<Source extends Branches>(repository: Source): Source {
  const trees = new Map<string, Promise<Tree>>();
  return {
    ...repository,
    tree(commit: string) {
      const tree = trees.get(commit) ?? repository.tree(commit);
      trees.set(commit, tree);
      return tree;
    },
  };
}

type Reconciled<Source extends Branches> = PassContext<Source> & Omit<ProposalContext, 'repository'>;

/** The steps that depend on where the proposal is kept: in a repository, on GitHub, or in a client's clone. */
export interface ProposalSteps<Source extends Branches> {
  /** The branch that a request means when it names none, where that is not the default one. */
  usualBranch?(heads: Heads): string | undefined;
  /** Takes in a pull request that has ended. */
  takeVerdict?(report: PassReport): Promise<void>;
  /** The lines that people have ended, so that reconciling does not take their corrections for conflicts. */
  dropped(
    context: PassContext<Source>,
    base: Omit<Base, 'repository'>,
    branch: string,
    head?: string,
  ): Promise<ProposalLine[]>;
  /** Absent where the branch's history is not at hand. */
  isAncestor?(context: PassContext<Source>, older: string, newer: string): Promise<boolean>;
  /** Whether a branch is there at this moment. */
  hasBranch?(context: PassContext<Source>, branch: string): Promise<boolean>;
  /** Tells the host what was released. */
  announce?(pass: Reconciled<Source>): Promise<void>;
  /** Takes in what people did on the proposal's branch. */
  read(pass: Reconciled<Source>, head: string | undefined): Promise<BranchState | null>;
  /** Whether the base has moved on, so that drafting should give way to the next pass. */
  isOvertaken(pass: Reconciled<Source>): Promise<boolean>;
  write(pass: Reconciled<Source>, known: BranchState | null): Promise<void>;
  /** Brings the pull request into line with the branch. */
  present?(pass: Reconciled<Source>): Promise<void>;
  /** Tells the host what stops the proposal. */
  reportObstacles?(pass: Reconciled<Source>): Promise<void>;
}

export const ON_A_BRANCH: ProposalSteps<Repository> = {
  dropped: ({ project, repository }, base, branch, head) =>
    droppedLines(project, { ...base, repository }, branch, head),
  isAncestor,
  hasBranch: async ({ repository }, branch) => (await repository.latest(branch)) !== undefined,
  read: readProposal,
  isOvertaken: async ({ repository, envState }) => (await repository.latest(envState.branch)) !== envState.commit,
  write: ensureProposal,
};

async function runPhases<Source extends Branches>(
  context: PassContext<Source>,
  steps: ProposalSteps<Source>,
  { dryRun, reconcileOnly, confirm = false, draft = true }: PassRequest,
  heads: Heads,
  report: PassReport,
): Promise<void> {
  const { project, repository } = context;
  const { branch } = report;

  // 1. Read the branch's head and its config.
  const environments = await environmentsOf(repository, heads);
  const environment = environments.get(branch);
  if (!environment) {
    const message = `The branch ${branch} feeds no environment. Add it to environments in ${heads.defaultBranch}'s localeops.yml.`;
    throw new UserError('invalid_input', message);
  }
  report.environment = environment;
  const commit = headOf(heads, branch);
  const config = await branchConfig(repository, heads, branch);
  const limits = limitsFrom(context.env);
  if (!dryRun) await steps.takeVerdict?.(report);
  const proposal = proposalBranch(branch, config);
  const head = heads.branches.get(proposal);
  const dropped: Target['dropped'] = (mapping, sources) =>
    steps.dropped(context, { commit, limits, ...layoutFor(mapping, sources) }, proposal, head);

  // 2. Reconcile, and 3. release, in one transaction.
  const apply = dryRun ? rehearse : transact;
  const { envState, tally, unapplied } = await apply(project, { author: 'git', commit }, async (work) => {
    await noteLeftEnvironments(work, environments);
    await dropUnfedEnvironments(work, new Set(environments.values()));
    const reconciled = await reconcile(work, repository, {
      environment,
      branch,
      commit,
      config,
      limits,
      confirm,
      dropped,
      descendsFrom: async (older) => steps.isAncestor?.(context, older, commit) ?? true,
    });
    return { ...reconciled, unapplied: dryRun ? await work.finish() : undefined };
  });
  const [conflicts, declined] = [report.conflicts + tally.conflicts, report.declined + tally.declined];
  Object.assign(report, tally, { conflicts, declined, errors: envState.errors, held: envState.held });
  if (!dryRun) await carryWork(project, envState, report);

  // Flags come after the strings that their wording experiments show.
  const flags = await releaseFlags({ project, repository, envState, limits }, dryRun);
  Object.assign(report, flags, { errors: [...report.errors, ...flags.errors] });
  if (!dryRun) await settleProposed(project, environment, (name) => steps.hasBranch?.(context, name));
  if (reconcileOnly) return;
  const pass = { ...context, envState, sources: await loadSources(project, envState), limits, report };
  if (dryRun) return draft ? forecastDrafts({ ...pass, project: asIfApplied(project, unapplied) }) : undefined;
  await steps.announce?.(pass);

  // 4. Read the proposal, 5. draft, and 6. write the proposal.
  const fault = proposalNameFault(branch, config, environments.keys());
  if (fault) {
    report.skipped.push({ reason: 'blocked', message: fault });
    return steps.reportObstacles?.(pass);
  }
  try {
    const known = await steps.read(pass, head);
    await followLateFixes(pass);
    const isOvertaken = () => steps.isOvertaken(pass);
    if (draft) await untilOvertaken(isOvertaken, context.signal, (signal) => draftGaps({ ...pass, signal }));
    await steps.write(pass, known);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    report.skipped.push({ reason: 'unreadable', message: error.message });
    if (head) report.proposal = { branch: proposal, commit: head, entries: 0, changed: false };
  }
  await steps.present?.(pass);
  await steps.reportObstacles?.(pass);
}

/** One turn of the loop for one branch. It runs the phases under the project's pass lock, and records how they ended. */
export function runPassWith<Source extends Branches>(
  context: PassContext<Source>,
  request: PassRequest,
  steps: ProposalSteps<Source>,
): Promise<PassReport> {
  const { project, repository } = context;
  return project.lock('pass', async () => {
    const startedAt = Date.now();
    const heads = await repository.heads();
    const branch = request.branch ?? steps.usualBranch?.(heads) ?? heads.defaultBranch;
    const report = blankReport(branch, heads.branches.get(branch) ?? null);
    try {
      await runPhases({ ...context, repository: listingOnce(repository) }, steps, request, heads, report);
      return report;
    } catch (error) {
      report.failure = messageOf(error);
      throw error;
    } finally {
      report.skipped = abridge(report.skipped);
      report.applied = (await project.feeds()).find((envState) => envState.branch === branch)?.commit ?? null;
      if (!request.dryRun) await recordPass(project, report, startedAt);
    }
  });
}
