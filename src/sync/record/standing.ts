import type { BranchState, Origin, ProposalLine } from '../../store/records.ts';
import { readBranch } from '../proposal/branch-lines.ts';
import { observe } from '../proposal/observe.ts';
import { lineId, type WantedLine, type WrittenLine } from '../proposal/types.ts';
import { UnreadableFile } from '../proposal/values.ts';
import { segmentsIn } from '../sources.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import { keyMark, shortHash, unitMark } from './marks.ts';
import type { ProposalRecord } from './record.ts';
import { type View, viewAt } from './view.ts';

/** With the source text that it was written for, where that is known. */
export type KeptLine = WantedLine & { madeFor?: string };

/** What stands of a proposal, after what people and the base did to it. */
export interface Standing {
  state: BranchState | null;
  /** People's values, and machines' values whose source is unchanged. Removals are worked out afresh each time. */
  kept: KeptLine[];
  /** People's values whose key the base has changed in another way. */
  overtaken: ProposalLine[];
  /** Marks of what people took off it. */
  declined: string[];
  /** Marks of all that it still offers, for when it is declined as a whole. */
  offered: string[];
  /** Marks of what the base has taken from it. */
  merged: string[];
  /** Marks of the keys that it takes out because the source has lost them. */
  removals: string[];
}

/** The branch's state at the commit that the record names. Its lines are that commit's differences from its base. */
async function stateAt({ base }: CommitFiles, last: NonNullable<ProposalRecord['last']>): Promise<BranchState> {
  const { lines, blobs } = await readBranch(base, last.base, last.commit);
  const files = [...blobs].map(
    ([path, blob]) => [path, { blob, madeFrom: null, byPerson: last.personal.includes(shortHash(path)) }] as const,
  );
  return {
    commit: last.commit,
    base: last.base,
    shared: last.shared,
    lines: lines.map(({ line }) => line),
    files: Object.fromEntries(files),
    serves: null,
    skipped: [],
  };
}

function originOf({ human, memory, provider }: ProposalRecord, line: ProposalLine): Origin {
  if (!human || human.has(keyMark(line))) return 'human';
  return line.value === null ? 'removal' : memory.has(keyMark(line)) ? 'memory' : provider;
}

/** The line in the base's present layout. The branch is the only place that has a person's value, so it has to fit. */
function placed(now: View, line: ProposalLine, origin: Origin): WantedLine {
  const { locale, key, value } = line;
  const [unit, file] = [now.unit(line), now.file(line)];
  if (origin === 'human' && file?.state === 'unreadable') {
    const [{ line: at = 1, message = '' } = {}] = file.findings;
    throw new UnreadableFile(
      `${file.path}:${at} cannot be read on its base, so the proposal is left as it is. ${message}`,
    );
  }
  const path = file?.path ?? line.path;
  return { locale, key, path, value, origin, before: now.value(line), segments: unit && segmentsIn(unit, key) };
}

export async function standingAt(
  { files, now }: { files: CommitFiles; now: View },
  record: ProposalRecord,
  head: string,
): Promise<Standing> {
  const { last } = record;
  const known = last && (await stateAt(files, last));
  const madeFor = last?.madeFor ?? last?.base;
  const then = madeFor && madeFor !== files.base.commit ? await viewAt(files, madeFor) : now;
  const seen = await observe(files.base, known, head);
  const markOf = (line: ProposalLine) => unitMark(line.locale, then.unit(line), line.key);
  const isRead = (view: View, line: ProposalLine) => (view.file(line)?.state ?? 'unreadable') !== 'unreadable';
  const isMerged = (line: ProposalLine) =>
    isRead(now, line) && now.value(line) === line.value && !now.file(line)?.entries.get(line.key)?.stale;
  const isPersons = ({ carried }: WrittenLine) => carried === undefined || carried === 'human';

  // The config may have given the line's file another prefix since.
  const today = <Line extends ProposalLine>(line: Line) =>
    then.unit(line) || !line.key.startsWith(now.prefix(line) ?? '') ? now.renamed(line, then.prefix(line)) : line;

  const declined = new Set(seen.dropped.filter((line) => !isMerged(line)).map(markOf));
  const [kept, offered]: [KeptLine[], string[]] = [[], []];
  const overtaken: ProposalLine[] = [];
  // A key that left the source with its translation was not changed in another way: its value may follow it.
  const hasLeft = (line: ProposalLine) => !now.unit(line) && now.value(line) === null;
  const improved = seen.overtaken.filter((line) => {
    const named = today(line);
    const git = named.key === line.key ? line.git : now.value(named);
    return git === line.base || git === line.over?.value || hasLeft(named);
  });
  for (const line of seen.overtaken) if (isPersons(line) && !improved.includes(line)) overtaken.push(today(line));
  const replaced = new Set([...seen.dropped, ...seen.overtaken].map(lineId));
  const ofPeople = new Set(known?.lines.filter((line) => originOf(record, line) === 'human').map(lineId));
  for (const given of [...seen.written, ...improved]) {
    const line = today(given);
    const unit = now.unit(line);
    if (!isPersons(line) && ofPeople.has(lineId(given))) continue;
    replaced.add(lineId(given));
    if (!isPersons(line) && (line.value === null || !unit || unit.text !== line.source)) continue;
    kept.push({ ...placed(now, line, isPersons(line) ? 'human' : record.provider), madeFor: line.source ?? undefined });
    offered.push(unitMark(line.locale, unit, line.key));
  }
  for (const given of known?.lines ?? []) {
    const line = today(given);
    if (replaced.has(lineId(given)) || isMerged(line)) continue;
    const origin = originOf(record, given);
    if (isRead(now, line) && isRead(then, given) && then.value(given) !== now.value(line) && !hasLeft(line)) {
      if (origin === 'human') overtaken.push(line);
      continue;
    }
    const [unit, madeFor] = [now.unit(line), then.unit(given)?.text];
    // A machine's plural forms go together, so that no half of a group is left.
    const stands = unit !== undefined && unit.text === madeFor && !declined.has(markOf(given));
    if (origin === 'human' || stands) kept.push({ ...placed(now, line, origin), madeFor });
    if (origin === 'human' || origin === 'removal' || stands) offered.push(markOf(given));
  }
  const merged = known?.lines.filter(isMerged).map(markOf) ?? [];
  const removals = known?.lines.filter((line) => line.value === null && !then.unit(line)).map(markOf) ?? [];
  return { state: seen.state, kept, overtaken, declined: [...declined], offered, merged, removals };
}
