import type { ProposalTarget } from '../../git/repository.ts';
import type { BranchState } from '../../store/records.ts';
import { planBranch } from './plan.ts';
import type { Base, WantedLine } from './types.ts';

export interface Destination {
  target: ProposalTarget;
  branch: string;
  /** Keeps the branch's state. `next` is given before the branch moves to it. */
  save(current: BranchState | null, next?: BranchState | null): Promise<void>;
}

const STAYED = {
  raced: 'Someone pushed to it during the pass. The next pass takes that in.',
  'checked-out': 'It is checked out, so it is left as it is. Switch to another branch to have it updated.',
};

/** Plans the proposal's branch, and moves it there by compare-and-swap. It needs no store. */
export async function writeBranch(
  base: Base,
  { target, branch, save }: Destination,
  known: BranchState | null,
  wanted: readonly WantedLine[],
) {
  const plan = await planBranch(base, known, wanted);
  const skipped = [...(plan.kind === 'none' ? plan.skipped : plan.state.skipped)];

  let state = plan.kind === 'keep' ? plan.state : null;
  if (plan.kind === 'commit') {
    state = { ...plan.state, commit: await target.commit(plan.commit) };
    await save(known, state);
  }
  const outcome = state?.commit === known?.commit ? undefined : await target.move(branch, known?.commit, state?.commit);
  if (outcome && outcome !== 'moved') {
    skipped.push({ reason: outcome, message: `${branch}: ${STAYED[outcome]}` });
    state = known;
  }
  if (state !== known || plan.kind === 'commit') await save(state);
  const proposal = state && { branch, commit: state.commit, entries: state.lines.length, changed: outcome === 'moved' };
  return { state, proposal, skipped };
}
