import { keysOf } from '../../catalog/messages/units.ts';
import { renamedKey } from '../../catalog/renames.ts';
import type { Profile } from '../../store/records.ts';
import { EVERYTHING, type ProjectStore } from '../../store/store.ts';
import { isTarget } from '../environment.ts';
import { envStateOf, sourceProfileOf } from '../setting.ts';
import { loadSources, type Sources } from '../sources.ts';
import { isMachine } from '../work/profile-drafts.ts';
import { transact, type UnitOfWork } from '../work/unit-of-work.ts';
import { type Departure, forwarder, namesInUse, namesLeftBy, readDepartures } from './departures.ts';
import type { Held, Mover } from './mover.ts';
import { type MovingPass, moveIn } from './moving.ts';
import type { Movement } from './staleness.ts';

/** The departures that any of the names belongs to. */
export const departuresOf = (departures: readonly Departure[], names: { has(name: string): boolean }): Departure[] =>
  departures.filter(({ unit }) => keysOf(unit).some((name) => names.has(name)));

/** Sends what people wrote under old names after the units that had them. Git may just have changed some. */
export async function followFixes(
  work: UnitOfWork,
  mover: Mover,
  { all, touched }: { all: readonly Departure[]; touched: readonly Departure[] },
  { changed, merged }: Pick<Movement, 'changed' | 'merged'> = { changed: new Map(), merged: new Set() },
): Promise<void> {
  const { profileDrafts, sources } = mover;
  const { profileKeys } = profileDrafts;
  const forwardsOf = forwarder(all, sources);
  const units = touched.flatMap((departure) => [departure, ...forwardsOf(departure)].map(({ unit }) => unit));
  await work.loadKeys(profileKeys, units.flatMap(keysOf));

  for (const departure of touched) {
    const { unit: from } = departure;
    const fixOf = (name: string): Held | undefined => {
      const fix = { origin: 'human', sourceText: from.text } as const;
      const [before, git] = [changed.get(name), profileKeys.get(name)?.base];
      const conflict = mover.waiting(name, departure.at);
      const waiting = conflict?.hosted
        ? { ...fix, value: conflict.hosted, basedOn: conflict.base, conflict }
        : undefined;
      return mover.pending(name, from.text) ?? (before && git ? { ...fix, value: git, basedOn: before.base } : waiting);
    };
    const fixes = new Map(namesLeftBy(from, sources).map((name) => [name, fixOf(name)]));
    // A machine's draft was taken from no candidate, even where it reads the same.
    const present = (name: string) => {
      const entry = profileDrafts.proposed(name);
      return (entry && !isMachine(entry.origin) ? entry.value : null) ?? profileKeys.get(name)?.base;
    };
    const targets = forwardsOf(departure).filter(({ unit: to, isSure }) => {
      // A person took the new name out as the old one came back, so the move was reverted.
      const isTakenOut = (name: string) => changed.has(name) && !merged.has(name) && !profileKeys.get(name)?.base;
      if (keysOf(to).some(isTakenOut)) return false;
      // Of several candidates, it is the one whose translation was taken.
      return (
        isSure || [...fixes].some(([name, fix]) => fix?.basedOn && fix.basedOn === present(renamedKey(name, from, to)))
      );
    });
    // An edit to a removed key was made in plain view of the removal, so only drafts and reviews are overtaken by it.
    const isOvertaken = keysOf(from).some(
      (name) => fixes.get(name) && profileDrafts.proposed(name)?.origin === 'human',
    );
    if (targets.length === 0 ? !isOvertaken : ![...fixes.values()].some(Boolean)) continue;

    const belongings = [...fixes].map(([name, fix]) => mover.gather(name, fix));
    mover.vacate(from, [...fixes.keys()]);
    for (const each of belongings) {
      if (targets.length === 0) mover.strand(each);
      for (const { unit: to } of targets) {
        const key = renamedKey(each.name, from, to);
        const isFree = !profileKeys.get(key)?.base || (each.held?.basedOn === null && !changed.has(key));
        mover.deliver(each, from, to, isFree);
      }
    }
  }
}

/** The departures, less those whose name has been created again through the API. */
async function stillAway(project: ProjectStore, environment: string): Promise<Departure[]> {
  const departures = await readDepartures(project, environment);
  const source = departures.length > 0 && (await sourceProfileOf(project, environment));
  const edited = source ? await project.editedKeys(environment) : [];
  const created = new Set(
    edited.flatMap(({ profileId, key, value }) => (source && profileId === source.id && value ? key : [])),
  );
  const back = new Set(departuresOf(departures, created));
  return departures.filter((departure) => !back.has(departure));
}

/** The pass's phase for fixes that came through the API or the proposal since their key left the source. */
export async function followLateFixes(pass: MovingPass): Promise<void> {
  const { project, envState } = pass;
  const { environment } = envState;
  const all = await stillAway(project, environment);
  if (all.length === 0) return;
  await transact(project, { author: 'localeops' }, async (work) => {
    const drafts = (await project.activeDrafts(environment)).filter(({ status }) => status === 'submitted');
    const entries = await project.entries(drafts.map(({ id }) => id));
    const written = [
      ...(await project.editedKeys(environment)),
      ...entries.filter(({ origin, status }) => origin === 'human' && status === 'pending'),
      ...(await project.conflicts({ status: 'open' }, EVERYTHING)).items,
    ];
    for (const profile of (await project.profiles()).filter((each) => isTarget(envState, each))) {
      const names = new Set(written.flatMap(({ profileId, key }) => (profileId === profile.id ? key : [])));
      const touched = names.size > 0 ? departuresOf(all, names) : [];
      if (touched.length > 0) await moveIn(work, pass, profile, (mover) => followFixes(work, mover, { all, touched }));
    }
  });
}

/** Gives the names that a key may have today. `isSure`: no other key may have become that one. */
export type Forwarding = (name: string) => { key: string; isSure: boolean }[];

export async function loadForwarding(
  project: ProjectStore,
  environment: string,
  sources: Sources,
): Promise<Forwarding> {
  const all = await stillAway(project, environment);
  const forwardsOf = forwarder(all, sources);
  const byName = new Map(all.toReversed().flatMap((each) => keysOf(each.unit).map((name) => [name, each] as const)));
  return (name) => {
    const departure = !sources.find(name) && byName.get(name);
    if (!departure) return [];
    return forwardsOf(departure).map(({ unit, isSure }) => ({ key: renamedKey(name, departure.unit, unit), isSure }));
  };
}

/** The name that a key has today, if it was surely renamed and some locale still has the old one. */
export async function forwardedKey(project: ProjectStore, profile: Profile, name: string): Promise<string | undefined> {
  const envState = await envStateOf(project, profile);
  if (!envState || profile.locale === envState.config.source) return undefined;
  const sources = await loadSources(project, envState);
  if (sources.find(name)) return undefined;
  const [target, ...others] = (await loadForwarding(project, profile.environment, sources))(name);
  if (!target?.isSure || others.length > 0) return undefined;
  return (await namesInUse(project, profile.environment, [name])).has(name) ? target.key : undefined;
}
