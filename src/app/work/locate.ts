import { z } from 'zod';
import { getPull, ifFound, statusOf } from '../../github/repo.ts';
import type { Sighting } from '../jobs.ts';
import type { GitHubApp } from './client.ts';

const remoteSchema = z.object({
  id: z.int(),
  node_id: z.string(),
  name: z.string(),
  full_name: z.string(),
  owner: z.object({ id: z.int(), login: z.string() }),
  html_url: z.url(),
  clone_url: z.url({ protocol: /^https?$/ }),
  default_branch: z.string(),
  archived: z.boolean(),
  fork: z.boolean(),
});

/** A repository as GitHub describes it. */
export type RemoteRepository = z.output<typeof remoteSchema>;

export interface Located {
  installationId: number;
  remote: RemoteRepository;
  /** The pull request that described the repository. */
  pull?: Awaited<ReturnType<typeof getPull>>['data'];
}

function nameParts(fullName: string) {
  const [owner = '', repo = ''] = fullName.split('/');
  return { owner, repo };
}

/**
 * The repository with this id, if the installation can read it under this name. The name may be another's by now.
 * A pull request describes its repository too, so a job that needs one saves a request by naming it.
 */
export async function lookAt(
  github: GitHubApp,
  repoId: number,
  seen: Sighting,
  pullNumber?: number,
): Promise<Located | undefined> {
  const { installationId } = seen;
  const { octokit } = await github.installation(installationId);
  try {
    const name = nameParts(seen.fullName);
    const pull = pullNumber ? (await getPull({ octokit, ...name }, pullNumber)).data : undefined;
    const data = pull?.base.repo ?? (await octokit.request('GET /repos/{owner}/{repo}', name)).data;
    return data.id === repoId ? { installationId, remote: remoteSchema.parse(data), pull } : undefined;
  } catch (error) {
    if ([403, 404, 451].includes(statusOf(error) ?? 0)) return undefined;
    throw error;
  }
}

export async function repositoriesOf(
  github: GitHubApp,
  installationId: number,
): Promise<RemoteRepository[] | 'suspended' | 'removed'> {
  const request = { installation_id: installationId };
  const installation = await ifFound(github.octokit.request('GET /app/installations/{installation_id}', request));
  if (!installation) return 'removed';
  if (installation.suspended_at) return 'suspended';
  const { octokit } = await github.installation(installationId);
  return z.array(remoteSchema).parse(await octokit.paginate('GET /installation/repositories', { per_page: 100 }));
}

/** Asks GitHub which installation has the repository now: by each name that it had, then in each installation's list. */
export async function locate(
  github: GitHubApp,
  repoId: number,
  sightings: readonly Sighting[],
): Promise<Located | 'suspended' | 'removed'> {
  const installations = new Set(sightings.map(({ installationId }) => installationId));
  for (const fullName of new Set(sightings.map((seen) => seen.fullName))) {
    const found = await ifFound(github.octokit.request('GET /repos/{owner}/{repo}/installation', nameParts(fullName)));
    if (!found) continue;
    const located = !found.suspended_at && (await lookAt(github, repoId, { installationId: found.id, fullName }));
    if (located) return located;
  }
  let state: 'suspended' | 'removed' = 'removed';
  for (const installationId of installations) {
    const listed = await repositoriesOf(github, installationId);
    const remote = typeof listed === 'string' ? undefined : listed.find(({ id }) => id === repoId);
    if (remote) return { installationId, remote };
    if (listed === 'suspended') state = listed;
  }
  return state;
}
