import { groupBy } from '../../catalog/group.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { withText } from '../../catalog/renames.ts';
import type { DraftEntry } from '../../store/records.ts';
import { arrayOf } from '../../translate/arrays.ts';
import { shiftedItem } from '../planner/moves.ts';
import type { ProfileDrafts } from '../work/profile-drafts.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { heldIn, type Mover } from './mover.ts';
import type { Movement } from './staleness.ts';

/** Git's change to an item of a list whose shift is proposed and not merged. It is for the item that stood there. */
export interface ListFix {
  unit: Unit;
  /** The text of that earlier item. */
  madeFor: string;
  /** The entry that was to fill the place, and that the change seemed to overtake. */
  overtaken: DraftEntry | undefined;
}

export function findListFixes(profileDrafts: ProfileDrafts, { sources, diff, changed }: Movement): ListFix[] {
  const listOf = ({ key, origin }: DraftEntry) => {
    const unit = sources.find(key)?.unit;
    return unit ? arrayOf(unit) : origin === 'removal' ? /^(.*?\.)\d+(?:\.|$)/.exec(key)?.[1] : undefined;
  };
  const stale: Omit<ListFix, 'overtaken'>[] = [];
  for (const [name, { base, staleFrom, value }] of changed) {
    if (!staleFrom || !base || value !== base || !profileDrafts.profileKeys.get(name)?.base) continue;
    const unit = sources.find(name)?.unit;
    if (unit && arrayOf(unit) && !diff.changed.has(unit)) stale.push({ unit, madeFor: staleFrom });
  }
  if (stale.length === 0) return [];
  const ended = [...profileDrafts.writtenEntries].filter(({ status }) => status !== 'pending');
  const merged = groupBy(
    ended.filter(({ status }) => status === 'merged'),
    listOf,
  );
  const waiting = groupBy(
    profileDrafts.pending().filter(({ origin }) => origin === 'rename' || origin === 'removal'),
    listOf,
  );
  return stale
    .filter(({ unit }) => waiting.has(arrayOf(unit)) && !merged.has(arrayOf(unit)))
    .map((fix) => ({ ...fix, overtaken: ended.find(({ key }) => key === fix.unit.id) }));
}

/** Proposes again what was to fill each place, and sends each fix after its item. */
export async function followListFixes(
  work: UnitOfWork,
  mover: Mover,
  { sources, changed }: Movement,
  fixes: readonly ListFix[],
) {
  const { profileKeys } = mover.profileDrafts;
  for (const { unit, overtaken } of fixes) {
    const held = overtaken && heldIn(overtaken, null);
    if (held) mover.deliver(mover.gather(unit.id, held), unit, unit, true);
  }
  for (const { unit, madeFor } of fixes) {
    const to = shiftedItem(
      unit,
      madeFor,
      sources.units.map((each) => each.unit),
    );
    const value = profileKeys.get(unit.id)?.base;
    if (!value) continue;
    const held = { value, origin: 'human', sourceText: madeFor, basedOn: changed.get(unit.id)?.base ?? null } as const;
    const fix = {
      name: unit.id,
      chunk: profileKeys.get(unit.id)?.chunk ?? 'index',
      held,
      unsubmitted: [],
      conflicts: [],
    };
    await work.loadKeys(profileKeys, to ? [to.id] : []);
    if (to) mover.deliver(fix, withText(unit, madeFor), to, true);
  }
}
