import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const PERMISSIONS = {
  metadata: 'read',
  merge_queues: 'read',
  issues: 'read',
  contents: 'write',
  pull_requests: 'write',
  checks: 'write',
};
const EVENTS = ['push', 'pull_request', 'issue_comment', 'merge_group', 'check_run', 'check_suite', 'repository'];

export const timestamp = (ms = Date.now()) => new Date(ms).toISOString().replace(/\.\d+/, '');
export const secret = (length) => randomBytes(length).toString('hex').slice(0, length);
export const nodeId = (prefix, id) => `${prefix}_${Buffer.from(String(id)).toString('base64url')}`;
export const fullName = (repo) => `${repo.owner.login}/${repo.name}`;

const keys = new Map();

/** One pair for each purpose and process, as making one is slow. */
export function keyPair(purpose) {
  if (!keys.has(purpose)) keys.set(purpose, generateKeyPairSync('rsa', { modulusLength: 2048 }));
  return keys.get(purpose);
}

export const covers = (installation, repo) =>
  installation.account === repo.owner && (installation.all || installation.selected.has(repo));

/** Everything that one stand-in knows. */
export function createWorld(url, { permissions = PERMISSIONS, events = EVENTS } = {}) {
  const accounts = new Map();
  let lastId = 1000;
  const world = {
    url,
    apiUrl: `${url}/api/v3`,
    dir: mkdtempSync(join(tmpdir(), 'localeops-github-')),
    createdAt: timestamp(),
    app: {
      id: 1,
      name: 'LocaleOps',
      slug: 'localeops',
      permissions,
      events,
      privateKey: keyPair('app').privateKey.export({ type: 'pkcs1', format: 'pem' }),
      webhookSecret: secret(40),
      clientId: `Iv23${secret(16)}`,
      clientSecret: secret(40),
      callbackUrls: [],
      owner: 'operator',
      public: true,
    },
    repos: [],
    /** Each is `organization/login`. */
    memberships: new Set(),
    deliveries: [],
    formerNames: new Map(),
    installations: [],
    tokens: new Map(),
    codes: new Map(),
    events: [],
    queue: [],
    faults: [],
    hooks: [],
    requests: [],
    gitRequests: [],
    nextId: () => ++lastId,
    /** Accounts come into being when first named. */
    account(login = 'maintainer', type = 'User') {
      const key = login.toLowerCase();
      if (!accounts.has(key)) accounts.set(key, { id: world.nextId(), login, type });
      return accounts.get(key);
    },
    repoNamed: (name) =>
      world.repos.find((repo) => fullName(repo).toLowerCase() === name.toLowerCase()) ??
      world.formerNames.get(name.toLowerCase()),
    installationOf: (repo) => world.installations.find((installation) => covers(installation, repo)),
    reposOf: (installation) => world.repos.filter((repo) => covers(installation, repo)),
  };
  return world;
}
