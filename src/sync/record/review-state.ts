import { keysOf } from '../../catalog/messages/units.ts';
import type { PullRequest } from '../../github/pull-request.ts';
import type { BranchState, Skip } from '../../store/records.ts';
import { lineId, type WantedLine } from '../proposal/types.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import { keyMark, shortHash, unitMark } from './marks.ts';
import type { ProposalRecord } from './record.ts';
import { type Standing, standingAt } from './standing.ts';
import type { View } from './view.ts';

const MOST_BROUGHT = 2000;
const MOST_REMOVED = 500;
const MOST_CONFLICTS = 20;
const MOST_QUOTED = 200;

export interface ReviewState {
  state: BranchState | null;
  kept: Standing['kept'];
  skipped: Skip[];
  record: ProposalRecord;
}

export interface Seen {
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

/**
 * What a merged proposal did needs doing again only if it was reverted. So it counts as declined: a translation while
 * its source stands, and a removal until its key returns.
 */
function withMerged({ files }: Seen, record: ProposalRecord, marks: readonly string[], removals: readonly string[]) {
  if (marks.length + (record.brought?.size ?? 0) + (record.removed?.size ?? 0) === 0) return record;
  const units = files.sources.flatMap(({ index }) => index.units);
  const texts = new Set(units.map((unit) => unitMark('', unit)));
  const keys = new Set(units.flatMap(keysOf).map((key) => unitMark('', undefined, key)));
  const inAnyLocale = (mark: string) => mark.slice(mark.indexOf(' '));
  const isRemoval = new Set(removals);
  const brought = [...marks, ...(record.brought ?? [])].filter((mark) => texts.has(inAnyLocale(mark)));
  const removed = [...marks.filter((mark) => isRemoval.has(mark)), ...(record.removed ?? [])].filter(
    (mark) => !keys.has(inAnyLocale(mark)),
  );
  const kept = { brought: new Set(brought.slice(0, MOST_BROUGHT)), removed: new Set(removed.slice(0, MOST_REMOVED)) };
  return { ...withDeclines(record, [...kept.brought, ...kept.removed], false), ...kept };
}

/** A conflict stays on the pull request until that ends, the base takes its value, or a person writes the key again. */
function conflictsOf({ now, pull }: Seen, record: ProposalRecord, { kept, overtaken }: Standing) {
  const written = new Set(kept.filter(({ origin }) => origin === 'human').map(keyMark));
  const earlier = (pull?.state === 'open' && record.conflicts) || [];
  const open = earlier.filter((each) => !written.has(keyMark(each)) && shortHash(`${now.value(each)}`) !== each.hash);
  const added = overtaken.map(({ locale, key, path, value }) => {
    return { locale, key, path, hash: shortHash(`${value}`), quote: value?.slice(0, MOST_QUOTED) ?? null };
  });
  return [...new Map([...open, ...added].map((each) => [lineId(each), each])).values()];
}

/** Reads a pull request that ended and the branch that goes on: what was declined, and which values stay. */
export async function reviewStateOf(seen: Seen, given: ProposalRecord): Promise<ReviewState> {
  const { pull, head } = seen;
  let record = given;
  let turnedDown = new Set<string>();
  const hasEnded = pull !== undefined && pull.state !== 'open';
  if (hasEnded && record.last) {
    const { declined, offered, merged, removals } = await standingAt(seen, record, pull.commit);
    const isDeclined = pull.state === 'declined';
    if (isDeclined) turnedDown = new Set(offered);
    record = withMerged(seen, record, pull.state === 'merged' ? [...merged, ...offered] : merged, removals);
    record = withDeclines(record, [...declined, ...turnedDown], isDeclined && merged.length === 0);
  }
  if (!head) {
    return {
      record: { ...withMerged(seen, record, [], []), conflicts: undefined },
      state: null,
      kept: [],
      skipped: [],
    };
  }

  const standing = await standingAt(seen, record, head);
  const { state, kept, declined, merged } = standing;
  const onBranch = new Set(state?.lines.map(lineId));
  // A push to the branch after its pull request was closed does not bring back what that declined.
  const stays = (line: WantedLine) =>
    line.origin === 'human'
      ? !hasEnded || onBranch.has(lineId(line))
      : !turnedDown.has(unitMark(line.locale, seen.now.unit(line)));
  const conflicts = conflictsOf(seen, record, standing);
  const skipped = conflicts.map(({ locale, key, quote }) => ({
    reason: 'conflict',
    message: `${locale} ${key}: the base changed this too, and its value was kept. The reviewer ${quote === null ? 'removed it' : `wrote "${quote}"`}. To propose that, commit it to this branch again.`,
  }));
  record = withDeclines(record, declined, state?.lines.length === 0 && merged.length === 0);
  record = withMerged(seen, record, merged, standing.removals);
  record = { ...record, conflicts: conflicts.length > 0 ? conflicts.slice(-MOST_CONFLICTS) : undefined };
  return { record, state, kept: kept.filter(stays), skipped };
}
