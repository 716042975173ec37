import { groupBy } from '../../catalog/group.ts';
import { type Pair, readLocale } from '../../catalog/report/files.ts';
import type { Workspace } from '../../git/worktree/workspace.ts';
import type { LocaleTask, RunOutcome, Translator } from '../../translate/types.ts';
import { withinBudget } from '../planner/budget.ts';
import { findNeeds, placer, type Terms } from '../planner/needs.ts';
import type { Need } from '../planner/types.ts';
import { translationsIn } from './in-files.ts';
import { staleAfter, wholeMoves } from './renames.ts';
import { splice } from './splice.ts';
import type { Fill } from './tally.ts';
import { Tally } from './tally.ts';
import { faultsIn, type SourcePast, tasksFor } from './translations.ts';
import { fillOf, recalledFills, Writer } from './writer.ts';

export interface Watch {
  progress?(state: { done: number; total: number }): void;
  notice?(message: string): void;
  signal?: AbortSignal;
}

/** Fails the needs that their file has no place for, by trying with the source text, so that they are not paid for. */
function withRoom(workspace: Workspace, needs: readonly Need<Pair>[], tally: Tally): Need<Pair>[] {
  return [...groupBy(needs, ({ place }) => place)].flatMap(([pair, own]) => {
    const trials = own.map((need) => ({ need, edits: fillOf(need, 'model', new Map()).edits }));
    const { refused } = splice(workspace, pair, trials);
    for (const [{ need }, reason] of refused) tally.fail(pair, need.gap.unit, reason);
    return trials.flatMap((trial) => (refused.has(trial) ? [] : trial.need));
  });
}

/** Runs a provider, writing each batch as it ends. */
async function runProvider(
  workspace: Workspace,
  translator: Translator,
  work: { needs: readonly Need<Pair>[]; tasks: readonly LocaleTask[] },
  tally: Tally,
  { progress, notice, signal }: Watch,
): Promise<RunOutcome> {
  const placed = placer(work.needs);
  const writer = new Writer(workspace, tally, recalledFills(work.needs));
  const state = { done: 0, total: work.needs.filter(({ recalled }) => !recalled).length };
  // To go on with the model would pay for text that cannot be kept.
  const signals = [signal ?? [], translator.origin === 'model' ? tally.unwritable.signal : []].flat();
  progress?.({ ...state });
  try {
    const outcome = await translator.run(work.tasks, {
      signal: AbortSignal.any(signals),
      notice,
      async onBatch({ done, failed, usage }) {
        tally.usage.input += usage.input;
        tally.usage.output += usage.output;
        for (const { place, gap, reason } of placed(failed)) tally.fail(place, gap.unit, reason);
        for (const { place, locale, gap, warning } of placed(done)) {
          if (warning) tally.warnings.push({ file: place.target.path, locale, key: gap.unit.id, message: warning });
        }
        writer.add(placed(done).map((need) => fillOf(need, translator.origin, need.values)));
        state.done += done.length + failed.length;
        progress?.({ ...state });
      },
    });
    if (outcome.kind === 'finished' || outcome.reason !== 'cancelled' || signal?.aborted) return outcome;
    return {
      ...outcome,
      message: 'Translation stopped because a file cannot be written. Mend that, and run it again.',
    };
  } finally {
    writer.close();
  }
}

export interface FilesRun extends Watch, Pick<Terms, 'wants'> {
  translator: Translator | undefined;
  /** The locales to fill. The others are read only as parents. */
  locales: readonly string[];
  limit: number;
  dryRun: boolean;
}

/** Fills a work tree's gaps: renames and memory first, which cost nothing, and then the provider. */
export async function translateFiles(workspace: Workspace, past: SourcePast, run: FilesRun) {
  const { translator, wants } = run;
  const tally = new Tally();
  const write = (fills: readonly Fill[]) => new Writer(workspace, tally, fills).close();
  tally.findings.push(...faultsIn(past.sources));
  const renames = past.renames.filter(({ pair }) => run.locales.includes(pair.target.locale));
  write(wholeMoves(renames, ({ unit, pair }) => wants?.(unit, pair.target.locale) ?? true));

  const terms = { config: workspace.config, now: Date.now(), isRecent: past.isRecent, wants };
  const isFree = (group: readonly Need<Pair>[]) => group.every(({ recalled }) => recalled);
  let { stale } = past;
  const groups = run.locales.flatMap((locale) => {
    const pairs = readLocale(workspace, past.sources, locale);
    tally.findings.push(...faultsIn(pairs.map(({ target }) => target)));
    stale = staleAfter(stale, past.renames, pairs);
    const own = findNeeds(translationsIn(pairs, stale), terms);
    tally.of(locale).remaining = own.flat().length;
    write(recalledFills(own.filter(isFree).flat()));
    return own.filter((group) => !isFree(group));
  });

  // Nothing here awaits review, so older gaps have no cap of their own.
  const { taken, waiting } = withinBudget(groups, { limit: translator && run.limit, backfill: Infinity });
  const needs = translator?.origin === 'model' ? withRoom(workspace, taken.flat(), tally) : taken.flat();
  const tasks = tasksFor(workspace, { ...past, stale }, needs);
  const outcome =
    translator && !run.dryRun ? await runProvider(workspace, translator, { needs, tasks }, tally, run) : undefined;
  return { tally, tasks, outcome, overLimit: waiting.length };
}
