import type { Skip } from '../../store/records.ts';
import type { Need, NeedGroup } from './types.ts';

/** How much may be drafted. */
export interface Budget {
  /** Strings for the translator, a plural group being one. Memory is free. Undefined when there is no translator. */
  limit: number | undefined;
  /** Entries for older gaps, whatever drafts them. */
  backfill: number;
}

export interface Plan<Place> {
  taken: NeedGroup<Place>[];
  /** What the budget had no room for. What only a translator could fill, where there is none, is not waiting. */
  waiting: Need<Place>[];
}

export const entriesFor = (needs: readonly Need<unknown>[]) =>
  needs.reduce((sum, { gap }) => sum + gap.forms.length, 0);

/** Shares the budget out: every locale's new, changed and asked-for strings first, and then older gaps. */
export function withinBudget<Place>(groups: readonly NeedGroup<Place>[], budget: Budget): Plan<Place> {
  const plan: Plan<Place> = { taken: [], waiting: [] };
  let { limit = 0, backfill } = budget;
  for (const isBackfill of [false, true]) {
    for (const group of groups.filter(([first]) => first?.isBackfill === isBackfill)) {
      const cost = group.filter(({ recalled }) => !recalled).length;
      const size = isBackfill ? entriesFor(group) : 0;
      if (cost > 0 && budget.limit === undefined) continue;
      if (cost > limit || size > Math.max(backfill, 0)) {
        for (const need of group) plan.waiting.push(need);
        continue;
      }
      limit -= cost;
      backfill -= size;
      plan.taken.push(group);
    }
  }
  return plan;
}

/** Says how many strings of new and changed source keys the limit held back, if any. */
export function limitSkips({ waiting }: Plan<unknown>, limit: number): Skip[] {
  const count = waiting.filter(({ isBackfill }) => !isBackfill).length;
  const message = `translate.limit is ${limit}, so ${count} more wait for the next pass.`;
  return count > 0 ? [{ reason: 'limit', message }] : [];
}
