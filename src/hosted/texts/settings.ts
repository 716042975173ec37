import { runtimeSettings } from '../../catalog/config/runtime.ts';
import type { Config } from '../../catalog/config/types.ts';
import { profileName } from '../../catalog/profile-name.ts';
import { DAY } from '../../catalog/time.ts';
import type { Profile } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import { environmentConfig } from '../../sync/setting.ts';
import { findProfile } from '../profiles.ts';

export const configOf = (project: ProjectStore, { environment }: Profile): Promise<Config> =>
  environmentConfig(project, environment);

export const settingsOf = (config: Config) => runtimeSettings.parse(config.runtime ?? {});

export const expiryOf = (config: Config, now = Date.now()): number => now + settingsOf(config).days * DAY;

/** The profile that holds a locale's texts. An overlay gets no drafts, so its texts are its parent's. */
export async function textProfile(project: ProjectStore, name: string): Promise<{ profile: Profile; config: Config }> {
  const asked = await findProfile(project, name);
  const config = await configOf(project, asked);
  let { locale } = asked;
  for (let parent = config.overlays?.[locale]; parent; parent = config.overlays?.[locale]) locale = parent;
  return { profile: await findProfile(project, profileName(locale, asked.environment).name), config };
}
