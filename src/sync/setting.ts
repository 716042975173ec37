import type { Config } from '../catalog/config/types.ts';
import { rulesOf } from '../catalog/messages/check.ts';
import { profileName } from '../catalog/profile-name.ts';
import type { EnvironmentState, Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { feeds } from './environment.ts';
import { hostedSources } from './hosted-sources.ts';
import { plainConfig } from './pushed-rules.ts';
import type { CheckContext } from './release/judge.ts';
import { loadSources, Sources } from './sources.ts';

export const environmentConfig = async (project: ProjectStore, environment: string): Promise<Config> =>
  (await project.envState(environment))?.config ?? plainConfig(project, environment);

/** The feed, if Git feeds this profile. Otherwise the profile is a plain store of strings. */
export async function envStateOf(project: ProjectStore, profile: Profile): Promise<EnvironmentState | undefined> {
  const envState = await project.envState(profile.environment);
  return envState && feeds(envState, profile.locale) ? envState : undefined;
}

/** The environment that a request means when it names none: prod, or else the first that there is. */
export async function defaultEnvironment(project: ProjectStore): Promise<string> {
  const environments = [...(await project.feeds()), ...(await project.profiles())].map((each) => each.environment);
  return environments.includes('prod') ? 'prod' : (environments[0] ?? 'prod');
}

export async function sourceProfileOf(project: ProjectStore, environment: string): Promise<Profile | undefined> {
  const { source } = await environmentConfig(project, environment);
  return project.profile(profileName(source, environment).name);
}

/** What strings are checked against where Git feeds them. */
export const checkContextIn = (
  { config, errors }: Pick<EnvironmentState, 'config' | 'errors'>,
  sources: Sources,
): CheckContext => ({
  sources,
  sourceLocale: config.source,
  rules: rulesOf(config),
  fileErrors: errors,
});

/** What an environment's strings are checked against: the source as Git has it, or else the hosted one. */
export async function checkContextOf(project: ProjectStore, environment: string): Promise<CheckContext> {
  const envState = await project.envState(environment);
  if (envState) return checkContextIn(envState, await loadSources(project, envState));
  const config = await plainConfig(project, environment);
  const source = await project.profile(profileName(config.source, environment).name);
  const sources = source ? await hostedSources(project, source) : new Sources([]);
  return { sources, sourceLocale: config.source, rules: rulesOf(config) };
}
