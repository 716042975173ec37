import { proposalBranch } from '../../catalog/config/proposal-branch.ts';
import type { Limits } from '../../catalog/limits.ts';
import type { Repository } from '../../git/repository.ts';
import type { BranchState, EnvironmentState, PassReport } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { Sources } from '../sources.ts';
import { transact } from '../work/unit-of-work.ts';
import type { ProposalHost } from './host.ts';
import { observe, settledState } from './observe.ts';
import { takeReview } from './review.ts';
import { type Base, layoutFor } from './types.ts';
import { linesToWrite } from './wanted.ts';
import { writeBranch } from './write.ts';

export interface ProposalContext {
  project: ProjectStore;
  repository: Repository;
  envState: EnvironmentState;
  sources: Sources;
  limits: Limits;
  report: PassReport;
}

export function baseOf({ repository, envState, sources, limits }: ProposalContext): Base {
  return { repository, commit: envState.commit, limits, ...layoutFor(envState, sources) };
}

/** The lines that people have taken off the proposal or merged. It stores nothing. */
export async function droppedLines(project: ProjectStore, base: Base, branch: string, head: string | undefined) {
  return (await observe(base, await settledState(base, await project.proposal(branch), head), head)).dropped;
}

/** Reads what people did to the proposal, and returns its state. */
export async function readProposal(
  context: ProposalContext,
  head: string | undefined,
  branch = proposalBranch(context.envState.branch, context.envState.config),
): Promise<BranchState | null> {
  const { project, envState, sources, report } = context;
  const base = baseOf(context);
  const stored = await project.proposal(branch);
  const seen = await observe(base, await settledState(base, stored, head), head);
  await transact(project, { author: 'localeops', commit: head }, async (work) => {
    await takeReview(work, envState, sources, seen, report);
    const isNews = seen.state !== (stored?.current ?? null) || stored?.next;
    if (isNews) work.put('proposals', { branch, current: seen.state, next: null });
  });
  return seen.state;
}

/** Brings the proposal's branch to what is wanted. */
export async function ensureProposal(
  context: ProposalContext,
  known: BranchState | null,
  host?: ProposalHost,
): Promise<void> {
  const { project, repository, envState, report } = context;
  const base = baseOf(context);
  const branch = proposalBranch(envState.branch, envState.config);
  const save = (current: BranchState | null, next: BranchState | null = null) =>
    project.apply({ put: { proposals: [{ branch, current, next }] } });

  const wanted = await linesToWrite(context, base.fileRefs);
  const { proposal, skipped } = await writeBranch(
    base,
    { target: repository, branch, host, save },
    known,
    wanted.lines,
  );
  report.skipped.push(...wanted.skipped, ...skipped);
  report.proposal = proposal;
}
