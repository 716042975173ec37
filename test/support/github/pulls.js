import { emit } from './events.js';
import { git, identity, isAncestor, mergeTree, WEB_FLOW, writeCommit } from './git.js';
import { invalid } from './http.js';
import { commentJson, issueJson, pullJson } from './json-pulls.js';
import { canWrite, dismissStaleReviews } from './reviews.js';
import { timestamp } from './world.js';

const tip = (repo, branch) => repo.refs.get(`refs/heads/${branch}`);

export function checkBody(resource, body) {
  if (Buffer.byteLength(body ?? '') <= 65_536) return;
  throw invalid(resource, { code: 'custom', field: 'body', message: 'body is too long (maximum is 65536 characters)' });
}

export function announce(world, pull, action, sender, more) {
  pull.updatedAt = timestamp();
  const payload = () => ({ action, number: pull.number, pull_request: pullJson(world, pull), ...more });
  emit(world, pull.repo, 'pull_request', sender, payload);
}

/** Points `refs/pull/N/head` at the branch, and `refs/pull/N/merge` at a trial merge if there is no conflict. */
export function track(pull) {
  const { repo, headRepo, number } = pull;
  pull.sha = tip(headRepo, pull.branch);
  if (headRepo !== repo) git(repo, ['fetch', '-q', '--no-tags', headRepo.dir, pull.sha]);
  const parents = [tip(repo, pull.base), pull.sha];
  const tree = mergeTree(repo, ...parents);
  const message = `Merge ${pull.sha} into ${parents[0]}`;
  pull.mergeSha =
    tree && writeCommit(repo, { tree, parents, message, author: identity(pull.user), committer: WEB_FLOW });
  const merge = tree ? `update refs/pull/${number}/merge ${pull.mergeSha}` : `delete refs/pull/${number}/merge`;
  git(repo, ['update-ref', '--stdin'], { input: `update refs/pull/${number}/head ${pull.sha}\n${merge}\n` });
}

function checkOpenable({ repo, headRepo, branch, base }) {
  if (!tip(repo, base)) throw invalid('PullRequest', { field: 'base', code: 'invalid' });
  if (!headRepo || !tip(headRepo, branch)) throw invalid('PullRequest', { field: 'head', code: 'invalid' });
  const same = (pull) => pull.headRepo === headRepo && pull.branch === branch && pull.base === base;
  if (repo.pulls.some((pull) => pull.state === 'open' && same(pull))) {
    throw invalid('PullRequest', `A pull request already exists for ${headRepo.owner.login}:${branch}.`);
  }
  if (isAncestor(repo, tip(headRepo, branch), tip(repo, base))) {
    throw invalid('PullRequest', `No commits between ${base} and ${branch}`);
  }
}

export function openPull(world, fields) {
  const { repo, base, user, body } = fields;
  checkOpenable(fields);
  checkBody('Issue', body);
  const pull = {
    ...fields,
    id: world.nextId(),
    number: repo.pulls.length + 1,
    state: 'open',
    draft: fields.draft ?? false,
    baseSha: tip(repo, base),
    comments: [],
    reviews: [],
    reviewers: [],
    teams: [],
    labels: [],
    createdAt: timestamp(),
  };
  repo.pulls.push(pull);
  track(pull);
  announce(world, pull, 'opened', user);
  return pull;
}

export function closePull(world, pull, sender) {
  if (pull.state === 'closed') return;
  Object.assign(pull, { state: 'closed', closedAt: timestamp(), autoMerge: undefined, group: undefined });
  announce(world, pull, 'closed', sender);
}

export function reopenPull(world, pull, sender) {
  if (pull.state === 'open') return;
  const refuse = (why) =>
    invalid('PullRequest', { code: 'custom', field: 'state', message: `state cannot be changed. ${why}` });
  const head = tip(pull.headRepo, pull.branch);
  if (pull.mergedBy) throw refuse('The pull request has been merged.');
  if (!head) throw refuse(`The ${pull.branch} branch has been deleted.`);
  if (!isAncestor(pull.headRepo, pull.sha, head))
    throw refuse(`The ${pull.branch} branch was force-pushed or recreated.`);
  checkOpenable(pull);
  Object.assign(pull, { state: 'open', closedAt: undefined });
  track(pull);
  announce(world, pull, 'reopened', sender);
}

/** What a moved or deleted branch does to the open pull requests from it and into it. */
export function followBranch(world, repo, branch, sender) {
  for (const pull of world.repos.flatMap(({ pulls }) => pulls)) {
    const isHead = pull.headRepo === repo && pull.branch === branch;
    if (pull.state !== 'open' || !(isHead || (pull.repo === repo && pull.base === branch))) continue;
    const [before, base] = [pull.sha, tip(pull.repo, pull.base)];
    if (!base || !tip(pull.headRepo, pull.branch)) {
      closePull(world, pull, sender);
      continue;
    }
    track(pull);
    dismissStaleReviews(pull);
    if (isHead) {
      if (sender.type !== 'Bot' && !canWrite(pull.repo, sender)) pull.autoMerge = undefined;
      pull.baseSha = base;
      announce(world, pull, 'synchronize', sender, { before, after: pull.sha });
    }
    if (!isAncestor(pull.repo, pull.sha, base)) continue;
    if (!isHead) Object.assign(pull, { mergedBy: sender, mergeSha: base });
    closePull(world, pull, sender);
  }
}

export function announceComment(world, pull, comment, sender, more) {
  const payload = () => ({ issue: issueJson(world, pull), comment: commentJson(world, pull, comment), ...more });
  emit(world, pull.repo, 'issue_comment', sender, payload);
}

export function addComment(world, pull, { user, app }, body) {
  checkBody('IssueComment', body);
  const now = timestamp();
  const comment = {
    id: world.nextId(),
    body,
    user,
    author: user.login,
    app,
    reactions: [],
    createdAt: now,
    updatedAt: now,
  };
  pull.comments.push(comment);
  announceComment(world, pull, comment, user, { action: 'created' });
  return comment;
}
