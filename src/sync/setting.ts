import { DEFAULT_RULES, rulesOf } from '../catalog/messages/check.ts';
import { profileName } from '../catalog/profile-name.ts';
import type { Feed, Profile } from '../store/records.ts';
import type { ProjectStore } from '../store/store.ts';
import { feeds } from './feed.ts';
import { hostedSources } from './hosted-sources.ts';
import type { Standard } from './release/judge.ts';
import { loadSources, Sources } from './sources.ts';

/** The source of an environment that no branch feeds. */
const PLAIN_SOURCE = 'en';

/** The feed, if Git feeds this profile. Otherwise the profile is a plain store of strings. */
export async function feedOf(project: ProjectStore, profile: Profile): Promise<Feed | undefined> {
  const feed = await project.feed(profile.environment);
  return feed && feeds(feed, profile.locale) ? feed : undefined;
}

/** The environment that a request means when it names none: prod, or else the first that there is. */
export async function defaultEnvironment(project: ProjectStore): Promise<string> {
  const environments = [...(await project.feeds()), ...(await project.profiles())].map((each) => each.environment);
  return environments.includes('prod') ? 'prod' : (environments[0] ?? 'prod');
}

export async function sourceProfileOf(project: ProjectStore, environment: string): Promise<Profile | undefined> {
  const locale = (await project.feed(environment))?.config.source ?? PLAIN_SOURCE;
  return project.profile(profileName(locale, environment).name);
}

/** What an environment's strings are checked against: the source as Git has it, or else the hosted one. */
export async function standardOf(project: ProjectStore, environment: string): Promise<Standard> {
  const feed = await project.feed(environment);
  if (feed) {
    return { sources: await loadSources(project, feed), sourceLocale: feed.config.source, rules: rulesOf(feed.config) };
  }
  const source = await sourceProfileOf(project, environment);
  const sources = source ? await hostedSources(project, source) : new Sources([]);
  return { sources, sourceLocale: PLAIN_SOURCE, rules: DEFAULT_RULES };
}
