import type { Limits } from '../../catalog/limits.ts';
import type { Clone } from '../../git/clone.ts';
import type { Repository } from '../../git/repository.ts';
import type { Checks } from '../../github/checks/check-run.ts';
import type { GitHubRepo } from '../../github/repo.ts';
import type { ProjectStore } from '../../store/store.ts';

/** A repository on GitHub, as a server sees it for the length of one job. */
export interface Host {
  api: GitHubRepo;
  checks: Checks;
  clone: Clone;
  /** Its heads are fetched when first asked for, and then change only by its own moves. */
  repository: Repository;
  limits: Limits;
}

export type ProjectHost = Host & { project: ProjectStore };
