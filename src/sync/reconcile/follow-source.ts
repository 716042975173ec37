import { groupBy } from '../../catalog/group.ts';
import { contextKeysOf } from '../../catalog/messages/contexts.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { placeOf } from '../../catalog/place.ts';
import { renamedKey } from '../../catalog/renames.ts';
import type { Time } from '../../store/records.ts';
import { arrayOf } from '../../translate/arrays.ts';
import { areAlike, movedValues } from '../planner/moves.ts';
import { segmentsIn } from '../sources.ts';
import { isMachine, type ProfileDrafts } from '../work/profile-drafts.ts';
import { isEdited } from '../work/profile-keys.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { namesLeftBy, type Succession } from './departures.ts';
import { departuresOf, followFixes } from './late-fixes.ts';
import { findListFixes, followListFixes } from './list-fixes.ts';
import { type Belongings, type Held, heldIn, Mover } from './mover.ts';
import type { Movement } from './staleness.ts';
import type { Clash } from './three-way.ts';

/** The lists in which Git has moved this locale's items too, and not only corrected some where they stood. */
function realignedLists(mover: Mover, { diff, changed }: Movement): Set<string | undefined> {
  const baseOf = (name: string) => mover.profileDrafts.profileKeys.get(name)?.base ?? null;
  const shifts = [...diff.renames].filter(([to, [from]]) => from && arrayOf(from) && arrayOf(from) === arrayOf(to));
  const tooLong = new Set(diff.gone.filter(({ id }) => baseOf(id) !== null).map(arrayOf));
  const lists = [...groupBy(shifts, ([to]) => arrayOf(to))].filter(([list, own]) => {
    const taken = own.filter(([to]) => changed.has(to.id));
    const isCopy = ([to, from]: [Unit, Unit[]]) =>
      from.some(({ id }) => (changed.has(id) ? changed.get(id)?.base : baseOf(id)) === baseOf(to.id));
    return taken.some(isCopy) || (taken.length === own.length && !tooLong.has(list));
  });
  return new Set(lists.map(([list]) => list));
}

/** The value that counts for an old name. With `isReused`, Git's new value there is another item's. */
function heldUnder(
  mover: Mover,
  movement: Movement,
  from: Unit,
  name: string,
  isReused: boolean,
  since?: Time,
): Held | undefined {
  const key = mover.profileDrafts.profileKeys.get(name);
  const before = movement.changed.get(name);
  const isVacated = before !== undefined && (isReused || !key?.base);
  const clash = isVacated ? [...mover.clashes].findLast((each) => each.key === name) : undefined;
  const conflict = mover.waiting(name, since);
  const lost = clash ?? conflict;
  const entry = mover.profileDrafts.proposed(name);
  const sourceText = (isVacated ? before : key)?.staleFrom ?? from.text;
  const merged = isVacated ? before.base : (key?.base ?? null);

  const pending = mover.pending(name, from.text);
  if (pending) return pending;
  if (lost?.hosted) {
    return { value: lost.hosted, origin: 'human', sourceText, basedOn: lost.base, ...(!clash && { conflict }) };
  }
  if (entry?.value) return heldIn(entry, merged);
  if (!merged) return undefined;
  // Git's correction of the old name must reach a copy that was made before it.
  const isCorrected = !isVacated && Boolean(before?.base) && before?.value === before?.base;
  const basedOn = isCorrected ? (before?.base ?? null) : merged;
  return { value: merged, origin: isCorrected ? 'human' : 'rename', sourceText, basedOn };
}

/** Among a key's candidates, one that only a machine has drafted has no say against one that people have translated. */
function dropRivalDrafts(candidates: readonly Belongings[][]): void {
  const isTranslated = (own: Belongings[]) => own.some(({ held }) => held && !isMachine(held.origin));
  if (!candidates.some(isTranslated)) return;
  for (const each of candidates.filter((own) => !isTranslated(own)).flat()) each.held = undefined;
}

/** Whether a unit has nothing that a moved translation would replace. */
function hasRoom({ profileDrafts }: Mover, { changed, returned }: Movement, unit: Unit): boolean {
  return keysOf(unit).every((name) => {
    const key = profileDrafts.profileKeys.get(name);
    // What a key held before its source left was about to be removed, so it is in nobody's way.
    const isLeftOver = key !== undefined && returned.has(unit) && !changed.has(name) && !isEdited(key);
    return (!key?.value || isLeftOver) && !profileDrafts.proposed(name);
  });
}

/**
 * Drafts what follows from source keys that vanished or list items that shifted: translations move with their text, and
 * leave otherwise. Returns the source text that translations were made for, where Git's change to them would hide that.
 */
