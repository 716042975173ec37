import { readCommit } from './git.js';
import { all, apiUrlOf, appJson, webUrlOf } from './json-accounts.js';
import { nodeId } from './world.js';

/** Pull requests from forks are left out, as on GitHub. */
function pullsAt(world, repo, sha) {
  const url = apiUrlOf(world, repo);
  const side = (ref, at) => ({ ref, sha: at, repo: { id: repo.id, url, name: repo.name } });
  return repo.pulls
    .filter((pull) => pull.state === 'open' && pull.sha === sha && pull.headRepo === repo)
    .map((pull) => ({
      id: pull.id,
      number: pull.number,
      url: `${url}/pulls/${pull.number}`,
      head: side(pull.branch, pull.sha),
      base: side(pull.base, pull.baseSha),
    }));
}

export function simpleCommitJson({ sha, tree, message, author, committer }) {
  const person = ({ name, email }) => ({ name, email });
  return {
    id: sha,
    tree_id: tree,
    message,
    timestamp: committer.date,
    author: person(author),
    committer: person(committer),
  };
}

export function checkRunJson(world, repo, check) {
  const url = `${apiUrlOf(world, repo)}/check-runs/${check.id}`;
  const { id, name, head_sha, status, conclusion, external_id, details_url, started_at, completed_at } = check;
  return {
    ...{ id, name, head_sha, status, conclusion, external_id, details_url, started_at, completed_at },
    node_id: nodeId('CR', id),
    url,
    html_url: `${webUrlOf(world, repo)}/runs/${id}`,
    check_suite: { id: check.suiteId },
    output: { ...check.output, annotations_count: check.annotations.length, annotations_url: `${url}/annotations` },
    app: appJson(world, check.app),
    pull_requests: pullsAt(world, repo, head_sha),
  };
}

/** The suite that `check` is in. */
export function checkSuiteJson(world, repo, { suiteId, head_sha, app, status, conclusion }) {
  const url = `${apiUrlOf(world, repo)}/check-suites/${suiteId}`;
  const [branch] = [...repo.refs].find(([ref, sha]) => sha === head_sha && ref.startsWith('refs/heads/')) ?? [];
  return {
    id: suiteId,
    node_id: nodeId('CS', suiteId),
    url,
    head_sha,
    head_branch: branch?.slice('refs/heads/'.length) ?? null,
    head_commit: simpleCommitJson(readCommit(repo, head_sha)),
    status,
    conclusion,
    before: null,
    after: head_sha,
    app: appJson(world, app),
    pull_requests: pullsAt(world, repo, head_sha),
    latest_check_runs_count: repo.checks.filter((check) => check.suiteId === suiteId).length,
    check_runs_url: `${url}/check-runs`,
    ...all('created_at updated_at', world.createdAt),
  };
}

export const checkRunEvent = (world, repo, check, action) => ({
  action,
  check_run: { ...checkRunJson(world, repo, check), check_suite: checkSuiteJson(world, repo, check) },
});
