import type { Limits } from '../../catalog/limits.ts';
import type { BranchState, Feed, PassReport } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { slotsOf } from '../feed.ts';
import { proposalBranch, type Repository } from '../repository.ts';
import type { Sources } from '../sources.ts';
import { transact } from '../work/work.ts';
import { observe, settledState } from './observe.ts';
import { planBranch } from './plan.ts';
import { takeReview } from './review.ts';
import type { Base } from './types.ts';
import { wantedLines } from './wanted.ts';

export interface ProposalContext {
  project: ProjectStore;
  repository: Repository;
  feed: Feed;
  sources: Sources;
  limits: Limits;
  report: PassReport;
}

function baseOf({ repository, feed, sources, limits }: ProposalContext): Base {
  const shapeOf: Base['shapeOf'] = ({ family }) => sources.file(family.source)?.shape;
  return { repository, commit: feed.commit, slots: slotsOf(feed), shapeOf, limits };
}

/** Reads what people did to the proposal, and returns its state. */
export async function readProposal(context: ProposalContext, head: string | undefined): Promise<BranchState | null> {
  const { project, feed, sources, report } = context;
  const base = baseOf(context);
  const branch = proposalBranch(feed.branch);
  const stored = await project.proposal(branch);
  const seen = await observe(base, await settledState(base, stored, head), head);
  if (seen.state !== (stored?.current ?? null) || stored?.next) {
    await transact(project, { author: 'localeops', commit: head }, async (work) => {
      await takeReview(work, feed, sources, seen, report);
      work.put('proposals', { branch, current: seen.state, next: null });
    });
  }
  return seen.state;
}

const STAYED = {
  raced: 'Someone pushed to it during the pass. The next pass takes that in.',
  'checked-out': 'It is checked out, so it is left as it is. Switch to another branch to have it updated.',
};

/** Brings the proposal's branch to what is wanted. */
export async function ensureProposal(context: ProposalContext, known: BranchState | null): Promise<void> {
  const { project, repository, feed, sources, report } = context;
  const base = baseOf(context);
  const branch = proposalBranch(feed.branch);
  const save = (current: BranchState | null, next: BranchState | null = null) =>
    project.apply({ put: { proposals: [{ branch, current, next }] } });

  const wanted = await project.lock('write', () => wantedLines(project, feed, sources, base.slots));
  const plan = await planBranch(base, known, wanted.lines);
  report.skipped.push(...wanted.skipped, ...(plan.kind === 'none' ? plan.skipped : plan.state.skipped));

  let state = plan.kind === 'keep' ? plan.state : null;
  if (plan.kind === 'commit') {
    state = { ...plan.state, commit: await repository.commit(plan.commit) };
    await save(known, state);
  }
  const outcome =
    state?.commit === known?.commit ? undefined : await repository.move(branch, known?.commit, state?.commit);
  if (outcome && outcome !== 'moved') {
    report.skipped.push({ reason: outcome, message: `${branch}: ${STAYED[outcome]}` });
    state = known;
  }
  if (state !== known || plan.kind === 'commit') await save(state);
  report.proposal = state && {
    branch,
    commit: state.commit,
    entries: state.lines.length,
    changed: outcome === 'moved',
  };
}
