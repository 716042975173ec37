import { type GitHubRepo, ifFound, statusOf } from './repo.ts';

export interface BindingRule {
  type: string;
  /** The name of its ruleset. */
  ruleset: string;
}

/** What each rule does to a proposal's branch. Those on force-pushes and deletions are left out, as it copes with them. */
const EFFECTS: Record<string, string> = {
  creation: 'restricts creations',
  update: 'restricts updates',
  pull_request: 'requires a pull request for every commit',
  merge_queue: 'requires a merge queue for every commit',
  required_status_checks: 'requires checks to pass before every push',
  required_deployments: 'requires a deployment before every push',
  required_linear_history: 'forbids merge commits',
  branch_name_pattern: 'restricts branch names',
  commit_message_pattern: 'restricts commit messages',
  commit_author_email_pattern: "restricts authors' addresses",
  committer_email_pattern: "restricts committers' addresses",
};

const OTHER_NAME = 'set proposal.branch in localeops.yml to another name';

/** The rules on a branch that the caller cannot bypass. Classic branch protection shows only to admins, so it is not among them. */
export async function bindingRules({ octokit, owner, repo }: GitHubRepo, branch: string): Promise<BindingRule[]> {
  const request = { owner, repo, branch, per_page: 100 };
  const rules = await octokit.paginate('GET /repos/{owner}/{repo}/rules/branches/{branch}', request).catch((error) => {
    // Where the plan or the server has no rulesets.
    if (statusOf(error) === 403 || statusOf(error) === 404) return [];
    throw error;
  });
  const binding: BindingRule[] = [];
  for (const id of new Set(rules.flatMap(({ ruleset_id }) => ruleset_id ?? []))) {
    const ruleset = await ifFound(
      octokit.request('GET /repos/{owner}/{repo}/rulesets/{ruleset_id}', { owner, repo, ruleset_id: id }),
    );
    if (['always', 'exempt'].includes(ruleset?.current_user_can_bypass ?? '')) continue;
    const own = rules.filter(({ ruleset_id }) => ruleset_id === id);
    binding.push(...own.map(({ type }) => ({ type, ruleset: ruleset?.name ?? String(id) })));
  }
  return binding;
}

/** What these rules do to the branch, with the fix. Undefined if none of them is in its way. */
export function ruleObstacle(branch: string, rules: readonly BindingRule[]): string | undefined {
  const causes = rules.flatMap(({ type, ruleset }) =>
    EFFECTS[type] ? `The ruleset "${ruleset}" ${EFFECTS[type]} on ${branch}.` : [],
  );
  if (causes.length === 0) return undefined;
  return `${causes.join(' ')} Exclude that branch under Settings → Rules → Rulesets, or ${OTHER_NAME}.`;
}

/** Git cannot have both the branches `a` and `a/b`. */
export function nameObstacle(branch: string, others: Iterable<string>): string | undefined {
  const clash = [...others].find((other) => branch.startsWith(`${other}/`) || other.startsWith(`${branch}/`));
  if (!clash) return undefined;
  return `Git cannot create the branch ${branch} while a branch named ${clash} exists. Rename or delete ${clash}, or ${OTHER_NAME}, such as "translations-{branch}".`;
}

export const unknownObstacle = (branch: string, answer: string): string =>
  `GitHub refused to move ${branch}: ${answer} If a protection rule covers that branch, exclude it under Settings → Branches, or ${OTHER_NAME}.`;
