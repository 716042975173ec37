import { UserError } from '../../catalog/errors.ts';
import { flagsState } from '../../flags/state.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { Loop } from '../../sync/loop.ts';
import { environmentMeant } from '../environment.ts';

/** One environment's flags, and who is working on them. */
export interface FlagsPlace {
  project: ProjectStore;
  environment: string;
  actor: string;
  loop?: Pick<Loop, 'propose' | 'environment'>;
  /** The branch that feeds the environment. Without one, the store keeps the text. */
  base: string | undefined;
  mayPublish: boolean;
}

/** The environment that a request names or means. Where Git feeds a project, a mistyped name must not start a new one. */
export async function flagsEnvironment(
  { project, loop }: Pick<FlagsPlace, 'project' | 'loop'>,
  named: string | undefined,
) {
  const environment = await environmentMeant({ project, loop }, named);
  const feeds = await project.feeds();
  const base = feeds.find((feed) => feed.environment === environment)?.branch;
  if (base !== undefined || (!loop && feeds.length === 0) || (await flagsState(project, environment)))
    return { environment, base };
  if ((await project.profiles()).some((profile) => profile.environment === environment)) return { environment, base };
  const known = feeds.map((feed) => feed.environment).join(', ');
  const fix = known ? `Give one of: ${known}.` : 'Commit a localeops.yml first.';
  throw new UserError('not_found', `No branch feeds the environment "${environment}". ${fix}`);
}
