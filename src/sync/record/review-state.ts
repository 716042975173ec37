import type { PullRequest } from '../../github/pull-request.ts';
import { fingerprintedBase } from '../proposal/fingerprint.ts';
import type { WantedLine } from '../proposal/types.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import { unitMark } from './marks.ts';
import { type Recalled, readProposalState } from './read-proposal.ts';
import type { ProposalRecord } from './record.ts';
import type { View } from './view.ts';

export type ReviewState = Pick<Recalled, 'state' | 'kept' | 'skipped'> & { record: ProposalRecord };

export interface Seen {
  /** The clone, which has every commit named here. */
  dir: string;
  files: CommitFiles;
  now: View;
  /** The proposal's newest pull request, and its branch's head unless that ended with the pull request. */
  pull: PullRequest | undefined;
  head: string | undefined;
}

function withDeclines(record: ProposalRecord, marks: readonly string[], isTurnedDown: boolean): ProposalRecord {
  const paused = record.paused || (isTurnedDown && marks.length > 0);
  return { ...record, declined: new Set([...marks, ...record.declined]), paused };
}

async function recallAt({ dir, files, now }: Seen, record: ProposalRecord, commit: string): Promise<Recalled> {
  const base = record.last?.commit === commit ? undefined : await fingerprintedBase(dir, files.base.repository, commit);
  const own = base && { ...record, last: { commit, base, shared: false, personal: [] }, human: new Set<string>() };
  return readProposalState(files, now, own || record, commit);
}

/** Reads a pull request that ended and the branch that goes on: what was declined, and which values stay. */
export async function reviewStateOf(seen: Seen, given: ProposalRecord): Promise<ReviewState> {
  const { pull, head } = seen;
  let record = given;
  let turnedDown = new Set<string>();
  if (pull && pull.state !== 'open' && record.last) {
    const { declined, offered, isPartlyMerged } = await recallAt(seen, record, pull.commit);
    const isDeclined = pull.state === 'declined';
    if (isDeclined) turnedDown = new Set(offered);
    record = withDeclines(record, [...declined, ...turnedDown], isDeclined && !isPartlyMerged);
  }
  if (!head) return { record, state: null, kept: [], skipped: [] };

  const { state, kept, declined, isPartlyMerged, skipped } = await recallAt(seen, record, head);
  // A push to the branch after its pull request was closed does not bring back what that declined.
  const stays = (line: WantedLine) =>
    line.origin === 'human' || !turnedDown.has(unitMark(line.locale, seen.now.unit(line)));
  const isEmptied = state?.lines.length === 0 && !isPartlyMerged;
  return { record: withDeclines(record, declined, isEmptied), state, kept: kept.filter(stays), skipped };
}
