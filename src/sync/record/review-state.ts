import type { PullRequest } from '../../github/pull-request.ts';
import type { BranchState, Origin, ProposalLine, Skip } from '../../store/records.ts';
import { fingerprintedBase } from '../proposal/fingerprint.ts';
import { observe } from '../proposal/observe.ts';
import { lineId, type WantedLine } from '../proposal/types.ts';
import { segmentsIn } from '../sources.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import { keyMark, shortHash, unitMark } from './marks.ts';
import type { ProposalRecord } from './record.ts';
import { type View, viewAt } from './view.ts';

/** What stands of a proposal, after what people and the base did to it. */
interface Recalled {
  state: BranchState | null;
  /** People's values, and machines' values whose source is unchanged. Removals are worked out afresh each time. */
  kept: WantedLine[];
  /** Marks of what people took off it. */
  declined: string[];
  /** Marks of all that it still offers, for when it is declined as a whole. */
  offered: string[];
  isPartlyMerged: boolean;
  skipped: Skip[];
}

/** The branch's state at the commit that the record names. Its lines are that commit's differences from its base. */
async function stateAt({ base }: CommitFiles, last: NonNullable<ProposalRecord['last']>): Promise<BranchState | null> {
  const { state } = await observe({ ...base, commit: last.base }, null, last.commit);
  if (!state) return null;
  const files = Object.entries(state.files).map(
    ([path, file]) => [path, { ...file, byPerson: last.personal.includes(shortHash(path)) }] as const,
  );
  return { ...state, shared: last.shared, files: Object.fromEntries(files) };
}

function originOf({ human, memory, provider }: ProposalRecord, line: ProposalLine): Origin {
  if (!human || human.has(keyMark(line))) return 'human';
  return line.value === null ? 'removal' : memory.has(keyMark(line)) ? 'memory' : provider;
}

const overtaken = ({ locale, key }: ProposalLine): Skip => ({
  reason: 'conflict',
  message: `${locale} ${key}: the base changed this too, and its value was kept. The reviewer's is in their commit.`,
});

async function readProposalState({ dir, files, now }: Seen, given: ProposalRecord, head: string): Promise<Recalled> {
  const base = given.last?.commit === head ? undefined : await fingerprintedBase(dir, files.base.repository, head);
  const own = base && { last: { commit: head, base, shared: false, personal: [] }, human: new Set<string>() };
  const record = { ...given, ...(own || {}) };
  const { last } = record;
  const known = last && (await stateAt(files, last));
  const then = last && last.base !== files.base.commit ? await viewAt(files, last.base) : now;
  const seen = await observe(files.base, known, head);
  const markOf = (line: ProposalLine) => unitMark(line.locale, then.unit(line), line.key);
  const isMerged = (line: ProposalLine) => now.value(line) === line.value;
  const wanted = (line: ProposalLine, origin: Origin): WantedLine => {
    const unit = now.unit(line);
    return { ...line, origin, before: now.value(line), segments: unit && segmentsIn(unit, line.key) };
  };

  const dropped = seen.dropped.filter((line) => !isMerged(line));
  const declined = new Set(dropped.map(markOf));
  const replaced = new Set([...seen.dropped, ...seen.written, ...seen.overtaken].map(lineId));
  const kept = seen.written.map((line) => wanted(line, 'human'));
  const offered = seen.written.map((line) => unitMark(line.locale, now.unit(line), line.key));
  const skipped = seen.overtaken.map(overtaken);
  for (const line of known?.lines ?? []) {
    if (replaced.has(lineId(line)) || isMerged(line)) continue;
    const origin = originOf(record, line);
    if (then.value(line) !== now.value(line)) {
      if (origin === 'human') skipped.push(overtaken(line));
      continue;
    }
    const unit = now.unit(line);
    // A machine's plural forms go together, so that no half of a group is left.
    const stands = unit !== undefined && unit.text === then.unit(line)?.text && !declined.has(markOf(line));
    if (origin === 'human' || stands) kept.push(wanted(line, origin));
    if (origin === 'human' || origin === 'removal' || stands) offered.push(markOf(line));
  }
  const isPartlyMerged = known?.lines.some(isMerged) ?? false;
  return { state: seen.state, kept, declined: [...declined], offered, isPartlyMerged, skipped };
}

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

/** Reads a pull request that ended and the branch that goes on: what was declined, and which values stay. */
export async function reviewStateOf(seen: Seen, given: ProposalRecord): Promise<ReviewState> {
  const { pull, head } = seen;
  let record = given;
  let turnedDown = new Set<string>();
  if (pull && pull.state !== 'open' && record.last) {
    const { declined, offered, isPartlyMerged } = await readProposalState(seen, record, pull.commit);
    const isDeclined = pull.state === 'declined';
    if (isDeclined) turnedDown = new Set(offered);
    record = withDeclines(record, [...declined, ...turnedDown], isDeclined && !isPartlyMerged);
  }
  if (!head) return { record, state: null, kept: [], skipped: [] };

  const { state, kept, declined, isPartlyMerged, skipped } = await readProposalState(seen, record, head);
  // A push to the branch after its pull request was closed does not bring back what that declined.
  const stays = (line: WantedLine) =>
    line.origin === 'human' || !turnedDown.has(unitMark(line.locale, seen.now.unit(line)));
  const isEmptied = state?.lines.length === 0 && !isPartlyMerged;
  return { record: withDeclines(record, declined, isEmptied), state, kept: kept.filter(stays), skipped };
}
