import { installationToken } from './auth.js';
import { enqueue } from './events.js';
import { briefRepositoryJson, installationJson } from './json-accounts.js';
import { timestamp } from './world.js';

export function announceRepositories(world, installation, action, repo) {
  enqueue(world, 'installation_repositories', world.account(), {
    action,
    installation: installationJson(world, installation),
    repository_selection: installation.all ? 'all' : 'selected',
    repositories_added: [],
    repositories_removed: [],
    [`repositories_${action}`]: [briefRepositoryJson(repo)],
    requester: null,
  });
}

export function install(world, owner, repos = 'all') {
  const account = world.account(owner, 'Organization');
  if (!world.app.public && account !== world.account(world.app.owner)) {
    throw new Error(`The App is private, so only ${world.app.owner} can install it.`);
  }
  if (world.installations.some((other) => other.account === account)) {
    throw new Error(`The App is installed on ${owner} already: use that installation's add().`);
  }
  const recordOf = ({ id }) => world.repos.find((repo) => repo.id === id);
  const installation = {
    id: world.nextId(),
    account,
    all: repos === 'all',
    selected: new Set(repos === 'all' ? [] : repos.map(recordOf)),
    permissions: { ...world.app.permissions },
  };
  const announce = (action) =>
    enqueue(world, 'installation', world.account(), {
      action,
      installation: installationJson(world, installation),
      ...(!action.endsWith('suspend') && { repositories: world.reposOf(installation).map(briefRepositoryJson) }),
    });
  world.installations.push(installation);
  announce('created');
  return {
    id: installation.id,
    token: () => installationToken(world, installation).token,
    add(repo) {
      installation.selected.add(recordOf(repo));
      announceRepositories(world, installation, 'added', recordOf(repo));
    },
    remove(repo) {
      Object.assign(installation, { selected: new Set(world.reposOf(installation)), all: false });
      installation.selected.delete(recordOf(repo));
      announceRepositories(world, installation, 'removed', recordOf(repo));
    },
    acceptPermissions() {
      installation.permissions = { ...world.app.permissions };
      announce('new_permissions_accepted');
    },
    suspend() {
      installation.suspendedAt = timestamp();
      announce('suspend');
    },
    unsuspend() {
      installation.suspendedAt = undefined;
      announce('unsuspend');
    },
    uninstall() {
      world.installations = world.installations.filter((other) => other !== installation);
      announce('deleted');
    },
  };
}
