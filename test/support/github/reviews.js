import { atLeast, ROLES, roleOf } from './auth.js';
import { git } from './git.js';
import { parametersOf } from './rules.js';

const mergeBase = ({ repo, base, sha }) => git(repo, ['merge-base', `refs/heads/${base}`, sha], { optional: true });

/** A review takes its author off the list of those who were asked. */
export function addReview(pull, user, state) {
  pull.reviews.push({ user, state, sha: pull.sha, mergeBase: mergeBase(pull) });
  pull.reviewers = pull.reviewers.filter((asked) => asked !== user);
}

export const canWrite = (repo, user) => atLeast(ROLES[roleOf(repo, user)], 'write');

/** Each person's last review that approves or asks for changes. */
export function latestReviews({ repo, reviews }, { writersOnly }) {
  const latest = [...new Map(reviews.map((review) => [review.user, review])).values()];
  return latest.filter(({ user, state }) => state !== 'DISMISSED' && (!writersOnly || canWrite(repo, user)));
}

export const approvalsOf = (pull) =>
  latestReviews(pull, { writersOnly: true }).filter(({ state }) => state === 'APPROVED');

/** Where a rule says so, an approval ends when the head or the merge base changes. */
export function dismissStaleReviews(pull) {
  if (!parametersOf(pull.repo, pull.base, 'pull_request').some((rule) => rule.dismiss_stale_reviews_on_push)) return;
  for (const review of pull.reviews.filter(({ state }) => state === 'APPROVED')) {
    if (review.sha !== pull.sha || review.mergeBase !== mergeBase(pull)) review.state = 'DISMISSED';
  }
}

export function hasPassedChecks({ repo, base }, sha) {
  const passed = (name) =>
    ['success', 'neutral', 'skipped'].includes(
      repo.checks.findLast((check) => check.name === name && check.head_sha === sha)?.conclusion,
    );
  return parametersOf(repo, base, 'required_status_checks').every((rule) =>
    rule.required_status_checks.every(({ context }) => passed(context)),
  );
}

export function meetsRequirements(pull) {
  const needed = parametersOf(pull.repo, pull.base, 'pull_request').map((rule) => rule.required_approving_review_count);
  return (
    Boolean(pull.mergeSha) && approvalsOf(pull).length >= Math.max(0, ...needed) && hasPassedChecks(pull, pull.sha)
  );
}
