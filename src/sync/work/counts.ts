import { contextKeysOf } from '../../catalog/messages/contexts.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { oncePer } from '../../catalog/once.ts';
import { digest } from '../../store/ids.ts';
import type { EnvironmentState, Key, Profile, StateCounts } from '../../store/records.ts';
import { changedUnits } from '../changed-units.ts';
import { totalOf } from '../coverage.ts';
import { feeds, type Mapping, sourcesWithout, unitsFor } from '../environment.ts';
import type { Sources } from '../sources.ts';
import { countStates, type Surveyed, survey } from '../survey.ts';
import type { ProfileDrafts } from './profile-drafts.ts';
import { exists } from './profile-keys.ts';

type Feed = Mapping & Pick<EnvironmentState, 'rules' | 'sourcesVersion'>;

/** What a profile's messages are counted against. */
export interface Basis {
  feed: Feed;
  sources: Sources;
}

/** All that counts depend on, other than the source's units and the profile's keys and drafts. */
function settingOf(feed: Feed, { locale }: Profile): string {
  return JSON.stringify([feed.rules, feeds(feed, locale), sourcesWithout(feed, locale)]);
}

const stampOf = (feed: Feed, profile: Profile): string =>
  digest(`${settingOf(feed, profile)} ${feed.sourcesVersion} ${profile.revision}`);

/** The stored counts, if they still hold. They take no account of an overlay's parent. */
export const storedCounts = (feed: Feed, profile: Profile): Profile['counts'] =>
  profile.counts?.of === stampOf(feed, profile) ? profile.counts : null;

const unitsIn = oncePer(({ units }: Sources) => units.map(({ unit }) => unit));

function count({ feed, sources }: Basis, part: Omit<Surveyed, 'fed' | 'units'>, units: Unit[], proposed: string[]) {
  const meant = units.filter(unitsFor(feed, sources, part.locale));
  return countStates(sources, survey(sources, { ...part, units: meant, fed: feeds(feed, part.locale) }), proposed);
}

/** Counts the messages of these keys alone. */
function countAmong(
  basis: Basis,
  locale: string,
  names: ReadonlySet<string>,
  get: (name: string) => Key | undefined,
  proposed: ReadonlySet<string>,
): StateCounts {
  const [units, keys] = [new Set<Unit>(), [] as Key[]];
  for (const name of names) {
    const [unit, key] = [basis.sources.find(name)?.unit, get(name)];
    if (unit && !unit.context) units.add(unit);
    if (key && exists(key)) keys.push(key);
  }
  return count(
    basis,
    { locale, keys, get },
    [...units],
    [...proposed].filter((name) => names.has(name)),
  );
}

/** Adds to `names` the other keys of their messages, as either source groups them. */
function completeMessages(names: Set<string>, groupings: ReadonlySet<Sources>): void {
  for (const name of names) for (const sources of groupings) for (const key of sources.groupOf(name)) names.add(key);
}

/**
 * A profile's counts once the work is applied. Where `stored` has counts that held for `before`, only the messages that
 * changed are counted again, so that a small change to a large profile stays cheap. `load` gets the named keys, or all.
 */
export async function recount(
  profileDrafts: ProfileDrafts,
  { stored, before, after }: { stored?: Profile; before?: Basis; after: Basis },
  load: (names?: Iterable<string>) => Promise<void>,
): Promise<Profile['counts']> {
  const { profileKeys } = profileDrafts;
  const { profile, written } = profileKeys;
  const { locale } = profile;
  const [wereProposed, proposed] = [profileDrafts.proposedAtFirst, profileDrafts.proposedKeys()];
  const get = (name: string) => profileKeys.get(name);
  const about = { of: stampOf(after.feed, profile), total: totalOf(after.sources) };

  const counts = stored && before && storedCounts(before.feed, stored);
  if (!counts || settingOf(before.feed, profile) !== settingOf(after.feed, profile)) {
    await load();
    const keys = [...profileKeys.keys()].filter(exists);
    return { ...about, ...count(after, { locale, keys, get }, unitsIn(after.sources), [...proposed]) };
  }

  const names = new Set([
    ...[...written].map(({ key }) => key),
    ...[...wereProposed, ...proposed].filter((name) => wereProposed.has(name) !== proposed.has(name)),
    ...changedUnits(before.sources, after.sources).flatMap((unit) => [
      unit.id,
      ...keysOf(unit),
      ...contextKeysOf(unit),
    ]),
  ]);
  completeMessages(names, new Set([before.sources, after.sources]));
  await load(names);
  const was = countAmong(before, locale, names, (name) => profileKeys.asStored(name), wereProposed);
  const is = countAmong(after, locale, names, get, proposed);
  const next = (state: keyof StateCounts) => counts[state] - was[state] + is[state];
  return {
    ...about,
    stale: next('stale'),
    review: next('review'),
    missing: next('missing'),
    withheld: next('withheld'),
  };
}
