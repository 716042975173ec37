import type { Caller } from '../access/caller.ts';
import type { Env } from '../catalog/limits.ts';
import { openEmbedded } from '../hosted/embedded.ts';
import type { Client } from '../operations/client.ts';
import { call } from '../operations/hosted/operation.ts';
import { type PassRequest, runPass } from '../sync/pass.ts';

/**
 * Works on a repository's own store, with no server. Each call first catches up with the branch. Only `sync` drafts
 * and writes the proposal, so that no other call spends model tokens or moves a branch unasked.
 */
export async function embeddedClient(dir: string, env: Env, actor: string): Promise<Client> {
  const { repository, store, project } = await openEmbedded(dir);
  return {
    where: `the embedded store of ${dir}`,
    close: () => store.close(),
    async call(operation, input, { signal } = {}) {
      const run = (request: PassRequest) => runPass({ project, repository, env, signal }, request);
      const context: Caller = { project, actor, scopes: ['admin'], env, signal, loop: { run, wake() {} } };
      const head = (await repository.heads()).branches.get(repository.branch);
      const isCurrent = (await project.feeds()).some(
        ({ branch, commit }) => branch === repository.branch && commit === head,
      );
      if (!isCurrent && operation.name !== 'sync') await run({ reconcileOnly: true });
      return call(operation, context, input);
    },
  };
}
