import { counted } from '../../catalog/wording.ts';
import type { Hold } from '../../github/hold.ts';
import type { BranchState, Skip } from '../../store/records.ts';
import { type Plan, planBranch } from './plan.ts';
import { type Base, lineId, type WantedLine } from './types.ts';
import { areAmong, unlessAlreadyThere } from './unmoved.ts';

export const RACED = 'Someone pushed to it, or ended its pull request, during the pass. The next pass takes that in.';

/** Says that `count` strings are kept out of a held pull request. */
export function waitingSkip({ isQueued, hasAutoMerge }: Hold, count: number): Skip {
  const state = isQueued ? 'in the merge queue' : hasAutoMerge ? 'set to auto-merge' : 'approved';
  const waiting = `${counted(count, 'more string')} will go into the next one`;
  return { reason: isQueued ? 'queued' : 'waiting', message: `The pull request is ${state}, so ${waiting}.` };
}

const OUTDATED_IN_QUEUE: Skip = {
  reason: 'queued',
  message:
    'The pull request is out of date, but its branch cannot move while it is in the merge queue. To have it corrected before it merges, remove it from the queue.',
};

export const AUTO_MERGE_OFF: Skip = {
  reason: 'auto-merge-off',
  message:
    'LocaleOps turned auto-merge off, because some strings in this pull request are out of date and have to change. Review the new commit, and then turn it on again.',
};

export interface HostPlan {
  plan: Plan;
  skipped: Skip[];
  /** What people agreed to is about to change, so it must not merge by itself. */
  stopsAutoMerge?: boolean;
  /** The hold that keeps some wanted lines out of the plan. */
  waitsFor?: Skip;
}

/** The plan for a branch with a pull request. While that is held, its lines may be corrected, but none is added. */
export async function planOnHost(
  base: Base,
  known: BranchState | null,
  wanted: readonly WantedLine[],
  askHold: () => Promise<Hold | undefined>,
): Promise<HostPlan> {
  const planFor = async (lines: readonly WantedLine[]) =>
    unlessAlreadyThere(base, known, await planBranch(base, known, lines));
  const whole = await planFor(wanted);
  const hold = known && whole.kind !== 'keep' ? await askHold() : undefined;
  if (!known || !hold) return { plan: whole, skipped: [] };
  const unmoved: Plan = { kind: 'keep', state: known };
  if (hold.hasEnded) return { plan: unmoved, skipped: [{ reason: 'raced', message: RACED }] };

  const seen = new Set(known.lines.map(lineId));
  const reviewed = wanted.filter((line) => seen.has(lineId(line)));
  const left = wanted.length - reviewed.length;
  const plan = left > 0 ? await planFor(reviewed) : whole;
  const waitsFor = left > 0 ? waitingSkip(hold, left) : undefined;
  if (plan.kind === 'keep') return { plan, skipped: [], waitsFor };
  if (hold.isQueued) return { plan: unmoved, skipped: [OUTDATED_IN_QUEUE], waitsFor };
  if (areAmong(known.lines, reviewed)) return { plan, skipped: [], waitsFor };

  const correction = { skipped: hold.hasAutoMerge ? [AUTO_MERGE_OFF] : [], stopsAutoMerge: hold.hasAutoMerge };
  // Once auto-merge is off, only an approval holds it, and only while some of what was approved is left.
  if (!hold.isApproved || plan.kind === 'none') return { ...correction, plan: whole };
  return { ...correction, plan, waitsFor: waitsFor && waitingSkip({ ...hold, hasAutoMerge: false }, left) };
}
