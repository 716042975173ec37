import { verify } from 'node:crypto';
import { Refusal } from './http.js';
import { covers, keyPair, secret } from './world.js';

const HOUR = 3_600_000;
const LEVELS = { read: 1, write: 2, admin: 3 };

/** What each role amounts to in the older words that the `permission` field still uses. */
export const ROLES = { admin: 'admin', maintain: 'write', write: 'write', triage: 'read', read: 'read', none: 'none' };

export const atLeast = (held, wanted) => (LEVELS[held] ?? 0) >= LEVELS[wanted];
export const roleOf = (repo, user) => repo.roles.get(user) ?? (repo.private ? 'none' : 'read');

function issue(world, token, grant, lifetime = HOUR) {
  world.tokens.set(token, { ...grant, token, expiresAt: Date.now() + lifetime });
  return world.tokens.get(token);
}

export const installationToken = (world, installation, { repos, permissions = installation.permissions } = {}) =>
  issue(world, `ghs_${world.app.id}_${secret(36)}.${secret(134)}.${secret(340)}-_`, {
    kind: 'installation',
    user: world.account(`${world.app.slug}[bot]`, 'Bot'),
    app: world.app,
    installation,
    repos,
    permissions: { ...permissions, metadata: 'read' },
  });

export const workflowToken = (world, repo, permissions) =>
  issue(world, `ghs_${secret(36)}`, {
    kind: 'workflow',
    user: world.account('github-actions[bot]', 'Bot'),
    app: { id: 2, name: 'GitHub Actions', slug: 'github-actions', permissions: {}, events: [] },
    repos: [repo],
    permissions: { ...permissions, metadata: 'read' },
  });

export const userToken = (world, user) =>
  issue(world, `ghu_${secret(36)}`, { kind: 'user', user, permissions: world.app.permissions }, 8 * HOUR);

function verifyJwt({ app }, jwt) {
  const [header, payload, signature] = jwt.split('.');
  const bytes = (part) => Buffer.from(part, 'base64url');
  if (!verify('sha256', Buffer.from(`${header}.${payload}`), keyPair('app').publicKey, bytes(signature))) {
    throw new Refusal(401, 'A JSON web token could not be decoded');
  }
  const { iss, iat, exp } = JSON.parse(bytes(payload));
  const now = Date.now() / 1000;
  if (![String(app.id), app.clientId].includes(String(iss))) throw new Refusal(401, 'Integration not found');
  if (!(iat <= now)) {
    throw new Refusal(
      401,
      "'Issued at' claim ('iat') must be an Integer representing the time that the assertion was issued",
    );
  }
  if (!(exp > now)) {
    throw new Refusal(
      401,
      "'Expiration time' claim ('exp') must be a numeric value representing the future time at which the assertion expires",
    );
  }
  if (exp > now + 600) throw new Refusal(401, "'Expiration time' claim ('exp') is too far in the future");
  return { kind: 'app' };
}

/** Who an Authorization header speaks for. */
export function authenticate(world, header) {
  if (!header) return { kind: 'anonymous' };
  const [scheme, value = ''] = header.split(' ');
  if (/^bearer$/i.test(scheme) && /^ey[^.]+\.[^.]+\.[^.]+$/.test(value)) return verifyJwt(world, value);
  const actor = world.tokens.get(
    /^basic$/i.test(scheme) ? Buffer.from(value, 'base64').toString().split(':')[1] : value,
  );
  const uninstalled = actor?.installation && !world.installations.includes(actor.installation);
  if (!actor || uninstalled || actor.expiresAt <= Date.now()) throw new Refusal(401, 'Bad credentials');
  if (actor.installation?.suspendedAt) throw new Refusal(403, 'This installation has been suspended');
  return actor;
}

export function reaches(world, actor, repo) {
  if (actor.kind === 'user') return roleOf(repo, actor.user) !== 'none' && Boolean(world.installationOf(repo));
  if (actor.installation && !covers(actor.installation, repo)) return false;
  return actor.repos?.includes(repo) ?? actor.kind === 'installation';
}

/** Refuses unless the actor has one of `needs`, as in `issues=write; pull_requests=write`. */
export function authorize(world, actor, repo, needs) {
  if (actor.kind === 'app') throw new Refusal(401, 'Bad credentials');
  const reached = reaches(world, actor, repo);
  if (!reached && repo.private) throw new Refusal(404, 'Not Found');
  const holds = ([name, level]) =>
    (level === 'read' && !repo.private) ||
    (reached &&
      atLeast(actor.permissions[name], level) &&
      (actor.kind !== 'user' || atLeast(ROLES[roleOf(repo, actor.user)], level)));
  if (needs.split('; ').some((need) => holds(need.split('=')))) return;
  if (actor.kind === 'anonymous') throw new Refusal(401, 'Requires authentication');
  const headers = { 'x-accepted-github-permissions': needs };
  throw new Refusal(403, 'Resource not accessible by integration', { headers });
}
