import type { ProbotOctokit } from 'probot';
import { limitsFrom } from '../../catalog/limits.ts';
import { type Clone, openClone } from '../../git/clone.ts';
import type { Repository } from '../../git/repository.ts';
import { openChecks } from '../../github/checks/check-run.ts';
import type { GitHubRepo } from '../../github/repo.ts';
import { githubTarget } from '../../github/target.ts';
import type { RepositoryLink } from '../../store/records.ts';
import type { ProjectStore } from '../../store/store.ts';
import type { Host } from '../../sync/host/host.ts';
import type { Lane } from '../jobs.ts';
import type { Installation } from './client.ts';
import { cloneDir } from './link.ts';
import type { RemoteRepository } from './locate.ts';
import type { WorkerContext } from './worker-context.ts';

/** One job's view of one repository. */
export interface JobContext extends WorkerContext, Host {
  installation: Installation;
  remote: RemoteRepository;
  api: GitHubRepo & { octokit: ProbotOctokit };
  /** Undefined while the repository's project is not the App's. */
  project: ProjectStore | undefined;
  /** The folder that paths start from: empty, or ending in a slash. */
  folder: string;
  /** In a subfolder, the same context as seen from the top of the repository. */
  top?: JobContext;
}

export type ProjectJobContext = JobContext & { project: ProjectStore };

function repositoryOn(clone: Clone, api: GitHubRepo, defaultBranch: string): Repository {
  const target = githubTarget(api, clone);
  let fetched: Promise<Map<string, string>> | undefined;
  const branches = () => (fetched ??= clone.fetchBranches());
  return {
    ...clone,
    heads: async () => ({ defaultBranch, branches: await branches() }),
    latest: async (branch) => (await clone.fetchBranches()).get(branch),
    async commit(commit) {
      const reused = [...commit.files.values()].flatMap((file) =>
        typeof file?.content === 'string' ? file.content : [],
      );
      await clone.fetchContents(reused);
      return target.commit(commit);
    },
    async move(branch, from, to) {
      const outcome = await target.move(branch, from, to);
      if (outcome === 'moved' && to) (await branches()).set(branch, to);
      else if (outcome === 'moved') (await branches()).delete(branch);
      return outcome;
    },
  };
}

/** Runs `work` with the lane's clone open. */
export async function withJobContext<Result>(
  worker: WorkerContext,
  link: RepositoryLink,
  remote: RemoteRepository,
  lane: Lane,
  work: (context: JobContext) => Promise<Result>,
): Promise<Result> {
  const installation = await worker.github.installation(link.installationId);
  const { octokit, token } = installation;
  const api = { octokit, owner: link.owner, repo: link.name, url: remote.html_url, nodeId: remote.node_id };
  const neighbour = lane === 'checks' ? cloneDir(worker, link.repoId, 'repository') : undefined;
  const origin = { url: remote.clone_url, token: () => token() };
  const clone = await openClone(cloneDir(worker, link.repoId, lane), origin, neighbour);
  const context = {
    ...worker,
    folder: '',
    installation,
    remote,
    api,
    checks: openChecks(api, worker.store.notes, remote.id),
    project: link.projectId === null ? undefined : worker.store.project(link.projectId),
    limits: limitsFrom(worker.env),
    clone,
    repository: repositoryOn(clone, api, remote.default_branch),
  };
  return work(context).finally(clone.close);
}
