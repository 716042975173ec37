import { z } from 'zod';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { DAY } from '../../catalog/time.ts';
import type { Time } from '../../store/records.ts';
import { EVERYTHING, type ProjectStore } from '../../store/store.ts';
import { isListItem, matchUnits } from '../planner/moves.ts';
import type { Sources } from '../sources.ts';
import type { UnitOfWork } from '../work/unit-of-work.ts';
import { counterpart, type SourceDiff } from './source-diff.ts';

/** A unit that left the source. */
export interface Departure {
  unit: Unit;
  at: Time;
  /** The ids of the units that it may have become. */
  to: string[];
}

/** How the source's names changed in one pass. */
export interface Succession {
  /** For each of today's units, the earlier ones that it may be. */
  renames: ReadonlyMap<Unit, Unit[]>;
  /** The units that left in earlier passes, and are still away. */
  earlier: readonly Departure[];
  /** Each unit that is back, and how it had left. */
  returned: ReadonlyMap<Unit, Departure>;
}

/** The names that left with a unit. When a text becomes a plural, the forms that a locale had given it stay. */
export const namesLeftBy = (unit: Unit, sources: Sources): string[] =>
  keysOf(unit).filter((name) => name === unit.id || !sources.find(name));

/** A branch that is merged late may bring an old name back after every locale has dropped it. */
const KEPT_AT_LEAST_MS = 30 * DAY;

type StoredUnit = Omit<Unit, 'plural'> & {
  plural?: Omit<NonNullable<Unit['plural']>, 'keys'> & { keys: [string, string][] };
};
const unitShape = z.object({ id: z.string(), text: z.string(), entries: z.array(z.object({ key: z.string() })) });
const storedUnit = z.custom<StoredUnit>((value) => unitShape.safeParse(value).success);
const schema = z.array(z.object({ unit: storedUnit, at: z.number(), to: z.array(z.string()) }));

const nameOf = (environment: string) => `departures:${environment}`;

export async function readDepartures(project: Pick<ProjectStore, 'note'>, environment: string): Promise<Departure[]> {
  const stored = schema.safeParse(await project.note(nameOf(environment))).data ?? [];
  return stored.map(({ unit: { plural, ...unit }, at, to }) => ({
    unit: { ...unit, plural: plural && { ...plural, keys: new Map(plural.keys) } },
    at,
    to,
  }));
}

/** Those of the names that some locale of the environment has a value or an open conflict for. */
export async function namesInUse(project: ProjectStore, environment: string, keys: string[]): Promise<Set<string>> {
  const used = new Set<string>();
  for (const { id, environment: own } of keys.length > 0 ? await project.profiles() : []) {
    if (own !== environment) continue;
    const conflicts = await project.conflicts({ profileId: id, status: 'open' }, EVERYTHING);
    for (const { key } of [...(await project.keys(id, { keys })), ...conflicts.items]) used.add(key);
  }
  return used;
}

/** Takes a pass's changes into the environment's record of units that left, and says what follows from them. */
export async function updateDepartures(
  work: UnitOfWork,
  environment: string,
  sources: Sources,
  diff: SourceDiff,
): Promise<Succession> {
  const known = await readDepartures(work.project, environment);
  const returned = new Map<Unit, Departure>();
  if (diff.keys.length === 0) return { renames: diff.renames, earlier: known, returned };

  const { at } = work.stamp;
  const isOld = (departure: Departure) => departure.at < at - KEPT_AT_LEAST_MS;
  const oldNames = known.filter(isOld).flatMap(({ unit }) => keysOf(unit));
  const used = await namesInUse(work.project, environment, oldNames);
  const away = known.filter((departure) => {
    const { unit } = departure;
    const back = counterpart(unit, sources);
    if (back && (back.text === unit.text || !isListItem(back))) returned.set(back, departure);
    return !back && (!isOld(departure) || keysOf(unit).some((name) => used.has(name)));
  });

  // A key may be removed in one pass, and come under its new name in another.
  const removed = away.filter(({ to }) => to.length === 0).map(({ unit }) => unit);
  const added = diff.added.filter((unit) => !diff.renames.has(unit) && !returned.has(unit));
  const renames = new Map([...diff.renames, ...matchUnits({ gone: removed, added, changed: new Map() })]);

  const next = new Map<string, string[]>(diff.gone.map(({ id }) => [id, []]));
  for (const [to, { id }] of diff.displaced) if (renames.has(to)) next.set(id, []);
  for (const [to, candidates] of renames)
    for (const { id } of candidates) next.set(id, [...(next.get(id) ?? []), to.id]);
  const earlier = away.map((departure) => {
    const { unit, to } = departure;
    return { ...departure, to: next.get(unit.id) ?? [...new Set(to.flatMap((id) => next.get(id) ?? id))] };
  });

  const all = [...earlier, ...diff.gone.map((unit) => ({ unit, at, to: next.get(unit.id) ?? [] }))];
  const value = all.map(({ unit: { plural, ...unit }, ...rest }) => ({
    ...rest,
    unit: { ...unit, plural: plural && { ...plural, keys: [...plural.keys] } },
  }));
  if (all.length + known.length > 0) work.put('notes', { name: nameOf(environment), value, expiresAt: null });
  return { renames, earlier, returned };
}

/** Gives today's units that a departed one forwards to, and whether it is the only one that does. */
export function forwarder(departures: readonly Departure[], sources: Sources) {
  // A key that was renamed twice is one candidate, so only those that left at the same time are rivals.
  const claims = new Map<string, number>();
  for (const { to, at } of departures)
    for (const id of to) claims.set(`${at} ${id}`, 1 + (claims.get(`${at} ${id}`) ?? 0));
  return ({ to, at }: Departure) =>
    to.flatMap((id) => {
      const unit = sources.find(id)?.unit;
      return unit ? { unit, isSure: claims.get(`${at} ${id}`) === 1 } : [];
    });
}
