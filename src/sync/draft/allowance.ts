import { inseparable } from '../../translate/arrays.ts';
import type { Gap } from '../../translate/types.ts';
import type { Order } from './fill.ts';
import type { Survey } from './survey.ts';

/** How much more may be drafted. */
export interface Allowance {
  /** Strings for the translator, a plural group being one. Memory is free. */
  translator: number;
  /** Entries for older gaps, whatever drafts them. */
  backfill: number;
}

const entriesFor = (gaps: readonly Gap[]) => gaps.reduce((sum, gap) => sum + gap.forms.length, 0);

/**
 * Adds gaps to an order as far as the allowance goes, and takes them off it. Returns how many strings had to wait.
 * Without a translator, what memory cannot answer is not waiting: it is not to be had.
 */
export function allot(
  order: Order,
  gaps: readonly Gap[],
  allowance: Allowance,
  options: { recall: Survey['recall']; hasTranslator: boolean; isBackfill: boolean },
): number {
  let waiting = 0;
  for (const together of inseparable(gaps, (gap) => gap.unit)) {
    const answers = together.map((gap) => ({ gap, values: options.recall(gap) }));
    const unanswered = answers.flatMap(({ gap, values }) => (values ? [] : [gap]));
    if (unanswered.length > 0 && !options.hasTranslator) continue;
    const [size, cost] = [entriesFor(together), unanswered.length];
    if (cost > allowance.translator || (options.isBackfill && size > allowance.backfill)) {
      waiting += together.length;
      continue;
    }
    allowance.translator -= cost;
    if (options.isBackfill) allowance.backfill -= size;
    for (const { gap, values } of answers) {
      if (values) order.recalled.push({ gap, values });
      else order.gaps.push(gap);
      if (options.isBackfill) order.backfill.add(gap);
    }
  }
  return waiting;
}
