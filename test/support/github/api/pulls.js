import { created, found, invalid, ok, page, Refusal, requireFields } from '../http.js';
import { listedPullJson, pullJson } from '../json-pulls.js';
import { announce, checkBody, closePull, openPull, reopenPull, track } from '../pulls.js';

export const findPull = ({ repo, params }) => found(repo.pulls[(params.pull_number ?? params.issue_number) - 1]);

function listPulls(context) {
  const { world, repo, query } = context;
  const { state = 'open', head, base, sort = 'created', direction = sort === 'created' ? 'desc' : 'asc' } = query;
  const pulls = repo.pulls.filter(
    (pull) =>
      [pull.state, 'all'].includes(state) &&
      (!base || pull.base === base) &&
      // GitHub ignores a `head` that lacks its owner.
      (!head?.includes(':') || head === `${pull.headRepo.owner.login}:${pull.branch}`),
  );
  if (sort === 'updated') pulls.sort((a, b) => a.updatedAt.localeCompare(b.updatedAt));
  if (direction === 'desc') pulls.reverse();
  return page(context, pulls, (pull) => listedPullJson(world, pull));
}

function getPull(context) {
  const pull = findPull(context);
  return ok(pullJson(context.world, pull, pull.state === 'open' ? Boolean(pull.mergeSha) : null));
}

function createPull({ world, repo, actor, body: fields }) {
  if (actor.kind === 'workflow' && !repo.actionsMayOpenPulls) {
    throw new Refusal(403, 'GitHub Actions is not permitted to create or approve pull requests.');
  }
  requireFields(fields, 'head', 'base', 'title');
  const { head, base, title, body, draft } = fields;
  const [branch, owner = repo.owner.login] = head.split(':').reverse();
  const headRepo = world.repos.find((each) => [each, each.parent].includes(repo) && each.owner.login === owner);
  return created(
    pullJson(world, openPull(world, { repo, headRepo, branch, base, title, body, draft, user: actor.user })),
  );
}

function updatePull(context) {
  const { world, repo, actor, body: fields } = context;
  const pull = findPull(context);
  checkBody('Issue', fields.body);
  const changes = {};
  if (fields.base && fields.base !== pull.base) {
    const baseSha = repo.refs.get(`refs/heads/${fields.base}`);
    if (!baseSha || pull.state !== 'open') throw invalid('PullRequest', { field: 'base', code: 'invalid' });
    changes.base = { ref: { from: pull.base }, sha: { from: pull.baseSha } };
    track(Object.assign(pull, { base: fields.base, baseSha }));
  }
  if (fields.state === 'open') reopenPull(world, pull, actor.user);
  for (const name of ['title', 'body']) {
    if (fields[name] === undefined || fields[name] === pull[name]) continue;
    changes[name] = { from: pull[name] ?? '' };
    pull[name] = fields[name];
  }
  if (Object.keys(changes).length) announce(world, pull, 'edited', actor.user, { changes });
  if (fields.state === 'closed') closePull(world, pull, actor.user);
  return ok(pullJson(world, pull));
}

export const pullRoutes = {
  'GET /repos/{owner}/{repo}/pulls': ['pull_requests=read', listPulls],
  'POST /repos/{owner}/{repo}/pulls': ['pull_requests=write', createPull],
  'GET /repos/{owner}/{repo}/pulls/{pull_number}': ['pull_requests=read; contents=read', getPull],
  'PATCH /repos/{owner}/{repo}/pulls/{pull_number}': ['pull_requests=write', updatePull],
};
