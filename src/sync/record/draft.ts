import { targetLocale } from '../../catalog/config/target-locale.ts';
import type { Finding } from '../../catalog/finding.ts';
import { keyMatcher } from '../../catalog/glob.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import type { Skip } from '../../store/records.ts';
import type { RunOutcome, TokenUsage, Translator } from '../../translate/types.ts';
import { RETRY_WAITS } from '../draft/fill.ts';
import { lineId, type WantedLine } from '../proposal/types.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import { type Need, tasksFor } from '../worktree/plan.ts';
import { fillOf } from '../worktree/writer.ts';
import { chooseGaps } from './choose.ts';
import { followSource, linesOf } from './follow.ts';
import { type Past, workspaceOf } from './history.ts';
import { unitMark } from './marks.ts';
import type { ProposalRecord } from './record.ts';
import type { ReviewState } from './review-state.ts';
import type { View } from './view.ts';

export interface DraftRequest {
  locales?: string[];
  keys?: string[];
  limit?: number;
  retranslate: boolean;
  confirm: boolean;
}

/** The proposal so far, and what is left for the translator. */
export interface ProposalWork {
  lines: WantedLine[];
  needs: Need[];
  record: ProposalRecord;
  skipped: Skip[];
  findings: Finding[];
}

function askedFor(files: CommitFiles, { locales, keys }: DraftRequest): (locale: string, unit: Unit) => boolean {
  const named = locales?.map((spelling) => targetLocale(files, spelling));
  const matches = keys && keyMatcher(keys);
  const hasKey = ({ entries, plural }: Unit) =>
    !matches || entries.some(({ key }) => matches(key)) || (plural !== undefined && matches(plural.base));
  return (locale, unit) => (!named || named.includes(locale)) && hasKey(unit);
}

/** Everything that costs nothing: what stays, what follows the source, and what memory has. */
export function planDraft(
  { files, now, past }: { files: CommitFiles; now: View; past: Past },
  { record, kept, state }: ReviewState,
  request: DraftRequest,
  hasTranslator: boolean,
): ProposalWork {
  const isAsked = askedFor(files, request);
  const isAskedAll = request.retranslate && !request.keys;
  // A mark that no gap calls on has served its time, and is not carried on.
  const inUse = new Set<string>();
  const lifted = new Set<string>();
  const isDeclined = (mark: string) => {
    inUse.add(mark);
    return record.declined.has(mark);
  };
  const followed = followSource(files, past, {
    isDeclined: (mark) => !(isAskedAll && !request.locales) && isDeclined(mark),
    confirm: request.confirm,
    proposed: state?.lines ?? [],
  });
  const people = kept.filter(({ origin }) => origin === 'human');
  const machines = kept.filter(({ origin }) => origin !== 'human');
  const lines = [...new Map([...machines, ...followed.lines, ...people].map((line) => [lineId(line), line])).values()];

  const taken = new Set(lines.map((line) => unitMark(line.locale, now.unit(line))));
  const recent = new Set<Unit | undefined>(past.history.files.flatMap(({ added, changed }) => [...added, ...changed]));
  const failed = new Map(record.failed.map(([mark, , retryAt]) => [mark, retryAt ?? Number.POSITIVE_INFINITY]));
  const isOpen = (locale: string, unit: Unit) => {
    const mark = unitMark(locale, unit);
    if (taken.has(mark)) return false;
    if (request.retranslate && isAsked(locale, unit)) {
      lifted.add(mark);
      return true;
    }
    return !isDeclined(mark) && (failed.get(mark) ?? 0) <= Date.now() && isAsked(locale, unit);
  };
  const paused = record.paused && !isAskedAll;
  const awaiting = machines.filter((line) => !recent.has(now.unit(line))).length;
  const { translate } = files.config;
  const limit = request.limit ?? translate.limit;
  const choice = chooseGaps(files, past, {
    isOpen,
    isRecent: (unit) => recent.has(unit) || (request.retranslate && request.keys !== undefined),
    limit: hasTranslator ? limit : undefined,
    backfill: paused ? 0 : translate.backfill - awaiting,
  });

  const unreadable = files.sources.flatMap(({ state, findings }) => (state === 'unreadable' ? findings : []));
  const findings = [...unreadable, ...choice.unreadable];
  const stays = (mark: string) => !lifted.has(mark) && (inUse.has(mark) || findings.length > 0);
  const skipped = [...followed.skipped];
  if (paused) {
    const message = 'A proposal was declined, so older gaps wait. To go on, run translate with "retranslate: true".';
    skipped.push({ reason: 'backfill-paused', message });
  }
  if (choice.overLimit > 0) {
    skipped.push({
      reason: 'limit',
      message: `${choice.overLimit} strings wait for the next run: the limit is ${limit}.`,
    });
  }
  return {
    lines: [...lines, ...choice.fromMemory.flatMap(({ pair, edits }) => linesOf(pair, edits, 'memory'))],
    needs: choice.needs,
    record: {
      ...record,
      paused,
      declined: new Set([...record.declined].filter(stays)),
      failed: record.failed.filter(([mark]) => stays(mark)),
    },
    skipped,
    findings,
  };
}

export const tasksOf = (files: CommitFiles, { stale }: Past, { needs }: ProposalWork) =>
  tasksFor(workspaceOf(files), { sources: files.sources, stale, wants: () => true }, needs);

/** Adds the translator's answers to the draft. What it fails on, or leaves as it was, is remembered. */
export async function fillDraft(
  draft: ProposalWork,
  translator: Translator,
  tasks: ReturnType<typeof tasksOf>,
): Promise<{ outcome: RunOutcome; usage: TokenUsage; failures: Finding[] }> {
  const { record } = draft;
  const needs = new Map(draft.needs.map((need) => [need.gap, need]));
  const usage = { input: 0, output: 0 };
  const failures: Finding[] = [];
  const outcome = await translator.run(tasks, {
    async onBatch({ locale, done, failed, usage: spent }) {
      usage.input += spent.input;
      usage.output += spent.output;
      for (const { gap, values } of done) {
        const need = needs.get(gap);
        const lines = need ? linesOf(need.pair, fillOf(need, translator.origin, values).edits, translator.origin) : [];
        if (lines.length === 0) record.declined.add(unitMark(locale, gap.unit));
        else record.provider = translator.origin;
        draft.lines.push(...lines);
      }
      for (const { gap, reason } of failed) {
        const { unit } = gap;
        const mark = unitMark(locale, unit);
        const attempts = record.failed.find(([other]) => other === mark)?.[1] ?? 0;
        const wait = RETRY_WAITS[attempts];
        const others = record.failed.filter(([other]) => other !== mark);
        record.failed = [[mark, attempts + 1, wait === undefined ? null : Date.now() + wait], ...others];
        const place = { file: needs.get(gap)?.pair.source.path ?? '', line: unit.entries[0]?.line ?? 1 };
        const message = `It could not be translated. ${reason}`;
        failures.push({ severity: 'error', code: 'missing', ...place, locale, key: unit.id, message });
      }
    },
  });
  return { outcome, usage, failures };
}
