import { UserError } from '../catalog/errors.ts';
import type { EnvironmentState, Profile, Usage } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { ratio, totalOf } from '../sync/coverage.ts';
import { hostedSources } from '../sync/hosted-sources.ts';
import { defaultEnvironment, environmentConfig, sourceProfileOf } from '../sync/setting.ts';
import { countStates, STATES } from '../sync/survey.ts';
import { storedCounts } from '../sync/work/counts.ts';
import { chunksOf, findProfile } from './profiles.ts';
import { environmentViewOf, surveyOf } from './survey.ts';

/** How far back to look for the branch's last pass among those of other branches. */
const RECENT_PASSES = 50;
const COUNT_ONLY = { offset: 0, limit: 0 };

/** Counts from the profile's keys, and its parent's if it is an overlay. */
export async function countAfresh(project: ProjectStore, profile: Profile) {
  const environmentView = await environmentViewOf(project, profile.environment);
  const { sources, drafted } = environmentView;
  const survey = await surveyOf(project, environmentView, profile);
  return { ...countStates(sources, survey, drafted.get(profile.id)?.keys()), total: totalOf(sources) };
}

async function viewLocale(project: ProjectStore, envState: EnvironmentState | undefined, profile: Profile) {
  const { name, locale, pinned } = profile;
  const stored = envState && !envState.config.overlays?.[locale] && storedCounts(envState, profile);
  const { total, stale, review, missing, withheld } = stored || (await countAfresh(project, profile));
  const current = total - stale - review - missing;
  return { profile: name, locale, current, stale, review, missing, withheld, rolledBack: pinned };
}

export async function detailsOf(project: ProjectStore, profile: Profile) {
  const environmentView = await environmentViewOf(project, profile.environment);
  const total = totalOf(environmentView.sources);
  const { missing } = await surveyOf(project, environmentView, profile);
  const chunks = (await chunksOf(project, profile)).map(({ name }) => name);
  return { chunks, coverage: ratio(total - missing.size, total) };
}

export async function lastPassOf(project: ProjectStore, branch: string | undefined) {
  for (const limit of [1, RECENT_PASSES]) {
    const { items } = await project.passes({ offset: 0, limit });
    const pass = items.find(({ report }) => report.branch === (branch ?? report.branch));
    if (pass) return pass;
  }
  return undefined;
}

export async function overviewOf(project: ProjectStore, named: string | undefined) {
  const profiles = await project.profiles();
  const environments = [...new Set(profiles.map((profile) => profile.environment))].sort();
  if (named !== undefined && !environments.includes(named)) {
    throw new UserError('not_found', `This project has no environment "${named}".`);
  }
  const environment = named ?? (environments.includes('prod') ? 'prod' : await defaultEnvironment(project));
  const envState = await project.envState(environment);
  const locales = [];
  for (const profile of profiles) {
    if (profile.environment === environment) locales.push(await viewLocale(project, envState, profile));
  }
  const [first] = locales;
  const hasPasses = envState !== undefined || profiles.length === 0;
  return {
    environment,
    environments,
    branch: envState?.branch ?? null,
    sourceLocale: (envState?.config ?? (await environmentConfig(project, environment))).source,
    total: first ? STATES.reduce((sum, state) => sum + first[state], 0) : 0,
    locales,
    conflicts: (await project.conflicts({ status: 'open' }, COUNT_ONLY)).total,
    openDrafts: (await project.drafts({ status: 'open' }, COUNT_ONLY)).total,
    lastPass: hasPasses ? await lastPassOf(project, envState?.branch) : undefined,
  };
}

/** How much of a source profile's hosted values each profile of its environment has. */
export async function measureCoverage(project: ProjectStore, sourceName: string | undefined, environment = 'prod') {
  const source = sourceName
    ? await findProfile(project, sourceName)
    : ((await sourceProfileOf(project, environment)) ??
      (await sourceProfileOf(project, (await project.feeds())[0]?.environment ?? '')));
  if (!source) throw new UserError('invalid_input', 'source: name the profile to compare with, such as en:prod.');
  const sources = await hostedSources(project, source);
  const envState = await project.envState(source.environment);
  const total = totalOf(sources);
  const profiles = [];
  for (const profile of await project.profiles()) {
    if (profile.environment !== source.environment) continue;
    if (profile.id === source.id) {
      profiles.push([profile.name, { count: total, coverage: 1, missing: 0, stale: 0 }] as const);
      continue;
    }
    const { missing, ...survey } = await surveyOf(project, { sources, envState }, profile);
    const stale = [...survey.stale].filter((id) => sources.find(id)?.unit.translatable && !missing.has(id)).length;
    const count = total - missing.size;
    profiles.push([profile.name, { count, coverage: ratio(count, total), missing: missing.size, stale }] as const);
  }
  return { source: source.name, sourceKeyCount: total, profiles: Object.fromEntries(profiles) };
}

/** Adds up delivery requests by month and chunk, and model tokens by month and model. */
export function usageByMonth(counts: readonly Usage[]) {
  const delivery = new Map<string, { month: string; chunk: string; requests: number }>();
  const model = new Map<string, { month: string; model: string; inputTokens: number; outputTokens: number }>();
  for (const { month, name, kind, count } of counts) {
    const id = `${month} ${name}`;
    if (kind === 'delivery')
      delivery.set(id, { month, chunk: name, requests: (delivery.get(id)?.requests ?? 0) + count });
    else {
      const tokens = model.get(id) ?? { month, model: name, inputTokens: 0, outputTokens: 0 };
      model.set(id, { ...tokens, [kind === 'model_input' ? 'inputTokens' : 'outputTokens']: count });
    }
  }
  return {
    delivery: [...delivery.values()].sort((a, b) => b.month.localeCompare(a.month) || (a.chunk < b.chunk ? -1 : 1)),
    model: [...model.values()],
  };
}
