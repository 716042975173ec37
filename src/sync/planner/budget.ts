import type { Config } from '../../catalog/config/types.ts';
import { groupBy } from '../../catalog/group.ts';
import type { Skip } from '../../store/records.ts';
import type { Need, NeedGroup } from './types.ts';

/** How many more entries for older gaps may await review, whatever drafts them. */
export interface BackfillRoom {
  /** Shared by the locales that have no allowance of their own. */
  backfill: number;
  ownBackfill?: ReadonlyMap<string, number>;
  /** How many each locale has already, so that shares stay even from one pass to the next. */
  awaiting?: ReadonlyMap<string, number>;
}

/** How much may be drafted. */
export interface Budget extends BackfillRoom {
  /** Strings for the translator, a plural group being one. Memory is free. Undefined when there is no translator. */
  limit: number | undefined;
}

export interface Plan<Place> {
  taken: NeedGroup<Place>[];
  /** What the budget had no room for. What only a translator could fill, where there is none, is not waiting. */
  waiting: Need<Place>[];
}

export const entriesFor = (needs: readonly Need<unknown>[]) =>
  needs.reduce((sum, { gap }) => sum + gap.forms.length, 0);

/** `pending` has the locale of each backfilled entry that awaits review. */
export function backfillRoom({ translate }: Config, pending: readonly string[], isPaused: boolean): BackfillRoom {
  if (isPaused) return { backfill: 0 };
  const awaiting = new Map([...groupBy(pending, (locale) => locale)].map(([locale, { length }]) => [locale, length]));
  const ownBackfill = new Map<string, number>();
  for (const [locale, { backfill }] of Object.entries(translate.locales ?? {})) {
    if (backfill !== undefined) ownBackfill.set(locale, backfill - (awaiting.get(locale) ?? 0));
  }
  const shared = pending.filter((locale) => !ownBackfill.has(locale)).length;
  return { backfill: translate.backfill - shared, ownBackfill, awaiting };
}

export const roomFor = ({ backfill, ownBackfill }: BackfillRoom, locale: string): number =>
  Math.max(0, ownBackfill?.get(locale) ?? backfill);

const localeOf = ([first]: NeedGroup<unknown>) => first?.locale ?? '';
const costOf = (group: NeedGroup<unknown>) => group.filter(({ recalled }) => !recalled).length;

/** Orders older gaps so that the locale with the fewest entries so far always comes next. */
function inTurns<Place>(groups: readonly NeedGroup<Place>[], budget: Budget): NeedGroup<Place>[] {
  const counts = new Map(budget.awaiting);
  const turns = groups.map((group) => {
    const [locale, size] = [localeOf(group), entriesFor(group)];
    const turn = counts.get(locale) ?? 0;
    // A list that can never fit does not use up its locale's turns.
    if (size <= roomFor(budget, locale) && costOf(group) <= (budget.limit ?? 0)) counts.set(locale, turn + size);
    return { group, turn };
  });
  return turns.sort((a, b) => a.turn - b.turn).map(({ group }) => group);
}

const isFillable = (group: NeedGroup<unknown>, { limit }: Budget) => limit !== undefined || costOf(group) === 0;

/**
 * One locale's groups, less those that the budget cannot reach, so that a plan for many locales need not hold every gap.
 * Older gaps of one size and cost are taken in order, so one more than there is room for shows that some are left.
 */
export function withinReach<Place>(groups: readonly NeedGroup<Place>[], budget: Budget): NeedGroup<Place>[] {
  const entriesBefore = new Map<string, number>();
  return groups.filter((group) => {
    if (!isFillable(group, budget)) return false;
    if (!group[0]?.isBackfill) return true;
    const size = entriesFor(group);
    const kind = `${size} ${costOf(group)}`;
    const before = entriesBefore.get(kind) ?? 0;
    entriesBefore.set(kind, before + size);
    return before <= roomFor(budget, localeOf(group));
  });
}

/** Shares the budget out: every locale's new, changed and asked-for strings first, and then older gaps, evenly. */
export function withinBudget<Place>(groups: readonly NeedGroup<Place>[], budget: Budget): Plan<Place> {
  const fillable = groups.filter((group) => isFillable(group, budget));
  const fresh = fillable.filter(([first]) => !first?.isBackfill);
  const older = fillable.filter(([first]) => first?.isBackfill);
  const room = { backfill: budget.backfill, ownBackfill: new Map(budget.ownBackfill) };
  const taken = new Set<NeedGroup<Place>>();
  let { limit = 0 } = budget;
  for (const group of [...fresh, ...inTurns(older, budget)]) {
    const [locale, cost] = [localeOf(group), costOf(group)];
    const size = group[0]?.isBackfill ? entriesFor(group) : 0;
    if (cost > limit || size > roomFor(room, locale)) continue;
    limit -= cost;
    if (room.ownBackfill.has(locale)) room.ownBackfill.set(locale, roomFor(room, locale) - size);
    else room.backfill -= size;
    taken.add(group);
  }
  const all = [...fresh, ...older];
  return { taken: all.filter((group) => taken.has(group)), waiting: all.filter((group) => !taken.has(group)).flat() };
}

/** Says how many strings of new and changed source keys the limit held back, if any. */
export function limitSkips({ waiting }: Plan<unknown>, limit: number): Skip[] {
  const count = waiting.filter(({ isBackfill }) => !isBackfill).length;
  const message = `translate.limit is ${limit}, so ${count} more wait for the next pass.`;
  return count > 0 ? [{ reason: 'limit', message }] : [];
}
