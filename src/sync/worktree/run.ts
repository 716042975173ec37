import { groupBy } from '../../catalog/group.ts';
import type { Workspace } from '../../git/worktree/workspace.ts';
import type { Gap, LocaleTask, RunOutcome, Translator } from '../../translate/types.ts';
import type { Need } from './plan.ts';
import { splice } from './splice.ts';
import type { Tally } from './tally.ts';
import { fillOf, Writer } from './writer.ts';

export interface Watch {
  progress?(state: { done: number; total: number }): void;
  signal?: AbortSignal;
}

/** Fails the needs that their file has no place for, by trying with the source text, so that they are not paid for. */
export function withRoom(workspace: Workspace, needs: readonly Need[], tally: Tally): Need[] {
  return [...groupBy(needs, ({ pair }) => pair)].flatMap(([pair, own]) => {
    const trials = own.map((need) => ({ need, edits: fillOf(need, 'model', new Map()).edits }));
    const { refused } = splice(workspace, pair, trials);
    for (const [{ need }, reason] of refused) tally.fail(pair, need.gap.unit, reason);
    return trials.flatMap((trial) => (refused.has(trial) ? [] : trial.need));
  });
}

/** Runs a provider, writing each batch as it ends. */
export async function runProvider(
  workspace: Workspace,
  translator: Translator,
  work: { needs: readonly Need[]; tasks: readonly LocaleTask[] },
  tally: Tally,
  { progress, signal }: Watch,
): Promise<RunOutcome> {
  const pairs = new Map(work.needs.map(({ gap, pair }) => [gap, pair]));
  const placed = <Item extends { gap: Gap }>(items: readonly Item[]) =>
    items.flatMap((item) => {
      const pair = pairs.get(item.gap);
      return pair ? { ...item, pair } : [];
    });
  const writer = new Writer(workspace, tally);
  const state = { done: 0, total: work.needs.length };
  // To go on with the model would pay for text that cannot be kept.
  const signals = [signal ?? [], translator.origin === 'model' ? tally.unwritable.signal : []].flat();
  progress?.({ ...state });
  try {
    const outcome = await translator.run(work.tasks, {
      signal: AbortSignal.any(signals),
      async onBatch({ done, failed, usage }) {
        tally.usage.input += usage.input;
        tally.usage.output += usage.output;
        for (const { pair, gap, reason } of placed(failed)) tally.fail(pair, gap.unit, reason);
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
