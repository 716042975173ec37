import { rulesOf } from '../../catalog/messages/check.ts';
import type { Unit } from '../../catalog/messages/types.ts';
import { keysOf } from '../../catalog/messages/units.ts';
import { profileName } from '../../catalog/profile-name.ts';
import type { EnvironmentState, Profile } from '../../store/records.ts';
import { answerFrom, type Elsewhere } from '../planner/elsewhere.ts';
import type { NeedGroup } from '../planner/types.ts';
import { previewNumber } from '../preview.ts';
import { loadSources } from '../sources.ts';
import type { DraftingReads } from './reads.ts';

/** The environments that other branches feed. A pull request's preview is not one: anyone may open that. */
async function otherEnvironments(project: DraftingReads, { environment }: EnvironmentState): Promise<string[]> {
  const others = (await project.feeds()).filter((feed) => feed.environment !== environment);
  return others.filter((feed) => previewNumber(feed) === undefined).map((feed) => feed.environment);
}

/** One environment's current values for these units, and over them people's submitted entries. */
async function valuesIn(project: DraftingReads, environment: string, locale: string, units: readonly Unit[]) {
  const envState = await project.envState(environment);
  const profile = await project.profile(profileName(locale, environment).name);
  if (!envState || !profile) return undefined;
  const sources = await loadSources(project, envState);
  const keys = new Map((await project.keys(profile.id, { keys: units.flatMap(keysOf) })).map((key) => [key.key, key]));
  const drafts = (await project.activeDrafts(environment)).filter(
    ({ profileId, status }) => profileId === profile.id && status === 'submitted',
  );
  const entries = await project.entries(drafts.map(({ id }) => id));
  const written = entries.filter(({ status, origin }) => status === 'pending' && origin === 'human');
  const byKey = new Map(written.map((entry) => [entry.key, entry]));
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
  groups: NeedGroup<Profile>[],
): Promise<NeedGroup<Profile>[]> {
  const needs = groups.flat();
  const locale = needs[0]?.locale;
  if (!locale) return groups;
  const units = needs.map(({ gap }) => gap.unit);
  const rules = rulesOf(envState.config);
  const others: Elsewhere[] = [];
  for (const environment of await otherEnvironments(project, envState)) {
    const get = await valuesIn(project, environment, locale, units);
    if (get) others.push(get);
  }
  if (others.length === 0) return groups;
  return groups.map((group) =>
    group.map((need) => ({ ...need, recalled: answerFrom(others, need, rules) ?? need.recalled })),
  );
}
