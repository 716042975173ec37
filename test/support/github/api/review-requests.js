import { created, invalid, ok, Refusal, requireFields } from '../http.js';
import { labelJson, listedPullJson } from '../json-pulls.js';
import { nodeId } from '../world.js';
import { findPull } from './pulls.js';

/** One name that cannot be asked fails them all. A team can be seen only with the organization's `members` permission. */
function requestReviewers(context) {
  const { world, repo, actor, body } = context;
  const pull = findPull(context);
  const users = (body.reviewers ?? []).map((login) => world.account(login));
  const teams = body.team_reviewers ?? [];
  if (users.some((user) => !repo.roles.has(user)) || teams.some((slug) => !repo.teams.has(slug))) {
    throw new Refusal(422, 'Reviews may only be requested from collaborators.');
  }
  if (teams.length > 0 && !actor.permissions.members) {
    throw invalid('PullRequest', `Could not resolve to a node with the global id of '${nodeId('T', teams[0])}'.`);
  }
  pull.reviewers = [...new Set([...pull.reviewers, ...users])];
  pull.teams = [...new Set([...pull.teams, ...teams])];
  return created(listedPullJson(world, pull));
}

/** A label that the repository lacks is made. */
function addLabels(context) {
  const pull = findPull(context);
  requireFields(context.body, 'labels');
  pull.labels = [...new Set([...pull.labels, ...context.body.labels])];
  return ok(pull.labels.map((name) => labelJson(context.world, pull.repo, name)));
}

export const reviewRequestRoutes = {
  'POST /repos/{owner}/{repo}/pulls/{pull_number}/requested_reviewers': ['pull_requests=write', requestReviewers],
  'POST /repos/{owner}/{repo}/issues/{issue_number}/labels': ['issues=write; pull_requests=write', addLabels],
};
