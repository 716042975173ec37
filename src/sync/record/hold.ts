import type { BranchState, Skip } from '../../store/records.ts';
import { waitingSkip } from '../proposal/held.ts';
import type { ProposalHost } from '../proposal/host.ts';
import { areAmong } from '../proposal/unmoved.ts';
import type { ProposalWork } from './draft.ts';
import type { View } from './view.ts';

/**
 * Why new drafts could not reach the branch. There is no store to keep them in, so every run would pay for them again.
 */
export async function reasonNotToDraft(
  host: ProposalHost,
  { state, now }: { state: BranchState | null; now: View },
  { lines, needs }: ProposalWork,
): Promise<Skip | undefined> {
  const hold = state ? await host.hold() : undefined;
  const unmerged = state?.lines.filter((line) => now.value(line) !== line.value) ?? [];
  if (hold && !hold.hasEnded && (hold.isQueued || areAmong(unmerged, lines))) return waitingSkip(hold, needs.length);
  const message = await host.obstacle(!state && !host.leftOver);
  return message ? { reason: 'blocked', message } : undefined;
}
