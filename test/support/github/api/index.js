import { authenticate, authorize } from '../auth.js';
import { found, Refusal, router } from '../http.js';
import { fullName } from '../world.js';
import { appRoutes } from './apps.js';
import { checkRoutes } from './checks.js';
import { commentRoutes } from './comments.js';
import { graphqlRoutes } from './graphql.js';
import { inspectionRoutes } from './inspection.js';
import { objectRoutes } from './objects.js';
import { pullRoutes } from './pulls.js';
import { refRoutes } from './refs.js';
import { reviewRequestRoutes } from './review-requests.js';
import { ruleRoutes } from './rules.js';
import { userRoutes } from './users.js';

/** Each route is `[needs, handler]`. It needs a kind of caller, `anyone`, or a permission on its repository. */
const matchRoute = router({
  ...appRoutes,
  ...inspectionRoutes,
  ...userRoutes,
  ...objectRoutes,
  ...refRoutes,
  ...graphqlRoutes,
  ...pullRoutes,
  ...commentRoutes,
  ...checkRoutes,
  ...ruleRoutes,
  ...reviewRequestRoutes,
});

export function matchApi(world, { method, path }) {
  const named = path.replace(/^\/repositories\/(\d+)/, (_, id) => {
    const repo = world.repos.find((each) => each.id === Number(id));
    return `/repos/${repo ? fullName(repo) : '-/-'}`;
  });
  return matchRoute(method, named);
}

function requireCaller(actor, kind) {
  if (kind === 'anyone' || actor.kind === kind) return;
  if (kind === 'app') throw new Refusal(401, 'A JSON web token could not be decoded');
  if (actor.kind === 'anonymous') throw new Refusal(401, 'Requires authentication');
  throw new Refusal(403, 'Resource not accessible by integration');
}

function moved({ world, request, url }, repo) {
  const location =
    world.apiUrl + request.path.replace(/^\/repos\/[^/]+\/[^/]+/, `/repositories/${repo.id}`) + url.search;
  const [status, message] = request.method === 'GET' ? [301, 'Moved Permanently'] : [307, 'Temporary Redirect'];
  return { status, headers: { location }, body: { message, url: location } };
}

export function serveApi(context, match) {
  const { world, request, headers } = context;
  if (!match) throw new Refusal(404, 'Not Found: the stand-in has no such route');
  const { params, entry } = match;
  const [needs, handle] = entry;
  const actor = authenticate(world, headers.authorization);
  request.actor = actor.user?.login ?? actor.kind;
  const name = params.repo && `${params.owner}/${params.repo}`.toLowerCase();
  const repo = name && found(world.repoNamed(name));
  if (needs.includes('=')) authorize(world, actor, repo, needs);
  else requireCaller(actor, needs);
  if (repo && fullName(repo).toLowerCase() !== name) return moved(context, repo);
  return handle({ ...context, params, actor, repo });
}
