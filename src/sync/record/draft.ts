import { targetLocale } from '../../catalog/config/target-locale.ts';
import type { Finding } from '../../catalog/finding.ts';
import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { type Pair, readLocale } from '../../catalog/report/files.ts';
import type { Skip } from '../../store/records.ts';
import type { LocaleTask, Reference, Translator } from '../../translate/types.ts';
import { afterFailure, type Bar } from '../planner/bars.ts';
import { backfillRoom, limitSkips, withinBudget } from '../planner/budget.ts';
import { findNeeds, notToDraft, placer, unitMatcher, unreviewedIn } from '../planner/needs.ts';
import type { Need, Translation } from '../planner/types.ts';
import { lineId, type WantedLine } from '../proposal/types.ts';
import type { CommitFiles } from '../upload/commit-files.ts';
import { translationsIn } from '../worktree/in-files.ts';
import { faultsIn, type SourcePast } from '../worktree/translations.ts';
import { fillOf, recalledFills } from '../worktree/writer.ts';
import { followSource, linesOf } from './follow.ts';
import { forwardLines } from './forward.ts';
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
  needs: Need<Pair>[];
  /** What the proposal holds already, by locale. */
  unreviewed: ReadonlyMap<string, Reference[]>;
  record: ProposalRecord;
  skipped: Skip[];
  findings: Finding[];
}

/** Lays the proposal's lines for a unit over what the base has. */
function withLines(translation: Translation<Pair>, lines: readonly WantedLine[] | undefined): Translation<Pair> {
  if (!lines) return translation;
  const get = (key: string) => lines.find((line) => line.key === key)?.value ?? translation.get(key);
  return { ...translation, get, pending: lines.every(({ value }) => value) ? 'proposed' : 'elsewhere' };
}

/** Everything that costs nothing: what stays, what follows the source, and what memory has. */
export function planDraft(
  { files, now, past }: { files: CommitFiles; now: View; past: SourcePast },
  { record, kept, state }: ReviewState,
  request: DraftRequest,
  hasTranslator: boolean,
): ProposalWork {
  const locales = request.locales?.map((spelling) => targetLocale(files, spelling));
  const isNamed = request.keys && unitMatcher(request.keys);
  const wants = (unit: Unit, locale: string) => (locales?.includes(locale) ?? true) && (isNamed?.(unit) ?? true);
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
  const written = kept.filter(({ origin }) => origin === 'human');
  const people = forwardLines(written, { now, past, moved: followed.lines });
  const isBarred = notToDraft(files.config);
  // A plural group that a person has begun keeps its other forms.
  const isBegun = (line: WantedLine) =>
    written.some((own) => own.locale === line.locale && now.unit(own) === now.unit(line));
  const machines = kept.filter(
    (line) => line.origin !== 'human' && (!isBarred(line.locale, now.unit(line)) || isBegun(line)),
  );
  const lines = [
    ...new Map([...machines, ...followed.lines, ...people.lines].map((line) => [lineId(line), line])).values(),
  ];

  const failed = new Map(record.failed.map(([mark, , retryAt]) => [mark, retryAt]));
  function barOf(unit: Unit, locale: string): Bar | undefined {
    const mark = unitMark(locale, unit);
    if (request.retranslate && wants(unit, locale)) {
      lifted.add(mark);
      return isNamed && { kind: 'asked', retryAt: null };
    }
    if (isDeclined(mark)) return { kind: 'declined', retryAt: null };
    return failed.has(mark) ? { kind: 'failed', retryAt: failed.get(mark) ?? null } : undefined;
  }
  const terms = { config: files.config, now: Date.now(), isRecent: past.isRecent, wants, barOf };
  const findings = faultsIn(files.sources);
  const byLocale = groupBy(lines, ({ locale }) => locale);
  const unreviewed = new Map<string, Reference[]>();
  const groups = files.layout.locales.flatMap((locale) => {
    const pairs = readLocale(files, files.sources, locale);
    findings.push(...faultsIn(pairs.map(({ target }) => target)));
    const proposed = groupBy(byLocale.get(locale) ?? [], now.unit);
    const translations = translationsIn(pairs, past.stale).map((each) => withLines(each, proposed.get(each.unit)));
    unreviewed.set(locale, unreviewedIn(translations));
    return findNeeds(translations, terms);
  });

  const paused = record.paused && !isAskedAll;
  const awaiting = machines.flatMap((line) => {
    const unit = now.unit(line);
    return unit && !past.isRecent(unit) ? line.locale : [];
  });
  const limit = request.limit ?? files.config.translate.limit;
  const room = backfillRoom(files.config, awaiting, paused);
  const plan = withinBudget(groups, { limit: hasTranslator ? limit : undefined, ...room });
  const needs = plan.taken.flat();

  const stays = (mark: string) => !lifted.has(mark) && (inUse.has(mark) || findings.length > 0);
  const skipped = [...followed.skipped, ...people.skipped, ...limitSkips(plan, limit)];
  if (paused) {
    const message = 'A proposal was declined, so older gaps wait. To go on, run translate with "retranslate: true".';
    skipped.push({ reason: 'backfill-paused', message });
  }
  return {
    lines: [...lines, ...recalledFills(needs).flatMap(({ pair, edits }) => linesOf(pair, edits, 'memory'))],
    needs: needs.filter(({ recalled }) => !recalled),
    unreviewed,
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

/** Adds the translator's answers to the draft. What it fails on, or leaves as it was, is remembered. */
export async function fillDraft(draft: ProposalWork, translator: Translator, tasks: readonly LocaleTask[]) {
  const { record } = draft;
  const placed = placer(draft.needs);
  const usage = { input: 0, output: 0 };
  const failures: Finding[] = [];
  const outcome = await translator.run(tasks, {
    async onBatch({ locale, done, failed, usage: spent }) {
      usage.input += spent.input;
      usage.output += spent.output;
      for (const need of placed(done)) {
        const lines = linesOf(need.place, fillOf(need, translator.origin, need.values).edits, translator.origin);
        if (lines.length === 0) record.declined.add(unitMark(locale, need.gap.unit));
        else record.provider = translator.origin;
        draft.lines.push(...lines);
      }
      for (const { gap, reason, place: pair } of placed(failed)) {
        const { unit } = gap;
        const mark = unitMark(locale, unit);
        const earlier = record.failed.find(([other]) => other === mark)?.[1] ?? 0;
        const { attempts, retryAt } = afterFailure(earlier, Date.now());
        record.failed = [[mark, attempts, retryAt], ...record.failed.filter(([other]) => other !== mark)];
        const place = { file: pair.source.path, line: unit.entries[0]?.line ?? 1 };
        const message = `It could not be translated. ${reason}`;
        failures.push({ severity: 'error', code: 'missing', ...place, locale, key: unit.id, message });
      }
    },
  });
  return { outcome, usage, failures };
}
