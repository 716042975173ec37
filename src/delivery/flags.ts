import { LRUCache } from 'lru-cache';
import { UserError } from '../catalog/errors.ts';
import { oncePer } from '../catalog/once.ts';
import { type LiveFlags, liveFlags } from '../flags/live.ts';
import type { ProjectStore, Store } from '../store/store.ts';
import { defaultEnvironment } from '../sync/setting.ts';
import { projectOfKey } from './locate.ts';
import { revisionReader } from './revisions.ts';

/** What a client key leads to. It is the same object for as long as its flags do not change. */
export interface ServedFlags {
  project: ProjectStore;
  environment: string;
  flags: LiveFlags | undefined;
}

/** A key, and the environment that may follow it after a dot. */
export function splitKey(clientKey: string): [key: string, environment?: string] {
  const [, key = '', environment] = /^([\w-]{1,200})(?:\.([a-z0-9_-]{1,200}))?$/.exec(clientKey) ?? [];
  return [key, environment];
}

async function read(project: ProjectStore, named: string | undefined): Promise<ServedFlags> {
  const environment = named ?? (await defaultEnvironment(project));
  const flags = await liveFlags(project, environment);
  if (
    flags ||
    !named ||
    named === 'prod' ||
    (await project.profiles()).some((profile) => profile.environment === named)
  ) {
    return { project, environment, flags };
  }
  throw new UserError('not_found', `There is no environment "${named}". Check what follows the dot in the key.`);
}

/** Finds an environment's live flags. It asks for the project's revision each time, so a kill shows at the next request. */
export const flagsFinder = oncePer((store: Store) => {
  const revisionOf = revisionReader();
  const known = new LRUCache<string, { revision: number; served: ServedFlags }>({ max: 2000 });

  async function find(id: string, named: string | undefined, findProject: () => Promise<ProjectStore>) {
    const last = known.get(id);
    // While the database does not answer, what was live still is.
    const revision = await (last
      ? revisionOf(last.served.project).catch(() => last.revision)
      : revisionOf(await findProject()));
    if (last?.revision === revision) return last.served;
    const now = await read(await findProject(), named);
    const isSame =
      last?.served.environment === now.environment && last.served.flags?.updatedAt === now.flags?.updatedAt;
    const served = isSame ? last.served : now;
    known.set(id, { revision, served });
    return served;
  }

  return {
    byPublicKey(clientKey: string): Promise<ServedFlags> {
      const [key, environment] = splitKey(clientKey);
      return find(`key ${clientKey}`, environment, () => projectOfKey(store, key));
    },
    inProject: (project: ProjectStore, environment: string | undefined) =>
      find(`project ${project.id} ${environment ?? ''}`, environment, async () => project),
  };
});
