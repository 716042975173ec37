import { rulesOf } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import type { EnvironmentState, Profile } from '../../store/records.ts';
import { answerFrom, type Elsewhere } from '../planner/elsewhere.ts';
import type { NeedGroup } from '../planner/types.ts';
import { previewNumber } from '../preview.ts';
import { loadSources, Sources } from '../sources.ts';
import { isEdited } from '../work/profile-keys.ts';
import type { DraftingReads } from './reads.ts';

/** The profiles of other environments. A pull request's preview is not one: anyone may open that. */
export async function profilesElsewhere(project: DraftingReads, { environment }: EnvironmentState) {
  const previews = (await project.feeds()).filter((feed) => previewNumber(feed) !== undefined);
  const passedOver = new Set([environment, ...previews.map((feed) => feed.environment)]);
  return (await project.profiles()).filter((each) => !passedOver.has(each.environment));
}

/**
 * One environment's current values for these units, and over them people's submitted entries. Where its branch is gone,
 * as a feature's is once it is merged, only the values that were still pending count.
 */
async function valuesIn(project: DraftingReads, profile: Profile, units: readonly Unit[]) {
  const { environment } = profile;
  const envState = await project.envState(environment);
  const stored = await project.keys(profile.id, { keys: units.flatMap(keysOf) });
  const keys = new Map(stored.filter((key) => envState || isEdited(key)).map((key) => [key.key, key]));
  const drafts = (await project.activeDrafts(environment)).filter(
    ({ profileId, status }) => profileId === profile.id && status === 'submitted',
  );
  const entries = await project.entries(drafts.map(({ id }) => id));
  const written = entries.filter(({ status, origin }) => status === 'pending' && origin === 'human');
  const byKey = new Map(written.map((entry) => [entry.key, entry]));
  if (keys.size + byKey.size === 0) return undefined;
  const sources = envState ? await loadSources(project, envState) : new Sources(await project.sources(environment));
  return (_locale: string, name: string, unit: Unit): string | undefined => {
    const [entry, key] = [byKey.get(name), keys.get(name)];
    const madeFor = entry ? entry.sourceText : (key?.staleFrom ?? sources.find(name)?.unit.text);
    return (madeFor === unit.text && (entry ?? key)?.value) || undefined;
  };
}

/** Answers a profile's needs with what people have for the same key and source text in other environments. */
export async function withValuesFromElsewhere(
  project: DraftingReads,
  envState: EnvironmentState,
  elsewhere: readonly Profile[],
  groups: NeedGroup<Profile>[],
): Promise<NeedGroup<Profile>[]> {
  const needs = groups.flat();
  const locale = needs[0]?.locale;
  if (!locale) return groups;
  const units = needs.map(({ gap }) => gap.unit);
  const rules = rulesOf(envState.config);
  const others: Elsewhere[] = [];
  for (const profile of elsewhere.filter((each) => each.locale === locale)) {
    const get = await valuesIn(project, profile, units);
    if (get) others.push(get);
  }
  if (others.length === 0) return groups;
  return groups.map((group) =>
    group.map((need) => ({ ...need, recalled: answerFrom(others, need, rules) ?? need.recalled })),
  );
}
