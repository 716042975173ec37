import { spawn } from 'node:child_process';
import { authenticate, authorize } from './auth.js';
import { GIT_ENV } from './git.js';
import { Refusal } from './http.js';
import { noticePushes } from './refs.js';

const text = (status, body, headers) => ({ status, body, headers: { 'content-type': 'text/plain', ...headers } });
const challenge = () => text(401, 'Invalid username or token.', { 'www-authenticate': 'Basic realm="GitHub"' });

export function matchGit({ pathname, searchParams }) {
  const [, name, rest] =
    pathname.match(/^\/([^/]+\/[^/]+?)(?:\.git)?\/(info\/refs|git-(?:upload|receive)-pack)$/) ?? [];
  if (!name) return undefined;
  const service = rest === 'info/refs' ? searchParams.get('service') : rest;
  return { name, rest, route: service === 'git-receive-pack' ? 'GIT receive-pack' : 'GIT upload-pack' };
}

async function runBackend(repo, rest, { request, url, headers, raw }) {
  const env = {
    ...GIT_ENV,
    GIT_PROJECT_ROOT: repo.dir,
    GIT_HTTP_EXPORT_ALL: '1',
    PATH_INFO: `/${rest}`,
    REQUEST_METHOD: request.method,
    QUERY_STRING: url.search.slice(1),
    CONTENT_TYPE: headers['content-type'],
    HTTP_CONTENT_ENCODING: headers['content-encoding'],
    GIT_PROTOCOL: headers['git-protocol'],
  };
  const child = spawn('git', ['http-backend'], { env, stdio: ['pipe', 'pipe', 'ignore'] });
  // The backend may answer without reading its input.
  child.stdin.on('error', () => {}).end(raw);
  const output = Buffer.concat(await child.stdout.toArray());
  const end = output.indexOf('\r\n\r\n');
  const lines = output.subarray(0, end).toString().split('\r\n');
  const { status = '200', ...head } = Object.fromEntries(lines.map((line) => line.toLowerCase().split(': ')));
  return { status: Number.parseInt(status, 10), headers: head, body: output.subarray(end + 4) };
}

export async function serveGit(context, { name, rest, route }) {
  const { world, headers, request } = context;
  const pushing = route === 'GIT receive-pack';
  const repo = world.repoNamed(name);
  let actor;
  try {
    // Git takes a token only as a Basic password.
    if (headers.authorization && !/^basic /i.test(headers.authorization)) return challenge();
    actor = authenticate(world, headers.authorization);
    request.actor = actor.user?.login;
    if (!repo) throw new Refusal(404, 'Not Found');
    authorize(world, actor, repo, pushing ? 'contents=write' : 'contents=read');
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { status } = error.reply;
    if (status === 401 || !headers.authorization) return challenge();
    return text(status, status === 404 ? 'Repository not found.' : `Permission to ${name}.git denied.`);
  }
  const reply = await runBackend(repo, rest, context);
  if (pushing && request.method === 'POST') noticePushes(world, repo, actor.user);
  return reply;
}
