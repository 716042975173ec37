import { git } from './git.js';
import { all, apiUrlOf, appJson, repositoryJson, userJson, webUrlOf } from './json-accounts.js';
import { nodeId } from './world.js';

const association = (repo, user) => (repo.roles.has(user) ? 'COLLABORATOR' : 'NONE');

function reactionsJson(url, reactions) {
  const counts = all('+1 -1 laugh confused heart hooray eyes rocket', 0);
  for (const { content } of reactions) counts[content]++;
  return { url: `${url}/reactions`, total_count: reactions.length, ...counts };
}

const sideJson = (world, repo, ref, sha) => ({
  label: `${repo.owner.login}:${ref}`,
  ref,
  sha,
  user: userJson(world, repo.owner),
  repo: repositoryJson(world, repo),
});

export const labelJson = (world, repo, name) => ({
  id: 1,
  node_id: nodeId('LA', name),
  url: `${apiUrlOf(world, repo)}/labels/${encodeURIComponent(name)}`,
  name,
  color: 'ededed',
  default: false,
  description: '',
  ...all('archived_at archived_by', null),
});

const autoMergeJson = (world, { user, method }) => ({
  enabled_by: userJson(world, user),
  merge_method: method,
  ...all('commit_title commit_message', ''),
});

const threadJson = (world, pull) => ({
  id: pull.id,
  node_id: nodeId('PR', pull.id),
  number: pull.number,
  title: pull.title,
  body: pull.body || null,
  state: pull.state,
  draft: pull.draft,
  locked: false,
  user: userJson(world, pull.user),
  author_association: association(pull.repo, pull.user),
  html_url: `${webUrlOf(world, pull.repo)}/pull/${pull.number}`,
  comments_url: `${apiUrlOf(world, pull.repo)}/issues/${pull.number}/comments`,
  created_at: pull.createdAt,
  updated_at: pull.updatedAt,
  closed_at: pull.closedAt ?? null,
  ...all('assignee milestone active_lock_reason', null),
  assignees: [],
  labels: pull.labels.map((name) => labelJson(world, pull.repo, name)),
});

/** A pull request as lists give it: `merged_at`, but no `merged`. */
export function listedPullJson(world, pull) {
  const thread = threadJson(world, pull);
  const api = apiUrlOf(world, pull.repo);
  const url = `${api}/pulls/${pull.number}`;
  const related = {
    issue: `${api}/issues/${pull.number}`,
    commits: `${url}/commits`,
    statuses: `${api}/statuses/${pull.sha}`,
    review_comments: `${url}/comments`,
    review_comment: `${api}/pulls/comments{/number}`,
  };
  const links = { ...related, self: url, html: thread.html_url, comments: thread.comments_url };
  return {
    ...thread,
    url,
    diff_url: `${thread.html_url}.diff`,
    patch_url: `${thread.html_url}.patch`,
    ...Object.fromEntries(Object.entries(related).map(([name, href]) => [`${name}_url`, href])),
    _links: Object.fromEntries(Object.entries(links).map(([name, href]) => [name, { href }])),
    head: sideJson(world, pull.headRepo, pull.branch, pull.sha),
    base: sideJson(world, pull.repo, pull.base, pull.baseSha),
    merged_at: pull.mergedBy ? pull.closedAt : null,
    merge_commit_sha: pull.mergeSha ?? null,
    auto_merge: pull.autoMerge ? autoMergeJson(world, pull.autoMerge) : null,
    requested_reviewers: pull.reviewers.map((user) => userJson(world, user)),
    requested_teams: [],
  };
}

/** `mergeable` is unknown in events and in answers to writes, where GitHub has yet to work it out. */
export function pullJson(world, pull, mergeable = null) {
  const stat = git(pull.repo, ['diff', '--shortstat', `${pull.baseSha}...${pull.sha}`], { optional: true });
  const count = (word) => Number(stat?.match(`(\\d+) ${word}`)?.[1] ?? 0);
  return {
    ...listedPullJson(world, pull),
    merged: Boolean(pull.mergedBy),
    merged_by: pull.mergedBy ? userJson(world, pull.mergedBy) : null,
    mergeable,
    mergeable_state: { true: 'clean', false: 'dirty', null: 'unknown' }[mergeable],
    maintainer_can_modify: false,
    commits: Number(git(pull.repo, ['rev-list', '--count', `${pull.baseSha}..${pull.sha}`])),
    changed_files: count('file'),
    additions: count('insertion'),
    deletions: count('deletion'),
    comments: pull.comments.length,
    review_comments: 0,
  };
}

export function issueJson(world, pull) {
  const { url, html_url, diff_url, patch_url, merged_at, issue_url } = listedPullJson(world, pull);
  return {
    ...threadJson(world, pull),
    url: issue_url,
    repository_url: apiUrlOf(world, pull.repo),
    labels_url: `${issue_url}/labels{/name}`,
    events_url: `${issue_url}/events`,
    comments: pull.comments.length,
    reactions: reactionsJson(issue_url, []),
    pull_request: { url, html_url, diff_url, patch_url, merged_at },
  };
}

export function commentJson(world, { repo, number }, comment) {
  const url = `${apiUrlOf(world, repo)}/issues/comments/${comment.id}`;
  return {
    id: comment.id,
    node_id: nodeId('IC', comment.id),
    url,
    html_url: `${webUrlOf(world, repo)}/pull/${number}#issuecomment-${comment.id}`,
    issue_url: `${apiUrlOf(world, repo)}/issues/${number}`,
    body: comment.body,
    user: userJson(world, comment.user),
    author_association: association(repo, comment.user),
    performed_via_github_app: comment.app ? appJson(world, comment.app) : null,
    reactions: reactionsJson(url, comment.reactions),
    created_at: comment.createdAt,
    updated_at: comment.updatedAt,
  };
}
