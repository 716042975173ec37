import type { Move, ProposalTarget } from '../../git/repository.ts';
import { moveUnlessRefused, RefusedMove } from '../../github/target.ts';
import type { BranchState, Skip } from '../../store/records.ts';
import { withFingerprint } from './fingerprint.ts';
import { waysForward } from './forward.ts';
import { type HostPlan, planOnHost, RACED } from './held.ts';
import type { ProposalHost } from './host.ts';
import { type Plan, planBranch } from './plan.ts';
import { type Base, lineId, type WantedLine } from './types.ts';

export interface Destination {
  target: ProposalTarget;
  branch: string;
  host?: ProposalHost;
  /** Keeps the branch's state. `next` is given before the branch moves to it. */
  save(current: BranchState | null, next?: BranchState | null): Promise<void>;
}

const STAYED = {
  raced: RACED,
  'checked-out': 'It is checked out, so it is left as it is. Switch to another branch to have it updated.',
};

/** The branch's state afterwards, and why it did not move, if it should have. */
interface Result {
  state: BranchState | null;
  obstacle?: Skip;
}

const stayed = (branch: string, state: BranchState | null, outcome: Exclude<Move, 'moved'>): Result => ({
  state,
  obstacle: { reason: outcome, message: `${branch}: ${STAYED[outcome]}` },
});

/** A branch that may not be deleted is left over. */
async function removeBranch(destination: Destination, known: BranchState | null): Promise<Result> {
  const outcome = known
    ? await moveUnlessRefused(destination.target, destination.branch, known.commit, undefined)
    : 'moved';
  if (!(outcome instanceof RefusedMove))
    return outcome === 'moved' ? { state: null } : stayed(destination.branch, known, outcome);
  if (!destination.host) throw outcome;
  destination.host.leftOver = known?.commit;
  return { state: null };
}

async function moveBranch(
  base: Base,
  destination: Destination,
  known: BranchState | null,
  plan: Extract<Plan, { kind: 'commit' }>,
  wanted: readonly WantedLine[],
): Promise<Result> {
  const { target, branch, host, save } = destination;
  const tip = known?.commit ?? host?.leftOver;
  let answer = '';
  for await (const way of waysForward(base, plan, tip)) {
    const lines = new Set(way.state.lines.map(lineId));
    const commit = await withFingerprint(
      base.repository,
      way.commit,
      wanted.filter((line) => lines.has(lineId(line))),
      way.state.base,
    );
    const state = { ...way.state, commit: await target.commit(commit) };
    await save(known, state);
    const outcome = state.commit === tip ? 'moved' : await moveUnlessRefused(target, branch, tip, state.commit);
    if (outcome === 'moved' && host) host.leftOver = undefined;
    if (!(outcome instanceof RefusedMove)) return outcome === 'moved' ? { state } : stayed(branch, known, outcome);
    answer = outcome.message;
  }
  return { state: known, obstacle: { reason: 'blocked', message: (await host?.explain(!tip, answer)) ?? answer } };
}

async function takeStep(
  base: Base,
  destination: Destination,
  known: BranchState | null,
  wanted: readonly WantedLine[],
) {
  const { host, save } = destination;
  const { plan, skipped, stopsAutoMerge, waitsFor }: HostPlan = host
    ? await planOnHost(base, known, wanted, host.hold)
    : { plan: await planBranch(base, known, wanted), skipped: [] };
  if (stopsAutoMerge) await host?.stopAutoMerge();

  let result: Result;
  if (plan.kind === 'keep') result = { state: plan.state };
  else if (plan.kind === 'none') result = await removeBranch(destination, known);
  else result = await moveBranch(base, destination, known, plan, wanted);
  const { state, obstacle } = result;
  if (state !== known || plan.kind === 'commit') await save(state);
  const leftOut = plan.kind === 'none' ? plan.skipped : plan.state.skipped;
  return { state, notes: skipped, leftOut: [...leftOut, ...(obstacle ? [obstacle] : [])], waitsFor };
}

/** Plans the proposal's branch, and moves it there by compare-and-swap. It needs no store. */
export async function writeBranch(
  base: Base,
  destination: Destination,
  known: BranchState | null,
  wanted: readonly WantedLine[],
) {
  const first = await takeStep(base, destination, known, wanted);
  // A correction may have dismissed the approval that new work was waiting for.
  const mayBeFreed = first.waitsFor && first.state?.commit !== known?.commit;
  const second = mayBeFreed ? await takeStep(base, destination, first.state, wanted) : undefined;
  const { state, leftOut, waitsFor } = second ?? first;
  const skipped = [...leftOut, ...first.notes, ...(second?.notes ?? []), ...(waitsFor ? [waitsFor] : [])];
  const { branch } = destination;
  const changed = state?.commit !== known?.commit;
  return { state, skipped, proposal: state && { branch, commit: state.commit, entries: state.lines.length, changed } };
}

/** Whether the pull request and its text must be left as they are after a write. */
export const isLeftAlone = (skipped: readonly Skip[]): boolean =>
  skipped.some(({ reason }) => reason === 'raced' || reason === 'queued');
