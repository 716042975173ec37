import { z } from 'zod';
import type { Caller } from '../access/caller.ts';
import type { Env } from '../catalog/limits.ts';
import { parseProfileName } from '../catalog/profile-name.ts';
import type { LocalRepository } from '../git/local.ts';
import { openEmbedded } from '../hosted/embedded.ts';
import type { Client } from '../operations/client.ts';
import { call } from '../operations/hosted/operation.ts';
import type { ProjectStore } from '../store/store.ts';
import { environmentsOf } from '../sync/branch-config.ts';
import { proposeChange } from '../sync/change/propose.ts';
import { runLocalPass } from '../sync/local/pass.ts';
import type { Loop } from '../sync/loop.ts';
import { currentEnvironment } from '../sync/loop.ts';
import type { PassRequest } from '../sync/pass.ts';

const naming = z.object({ profile: z.string(), target: z.string(), environment: z.string() }).partial();

/** The branch that a call is about, if the store is behind it: that of the environment it names, or the checked-out one. */
async function branchBehind(project: ProjectStore, repository: LocalRepository, input: unknown) {
  const heads = await repository.heads();
  const { profile, target, environment } = naming.safeParse(input).data ?? {};
  const named = environment ?? parseProfileName(profile ?? target ?? '')?.environment;
  // A config that cannot be read is for the pass to report.
  const environments = await environmentsOf(repository, heads).catch(() => new Map<string, string>());
  const feeder = [...environments].find(([branch, fed]) => fed === named && heads.branches.has(branch))?.[0];
  const branch = feeder ?? heads.current ?? heads.defaultBranch;
  const isCurrent = (await project.feeds()).some(
    (feed) =>
      feed.branch === branch &&
      feed.environment === environments.get(branch) &&
      feed.commit === heads.branches.get(branch),
  );
  return isCurrent ? undefined : branch;
}

/**
 * Works on a repository's own store, with no server. Each call first catches up with its branch. Only `sync` drafts
 * and writes the proposal, so that no other call spends model tokens or moves a branch unasked.
 */
export async function embeddedClient(dir: string, env: Env, actor: string): Promise<Client> {
  const { repository, store, project } = await openEmbedded(dir);
  return {
    where: `the local store of ${dir}`,
    close: () => store.close(),
    async call(operation, input, { signal } = {}) {
      const run = (request: PassRequest) => runLocalPass({ project, repository, env, signal }, request);
      const loop: Loop = {
        run,
        propose: (request) => proposeChange({ repository, env }, request),
        wake() {},
        environment: () => currentEnvironment(project, repository.heads),
      };
      const context: Caller = { project, actor, scopes: ['admin'], env, signal, loop };
      const branch = operation.name !== 'sync' && (await branchBehind(project, repository, input));
      if (branch) await run({ branch, reconcileOnly: true });
      return call(operation, context, input);
    },
  };
}
