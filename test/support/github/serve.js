import { matchApi, serveApi } from './api/index.js';
import { withFaults } from './faults.js';
import { matchGit, serveGit } from './git-http.js';
import { found, Refusal, router } from './http.js';
import { oidcRoutes } from './oidc.js';
import { webRoutes } from './web.js';

const matchPage = router({ ...webRoutes, ...oidcRoutes });

function parseBody(raw, isForm) {
  if (!raw.length) return undefined;
  try {
    return isForm ? Object.fromEntries(new URLSearchParams(raw.toString())) : JSON.parse(raw);
  } catch {
    throw new Refusal(400, 'Problems parsing JSON');
  }
}

async function replyOf(handle) {
  try {
    return await handle();
  } catch (error) {
    if (error instanceof Refusal) return error.reply;
    console.error(error);
    return new Refusal(500, `The stand-in failed: ${error.message}`).reply;
  }
}

async function answer(world, incoming) {
  const { method, headers } = incoming;
  const url = new URL(world.url + incoming.url);
  const query = Object.fromEntries(url.searchParams);
  const raw = Buffer.concat(await incoming.toArray().catch(() => []));
  const request = { method, path: url.pathname, query };
  const context = { world, request, url, query, headers, raw };
  const run = (handle) => withFaults(world, request, () => replyOf(handle));

  const git = matchGit(url);
  if (git) {
    world.gitRequests.push(Object.assign(request, { route: git.route }));
    const reply = await run(() => serveGit(context, git));
    request.status = reply.status;
    return reply;
  }

  if (!/^\/api\/(v3\/|graphql$)/.test(url.pathname)) {
    const { route, entry, params } = found(matchPage(method, url.pathname));
    Object.assign(request, { route, body: parseBody(raw, headers['content-type']?.includes('urlencoded')) });
    return run(() => entry({ ...context, params, body: request.body }));
  }

  request.path = url.pathname.replace(/^\/api(\/v3)?/, '');
  const match = matchApi(world, request);
  world.requests.push(Object.assign(request, { route: match?.route, body: parseBody(raw) }));
  const reply = await run(() => serveApi({ ...context, body: request.body ?? {} }, match));
  Object.assign(request, { status: reply.status, reply: reply.body && JSON.parse(JSON.stringify(reply.body)) });
  const used = Math.min(world.requests.length, 4999);
  const limits = {
    'x-ratelimit-limit': 5000,
    'x-ratelimit-used': used,
    'x-ratelimit-remaining': 5000 - used,
    'x-ratelimit-reset': Date.parse(world.createdAt) / 1000 + 3600,
  };
  return { ...reply, headers: { ...limits, ...reply.headers } };
}

export async function serve(world, incoming, outgoing) {
  const { status, headers, body } = await replyOf(() => answer(world, incoming));
  const isJson = typeof body === 'object' && !Buffer.isBuffer(body);
  outgoing.writeHead(status, { ...(isJson && { 'content-type': 'application/json; charset=utf-8' }), ...headers });
  outgoing.end(isJson ? JSON.stringify(body) : body);
}