function followSource(mover: Mover, movement: Movement, succession: Succession): Map<Unit, string> {
  const { sources, diff, changed } = movement;
  const { profileKeys } = mover.profileDrafts;
  const { renames, earlier, returned } = succession;
  const madeFor = new Map<Unit, string>();
  const realigned = realignedLists(mover, movement);
  const candidates = new Set([...renames.values()].flat());
  // An item that was only reworded keeps its place, and what is pending for it.
  const displaced = [...diff.displaced].filter(([to, from]) => candidates.has(from) || renames.has(to));
  const leaving = new Set([...diff.gone, ...displaced.map(([, from]) => from)]);
  const leftAt = new Map(earlier.map(({ unit, at }) => [unit, at]));

  // Items may trade places, so all is picked up before anything is put down.
  const belongings = new Map<Unit, Belongings[]>();
  const ownKeys = new Set([...leaving, ...candidates].flatMap(keysOf));
  const isLeftContext = (name: string) => profileKeys.get(name) && !ownKeys.has(name) && !sources.find(name);
  const gone = new Set(diff.gone);
  const namesOf = (from: Unit) => [
    ...(gone.has(from) ? namesLeftBy(from, sources) : keysOf(from)),
    ...contextKeysOf(from).filter(isLeftContext),
  ];
  for (const from of new Set([...leaving, ...candidates])) {
    const isReused = realigned.has(arrayOf(from));
    const held = (name: string) => heldUnder(mover, movement, from, name, isReused, leftAt.get(from));
    belongings.set(
      from,
      namesOf(from).map((name) => mover.gather(name, held(name))),
    );
  }
  for (const units of renames.values()) dropRivalDrafts(units.map((from) => belongings.get(from) ?? []));
  const translationOf = (from: Unit, to: Unit) =>
    movedValues(from, to, (key) => belongings.get(from)?.find(({ name }) => name === key)?.held?.value);
  const moves = [...renames].filter(([to, units]) => areAlike(units.map((from) => translationOf(from, to))));
  const moved = new Set(moves.flatMap(([, units]) => units));
  for (const from of new Set([...leaving, ...moved])) mover.vacate(from, namesOf(from));

  const emptied = new Set<Unit>();
  for (const [unit, from] of displaced) {
    if (changed.has(unit.id) && realigned.has(arrayOf(unit))) continue;
    emptied.add(unit);
    if (changed.has(unit.id)) madeFor.set(unit, from.text);
  }
  const itemTexts = new Set([...renames.keys()].map((unit) => arrayOf(unit) && `${arrayOf(unit)}\0${unit.text}`));
  for (const [to, units] of moves) {
    const isFree = emptied.has(to) || hasRoom(mover, movement, to);
    for (const from of units) {
      for (const each of belongings.get(from) ?? []) {
        const { value, origin, sourceText } = each.held ?? {};
        const isStale = typeof sourceText === 'string' && sourceText !== to.text;
        if (isStale && value === profileKeys.get(renamedKey(each.name, from, to))?.base) madeFor.set(to, sourceText);
        // An item that has no translation of its own yet still holds a copy of its neighbour's.
        const isCopy = isStale && origin === 'rename' && itemTexts.has(`${arrayOf(to)}\0${sourceText}`);
        mover.deliver(isCopy ? { ...each, held: undefined } : each, from, to, isFree);
      }
    }
  }
  for (const from of leaving)
    for (const each of moved.has(from) ? [] : (belongings.get(from) ?? [])) mover.strand(each);

  for (const [unit, departure] of returned) {
    for (const name of keysOf(departure.unit).filter((name) => sources.find(name))) {
      const conflict = mover.waiting(name, departure.at);
      if (conflict) mover.restore(conflict, unit, departure.unit.text, placeOf(segmentsIn(unit, name) ?? [name]));
    }
  }
  return madeFor;
}

/** Makes one profile follow the source's changes, and Git's fixes to keys that left it earlier. */
export async function follow(
  work: UnitOfWork,
  profileDrafts: ProfileDrafts,
  pass: { movement: Movement; succession: Succession; sourceProfile: string; clashes: Clash[] },
): Promise<{ madeFor: Map<Unit, string>; clashes: Clash[] }> {
  const { movement, succession, sourceProfile, clashes } = pass;
  const { sources, diff, changed } = movement;
  const candidates = new Set([...succession.renames.values()].flat());
  const touched = departuresOf(succession.earlier, changed).filter(({ unit }) => !candidates.has(unit));
  const listFixes = findListFixes(profileDrafts, movement);
  if (diff.gone.length + candidates.size + succession.returned.size + touched.length + listFixes.length === 0) {
    return { madeFor: new Map(), clashes };
  }
  await work.loadKeys(
    profileDrafts.profileKeys,
    [...candidates].flatMap((unit) => [...keysOf(unit), ...contextKeysOf(unit)]),
  );
  const mover = await Mover.open(work, profileDrafts, { sources, sourceProfile, clashes });
  await followListFixes(work, mover, movement, listFixes);
  const madeFor = followSource(mover, movement, succession);
  for (const fix of listFixes) madeFor.set(fix.unit, fix.madeFor);
  await followFixes(work, mover, { all: succession.earlier, touched }, movement);
  return { madeFor, clashes: [...mover.clashes] };
}
