import { messageOf, UserError } from '../catalog/errors.ts';
import { type Env, limitsFrom } from '../catalog/limits.ts';
import { newId } from '../store/ids.ts';
import type { PassReport, Skip } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { branchConfig, environmentsOf, headOf } from './branch-config.ts';
import { draftGaps } from './draft/automatic.ts';
import { ensureProposal, readProposal } from './proposal/proposal.ts';
import { UnreadableFile } from './proposal/values.ts';
import { reconcile } from './reconcile/reconcile.ts';
import { type Heads, proposalBranch, type Repository } from './repository.ts';
import type { Tree } from './snapshot.ts';
import { loadSources } from './sources.ts';
import { rehearse, transact, type Work } from './work/work.ts';

export interface PassContext {
  project: ProjectStore;
  repository: Repository;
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

function listingOnce(repository: Repository): Repository {
  const trees = new Map<string, Promise<Tree>>();
  return {
    ...repository,
    tree(commit) {
      const tree = trees.get(commit) ?? repository.tree(commit);
      trees.set(commit, tree);
      return tree;
    },
  };
}

async function turn(context: PassContext, heads: Heads, request: PassRequest, report: PassReport): Promise<void> {
  const { project, env, signal } = context;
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

  const plan = async (work: Work) => {
    const fed = new Set(environments.values());
    for (const feed of await project.feeds()) if (!fed.has(feed.environment)) work.remove('feeds', feed);
    return reconcile(work, repository, {
      environment,
      branch,
      commit,
      config,
      limits,
      confirm: request.confirm === true,
    });
  };
  const { feed, tally } = await (request.dryRun ? rehearse : transact)(project, { author: 'git', commit }, plan);
  Object.assign(report, tally, { errors: feed.errors, held: feed.held });
  if (request.dryRun || request.reconcileOnly) return;

  const proposal = { project, repository, feed, sources: await loadSources(project, feed), limits, report };
  const head = heads.branches.get(proposalBranch(branch));
  try {
    const state = await readProposal(proposal, head);
    await draftGaps({ ...proposal, env, signal });
    await ensureProposal(proposal, state);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    report.skipped.push({ reason: 'unreadable', message: error.message });
    if (head) report.proposal = { branch: proposalBranch(branch), commit: head, entries: 0, changed: false };
  }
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
  const { project, repository } = context;
  return project.lock('pass', async () => {
    const startedAt = Date.now();
    const heads = await repository.heads();
    const branch = request.branch ?? heads.defaultBranch;
    const report: PassReport = {
      branch,
      environment: null,
      commit: heads.branches.get(branch) ?? null,
      applied: null,
      failure: null,
      created: 0,
      updated: 0,
      deleted: 0,
      conflicts: 0,
      drafted: 0,
      declined: 0,
      errors: [],
      held: [],
      skipped: [],
      releases: [],
      proposal: null,
    };
    try {
      await turn(context, heads, request, report);
      return report;
    } catch (error) {
      report.failure = messageOf(error);
      throw error;
    } finally {
      report.skipped = abridge(report.skipped);
      report.applied = (await project.feeds()).find((feed) => feed.branch === branch)?.commit ?? null;
      if (!request.dryRun) await record(project, report, startedAt);
    }
  });
}
