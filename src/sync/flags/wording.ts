import { isTranslated } from '../../catalog/messages/forms.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { Flags } from '../../flags/schema.ts';
import type { Wording } from '../../flags/settle.ts';
import { type FindUnit, involvedKeys, unitFinder } from '../../flags/wording.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { liveReleaseOf, stringsOf } from '../release/bundle.ts';
import { checkContextOf } from '../setting.ts';
import type { Sources } from '../sources.ts';
import { releasedValue } from '../work/profile-keys.ts';

export const unitsOf = (sources: Sources): FindUnit => unitFinder(() => sources.units.map(({ unit }) => unit));

/** The values that apps get for these keys, and which of them were made for the present source. */
async function servedIn(project: ProjectStore, profile: Profile, names: string[]) {
  const keys = profile.liveRelease ? await project.keys(profile.id, { keys: names }) : [];
  const held = profile.pinned ? await stringsOf(project, await liveReleaseOf(project, profile)) : undefined;
  const [values, current] = [new Map<string, string>(), new Set<string>()];
  for (const key of keys) {
    const released = releasedValue(key);
    const value = held ? held.get(key.key)?.value : released;
    if (!value) continue;
    values.set(key.key, value);
    if (value === released && (value === key.value ? key.staleFrom : key.baseStaleFrom) === null) current.add(key.key);
  }
  return { values, current };
}

/** For each wording experiment: its source texts, and the locales in which every variant is released and current. */
export async function wordingOf(
  project: ProjectStore,
  environment: string,
  flags: Flags,
): Promise<Record<string, Wording>> {
  const tests = Object.entries(flags.experiments).filter(([, experiment]) => involvedKeys(experiment).length > 0);
  if (tests.length === 0) return {};
  const { sources, sourceLocale } = await checkContextOf(project, environment);
  const findUnit = unitsOf(sources);
  const unitsFor = (keys: string[]) => keys.flatMap((key) => findUnit(key) ?? []);
  const names = unitsFor(tests.flatMap(([, experiment]) => involvedKeys(experiment))).flatMap(keysOf);
  const served = new Map<string, Awaited<ReturnType<typeof servedIn>>>();
  for (const profile of await project.profiles()) {
    if (profile.environment === environment) served.set(profile.locale, await servedIn(project, profile, names));
  }
  const parents = new Map(Object.entries((await project.envState(environment))?.config.overlays ?? {}));

  function joins(locale: string, units: Unit[]): boolean {
    const { values, current } = served.get(locale) ?? {};
    const present = units.flatMap(keysOf).filter((key) => values?.has(key));
    const parent = parents.get(locale);
    // An overlay that rewords none of them shows its parent's. One that rewords only some would skew the comparison.
    if (parent && present.length === 0) return joins(parent, units);
    return (
      present.every((key) => current?.has(key)) &&
      units.every((unit) => isTranslated(unit, locale, (key) => values?.get(key)))
    );
  }

  return Object.fromEntries(
    tests.map(([name, experiment]) => {
      const keys = involvedKeys(experiment).sort();
      const units = unitsFor(keys);
      if (units.length < keys.length) return [name, { texts: null, locales: [] }];
      const texts = units.flatMap(keysOf).flatMap((key) => served.get(sourceLocale)?.values.get(key) ?? []);
      const locales = [...served.keys()].filter((locale) => joins(locale, units));
      return [name, { texts, locales: locales.sort() }];
    }),
  );
}
