import { messageOf, UserError } from '../catalog/errors.ts';
import { type Env, limitsFrom } from '../catalog/limits.ts';
import { type Branches, type Heads, proposalBranch, type Repository } from '../git/repository.ts';
import type { Tree } from '../git/snapshot.ts';
import { newId } from '../store/ids.ts';
import type { PassReport, Skip } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { branchConfig, environmentsOf, headOf } from './branch-config.ts';
import { draftGaps } from './draft/automatic.ts';
import { untilOvertaken } from './draft/give-way.ts';
import { previewNumber } from './preview.ts';
import { ensureProposal, type ProposalContext, readProposal } from './proposal/proposal.ts';
import { UnreadableFile } from './proposal/values.ts';
import { reconcile } from './reconcile/reconcile.ts';
import { blankReport } from './report.ts';
import { loadSources } from './sources.ts';
import { rehearse, transact, type UnitOfWork } from './work/unit-of-work.ts';

export interface PassContext<Source extends Branches = Repository> {
  project: ProjectStore;
  repository: Source;
  env: Env;
  /** Stops model requests. The rest of the pass still runs. */
  signal?: AbortSignal;
  /** Runs before reconciling, unless the pass is a dry run. */
  prelude?(report: PassReport): Promise<void>;
}

export interface PassRequest {
  /** The default branch, unless given. */
  branch?: string;
  /** Lets through the removals that the last pass held. */
  confirm?: boolean;
  dryRun?: boolean;
  /** Catches up with Git and releases, but neither drafts nor touches the proposal. */
  reconcileOnly?: boolean;
}

const SKIPS_PER_REASON = 50;

function abridge(skipped: readonly Skip[]): Skip[] {
  const counts = new Map<string, number>();
  const listed = skipped.filter(({ reason }) => {
    counts.set(reason, (counts.get(reason) ?? 0) + 1);
    return (counts.get(reason) ?? 0) <= SKIPS_PER_REASON;
  });
  const rest = [...counts].filter(([, count]) => count > SKIPS_PER_REASON);
  return [...listed, ...rest.map(([reason, count]) => ({ reason, message: `And ${count - SKIPS_PER_REASON} more.` }))];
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

/** What follows reconciling and releasing. */
export type Propose<Source extends Branches> = (
  context: PassContext<Source> & Omit<ProposalContext, 'repository'>,
  heads: Heads,
) => Promise<void>;

export const draftAndPropose: Propose<Repository> = async (context, heads) => {
  const { report } = context;
  const branch = proposalBranch(report.branch);
  const head = heads.branches.get(branch);
  try {
    const state = await readProposal(context, head);
    const hasMoved = async () => (await context.repository.latest(report.branch)) !== context.envState.commit;
    await untilOvertaken(hasMoved, context.signal, (signal) => draftGaps({ ...context, signal }));
    await ensureProposal(context, state);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    report.skipped.push({ reason: 'unreadable', message: error.message });
    if (head) report.proposal = { branch, commit: head, entries: 0, changed: false };
  }
};

async function turn<Source extends Branches>(
  context: PassContext<Source>,
  heads: Heads,
  request: PassRequest,
  report: PassReport,
  propose: Propose<Source>,
): Promise<void> {
  const { project, env } = context;
  const { branch } = report;
  const repository = listingOnce(context.repository);
  const limits = limitsFrom(env);
  const environments = await environmentsOf(repository, heads);
  const environment = environments.get(branch);
  if (!environment) {
    const message = `The branch ${branch} feeds no environment. Add it to environments in ${heads.defaultBranch}'s localeops.yml.`;
    throw new UserError('invalid_input', message);
  }
  report.environment = environment;
  const commit = headOf(heads, branch);
  const config = await branchConfig(repository, heads, branch);

  if (!request.dryRun) await context.prelude?.(report);

  const plan = async (work: UnitOfWork) => {
    const fed = new Set(environments.values());
    for (const envState of await project.feeds()) {
      if (!fed.has(envState.environment) && previewNumber(envState) === undefined) work.remove('feeds', envState);
    }
    return reconcile(work, repository, {
      environment,
      branch,
      commit,
      config,
      limits,
      confirm: request.confirm === true,
    });
  };
  const { envState, tally } = await (request.dryRun ? rehearse : transact)(project, { author: 'git', commit }, plan);
  Object.assign(report, tally, { errors: envState.errors, held: envState.held });
  if (request.dryRun || request.reconcileOnly) return;
  await propose(
    { ...context, repository, envState, sources: await loadSources(project, envState), limits, report },
    heads,
  );
}

/** Passes that changed nothing and say the same share one record, so that they do not crowd out the others. */
async function record(project: ProjectStore, report: PassReport, startedAt: number): Promise<void> {
  const [last] = (await project.passes({ offset: 0, limit: 1 })).items;
  const repeats = last && JSON.stringify(last.report) === JSON.stringify(report);
  const pass = { id: repeats ? last.id : newId('sync'), report, startedAt, endedAt: Date.now() };
  await project.apply({ put: { passes: [pass] } });
}

/** One turn of the loop for one branch: read its head, reconcile, release, draft and propose. */
export function runPass(context: PassContext, request: PassRequest = {}): Promise<PassReport> {
  return runPassWith(context, request, draftAndPropose);
}

/** A pass whose last steps are the caller's own, as when a client writes the proposal. */
export function runPassWith<Source extends Branches>(
  context: PassContext<Source>,
  request: PassRequest,
  propose: Propose<Source>,
): Promise<PassReport> {
  const { project, repository } = context;
  return project.lock('pass', async () => {
    const startedAt = Date.now();
    const heads = await repository.heads();
    const branch = request.branch ?? heads.defaultBranch;
    const report = blankReport(branch, heads.branches.get(branch) ?? null);
    try {
      await turn(context, heads, request, report, propose);
      return report;
    } catch (error) {
      report.failure = messageOf(error);
      throw error;
    } finally {
      report.skipped = abridge(report.skipped);
      report.applied = (await project.feeds()).find((envState) => envState.branch === branch)?.commit ?? null;
      if (!request.dryRun) await record(project, report, startedAt);
    }
  });
}
