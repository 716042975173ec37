import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { DraftEntry, Drafting, EnvironmentState, Mark, Profile, Time } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { Sources } from '../sources.ts';
import { type Allowance, allot } from './allowance.ts';
import type { Order } from './fill.ts';
import { survey } from './survey.ts';

export interface Choosing {
  project: ProjectStore;
  envState: EnvironmentState;
  sources: Sources;
  /** The environment's pending entries. */
  pending: readonly DraftEntry[];
  /** The ids of its submitted drafts. */
  submitted: ReadonlySet<string>;
  hasTranslator: boolean;
  allowance: Allowance;
  now: Time;
}

export interface Choice {
  order: Order;
  /** The most urgent kind of gap that the allowance had no room for. */
  left: Drafting['scans'][string]['left'];
  /** Strings of new and changed source keys that have to wait. */
  waiting: number;
}

const isBarred = (mark: Mark | undefined, now: Time) =>
  mark !== undefined && mark.kind !== 'asked' && (mark.retryAt === null || mark.retryAt > now);

/** The units that can be drafted. Without a translator, those are the ones whose text another unit has too. */
function draftable({ sources, hasTranslator }: Choosing): Unit[] {
  const held = new Set(sources.files.flatMap((file) => file.held));
  const units = sources.units.map(({ unit }) => unit).filter((unit) => unit.translatable && !held.has(unit.id));
  if (hasTranslator) return units;
  const byText = groupBy(units, (unit) => unit.text);
  return units.filter((unit) => (byText.get(unit.text)?.length ?? 0) > 1);
}

/** Shares the allowance out: every profile's new, changed and asked-for keys first, then older gaps profile by profile. */
export async function chooseGaps(choosing: Choosing, profiles: readonly Profile[]): Promise<Choice[]> {
  const { project, envState, sources, hasTranslator, allowance, now } = choosing;
  const units = draftable(choosing);
  const only = hasTranslator ? undefined : { keys: units.flatMap(keysOf) };
  const fresh = new Set(sources.files.flatMap((file) => file.fresh));
  const pending = groupBy(choosing.pending, (entry) => entry.profileId);

  async function take(order: Order, isBackfill: boolean): Promise<number> {
    const { profile, marks } = order;
    const isOlder = ({ id }: Unit) => !fresh.has(id) && marks.get(id)?.kind !== 'asked';
    const open = units.filter((unit) => isOlder(unit) === isBackfill && !isBarred(marks.get(unit.id), now));
    if (open.length === 0) return 0;
    const keys = await project.keys(profile.id, only);
    const seen = survey(envState.config, units, {
      locale: profile.locale,
      keys,
      pending: pending.get(profile.id) ?? [],
      goesAlong: ({ draftId }) => choosing.submitted.has(draftId),
      isFed: true,
    });
    const gaps = open.flatMap((unit) => seen.gapOf(unit) ?? []);
    const waiting = allot(order, gaps, allowance, { recall: seen.recall, hasTranslator, isBackfill });
    if (order.gaps.length > 0) order.references = seen.references;
    return waiting;
  }

  const choices: Choice[] = [];
  for (const profile of profiles) {
    const marks = new Map((await project.marks(profile.id)).map((mark) => [mark.unit, mark]));
    const order: Order = { profile, references: () => [], recalled: [], gaps: [], backfill: new Set(), marks };
    const waiting = await take(order, false);
    choices.push({ order, waiting, left: waiting > 0 ? 'fresh' : 'backfill' });
  }
  for (const choice of choices) {
    if (choice.left === 'backfill' && allowance.backfill > 0 && (await take(choice.order, true)) === 0)
      choice.left = 'nothing';
  }
  return choices;
}
