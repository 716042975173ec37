import { git, isAncestor, ZERO } from './git.js';
import { fullName } from './world.js';

/** What GitHub's form fills in for the rules that have settings. */
const PARAMETERS = {
  update: { update_allows_fetch_and_merge: false },
  pull_request: {
    required_approving_review_count: 0,
    dismiss_stale_reviews_on_push: false,
    require_code_owner_review: false,
    require_last_push_approval: false,
    required_review_thread_resolution: false,
  },
  required_status_checks: { required_status_checks: [], strict_required_status_checks_policy: false },
  merge_queue: {
    check_response_timeout_minutes: 60,
    grouping_strategy: 'ALLGREEN',
    max_entries_to_build: 5,
    max_entries_to_merge: 5,
    merge_method: 'MERGE',
    min_entries_to_merge: 1,
    min_entries_to_merge_wait_minutes: 5,
  },
};

/** A new ruleset restricts deletions and blocks force-pushes. */
export function addRuleset(world, repo, options = {}) {
  const { rules = ['deletion', 'non_fast_forward'], ...settings } = options;
  const ruleset = {
    id: world.nextId(),
    name: 'Protect branches',
    enforcement: 'active',
    include: ['~ALL'],
    exclude: [],
    bypass: [],
    ...settings,
    rules: rules.map((rule) => {
      const { type, ...given } = typeof rule === 'string' ? { type: rule } : rule;
      return { type, ...(PARAMETERS[type] && { parameters: { ...PARAMETERS[type], ...given } }) };
    }),
  };
  repo.rulesets.push(ruleset);
  return { id: ruleset.id, remove: () => repo.rulesets.splice(repo.rulesets.indexOf(ruleset), 1) };
}

/** As in fnmatch with FNM_PATHNAME: a star stops at a slash, and two stars before a slash are any folders. */
function matches(repo, pattern, branch) {
  if (pattern.startsWith('~')) return pattern === '~ALL' || branch === repo.defaultBranch;
  const source = pattern.replace(/\*\*\/|\*+|\W/g, (part) =>
    part === '**/' ? '(?:.*/)?' : part[0] === '*' ? '[^/]*' : `\\${part}`,
  );
  return new RegExp(`^${source}$`).test(branch);
}

/** The active rules on a branch, which need not exist. With `user`, only those that they cannot bypass. */
export function rulesOn(repo, branch, user) {
  const covers = (patterns) => patterns.some((pattern) => matches(repo, pattern, branch));
  return repo.rulesets
    .filter(({ enforcement, include, exclude }) => enforcement === 'active' && covers(include) && !covers(exclude))
    .filter(({ bypass }) => !bypass.includes(user?.login))
    .flatMap(({ id, rules }) =>
      rules.map((rule) => ({
        ...rule,
        ruleset_source_type: 'Repository',
        ruleset_source: fullName(repo),
        ruleset_id: id,
      })),
    );
}

function violation(repo, type, before, after) {
  if (after === ZERO) return type === 'deletion' && 'Cannot delete this branch';
  if (type === 'required_linear_history') {
    const merges = git(repo, ['rev-list', '--merges', after, '--not', before ?? '--branches']);
    return merges && 'This branch must not contain merge commits.';
  }
  if (!before) return type === 'creation' && 'Cannot create ref due to creations being restricted.';
  if (type === 'non_fast_forward') return !isAncestor(repo, before, after) && 'Cannot force-push to this branch';
  return {
    update: 'Cannot update this protected ref.',
    pull_request: 'Changes must be made through a pull request.',
    merge_queue: 'Changes must be made through the merge queue',
    required_status_checks: 'Required status checks are expected.',
  }[type];
}

/** Why GitHub would refuse to move a branch for this user, if it would. */
export function refusalOf(repo, user, branch, before, after) {
  if (repo.pulls.some((pull) => pull.group && pull.headRepo === repo && pull.branch === branch)) {
    return 'A pull request for this branch has been added to a merge queue. Branches that are queued for merging cannot be updated.';
  }
  const violations = rulesOn(repo, branch, user).flatMap(({ type }) => violation(repo, type, before, after) || []);
  return violations.length > 0 ? ['Repository rule violations found', ...violations].join('\n\n') : undefined;
}

export const parametersOf = (repo, branch, type) =>
  rulesOn(repo, branch).flatMap((rule) => (rule.type === type ? [rule.parameters] : []));
