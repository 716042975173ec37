import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { proposalBranch } from '../catalog/config/proposal-branch.ts';
import type { Env } from '../catalog/limits.ts';
import { dataDirOf, openLocalRepository } from '../git/local.ts';
import { git } from '../git/run.ts';
import { locateProject, seenFrom } from '../git/subfolder.ts';
import type { Client } from '../operations/client.ts';
import { sync } from '../operations/hosted/sync.ts';
import { getUploads } from '../operations/hosted/uploads.ts';
import { newId } from '../store/ids.ts';
import type { PassReport } from '../store/records.ts';
import { configAt, headOf } from '../sync/branch-config.ts';
import { type Checkout, type SyncRequest, syncCheckout } from './sync-checkout.ts';

const ask = async (dir: string, ...args: string[]) => (await git(dir, args, { allow: [1, 2, 128] })).text.trim();

async function cloneIdOf(dir: string): Promise<string> {
  const file = join(await dataDirOf(dir), 'clone-id');
  if (!existsSync(file)) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `${newId('clone')}\n`);
  }
  return readFileSync(file, 'utf8').trim();
}

/** Tells a force-push from a clone that is behind. Without an origin, only the clone that had `applied` can rewrite it. */
async function isRewritten(dir: string, branch: string, commit: string, applied: string): Promise<boolean> {
  if (!(await ask(dir, 'remote', 'get-url', 'origin'))) return (await ask(dir, 'cat-file', '-t', applied)) === 'commit';
  return (await ask(dir, 'ls-remote', 'origin', `refs/heads/${branch}`)).startsWith(commit);
}

/**
 * Runs a pass. A server without a repository is sent a branch of the one at `dir`, by default the one that is checked
 * out, and the proposal is then a local branch.
 */
export async function syncLocal(
  client: Client,
  { dir, env }: { dir: string; env: Env },
  { branch: named, ...request }: SyncRequest & { branch?: string },
): Promise<PassReport> {
  const needsSnapshot = client.isRemote && !(await client.call(getUploads, { branch: named ?? 'HEAD' })).hasRepository;
  if (!needsSnapshot) return client.call(sync, { ...request, branch: named });
  const { top, folder } = await locateProject(dir);
  const local = await openLocalRepository(top, named);
  const branch = named ?? local.branch;
  const remoteHead = await ask(top, 'symbolic-ref', '--quiet', 'refs/remotes/origin/HEAD');
  const checkout: Checkout = {
    repository: seenFrom(folder, local),
    branch,
    clone: await cloneIdOf(top),
    defaultBranch: remoteHead.slice('refs/remotes/origin/'.length) || undefined,
    async look(applied) {
      const heads = await local.heads();
      const commit = headOf(heads, branch);
      const isOnward = !applied || (await local.mergeBase(commit, applied)) === applied;
      if (isOnward || (await isRewritten(top, branch, commit, applied))) {
        const config = await configAt(checkout.repository, commit, branch);
        return { commit, proposal: heads.branches.get(proposalBranch(branch, config)) };
      }
      return {
        late: `The server has ${branch} at ${applied.slice(0, 7)}, which this clone's ${branch} does not include, so nothing was synced. Pull first. If you rewrote the branch, push it first.`,
      };
    },
  };
  return (await syncCheckout(client, checkout, request, env)).report;
}
