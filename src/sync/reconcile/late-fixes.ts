import { keysOf } from '../../catalog/messages/units.ts';
import { profileName } from '../../catalog/profile-name.ts';
import { renamedKey } from '../../catalog/renames.ts';
import type { EnvironmentState, PassReport, Profile } from '../../store/records.ts';
import { EVERYTHING, type ProjectStore } from '../../store/store.ts';
import { isTarget } from '../environment.ts';
import { judge } from '../release/judge.ts';
import { ensureReleased } from '../release/release.ts';
import { checkContextIn, envStateOf, sourceProfileOf } from '../setting.ts';
import { loadSources, type Sources } from '../sources.ts';
import { transact, type UnitOfWork } from '../work/unit-of-work.ts';
import { openConflict } from './conflicts.ts';
import { type Departure, forwarder, namesInUse, namesLeftBy, readDepartures } from './departures.ts';
import { type Held, Mover } from './mover.ts';
import type { Movement } from './staleness.ts';

/** The departures that any of the names belongs to. */
export const departuresOf = (departures: readonly Departure[], names: { has(name: string): boolean }): Departure[] =>
  departures.filter(({ unit }) => keysOf(unit).some((name) => names.has(name)));

/** Sends what people wrote under old names after the units that had them. `changed` is what Git has just changed. */
export async function followFixes(
  work: UnitOfWork,
  mover: Mover,
  { all, touched }: { all: readonly Departure[]; touched: readonly Departure[] },
  changed: Movement['changed'],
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
    const present = (name: string) => profileDrafts.proposed(name)?.value ?? profileKeys.get(name)?.base;
    const targets = forwardsOf(departure).filter(({ unit: to, isSure }) => {
      // Git took the new name out as the old one came back, so the move was reverted.
      if (keysOf(to).some((name) => changed.has(name) && !profileKeys.get(name)?.base)) return false;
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
export async function followLateFixes(pass: {
  project: ProjectStore;
  envState: EnvironmentState;
  sources: Sources;
  report: PassReport;
}): Promise<void> {
  const { project, envState, sources, report } = pass;
  const { environment, config, commit } = envState;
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
      if (touched.length === 0) continue;
      const profileKeys = work.profileKeys(profile);
      const sourceProfile = profileName(config.source, environment).name;
      const mover = await Mover.open(work, await work.profileDrafts(profileKeys), {
        sources,
        sourceProfile,
        clashes: [],
      });
      await followFixes(work, mover, { all, touched }, new Map());
      for (const clash of mover.clashes) openConflict(work, profileKeys, clash, commit);
      // A conflict that this pass opened and has settled again is no news.
      const passing = [...mover.settled].filter((conflict) => conflict.commit === commit).length;
      report.conflicts = Math.max(0, report.conflicts - passing) + mover.clashes.size;
      judge(profileKeys, checkContextIn(envState, sources));
      await ensureReleased(work, profileKeys, { commit, sources, changedInGit: false, report });
    }
  });
}

/** The name that a key has today, if it was surely renamed and some locale still has the old one. */
export async function forwardedKey(project: ProjectStore, profile: Profile, name: string): Promise<string | undefined> {
  const envState = await envStateOf(project, profile);
  if (!envState || profile.locale === envState.config.source) return undefined;
  const sources = await loadSources(project, envState);
  const all = sources.find(name) ? [] : await stillAway(project, profile.environment);
  const [departure] = departuresOf(all, new Set([name]));
  const [target, ...others] = departure ? forwarder(all, sources)(departure) : [];
  if (!departure || !target?.isSure || others.length > 0) return undefined;
  const isInUse = (await namesInUse(project, profile.environment, [name])).has(name);
  return isInUse ? renamedKey(name, departure.unit, target.unit) : undefined;
}
