import { ROLES, roleOf } from '../auth.js';
import { found, ok, page } from '../http.js';
import { all, installationJson, repositoryJson, userJson } from '../json-accounts.js';
import { findInstallation } from './apps.js';

const reposFor = ({ world, actor }, installation) =>
  world.reposOf(installation).filter((repo) => repo.roles.has(actor.user));

function rightsJson(role) {
  const rank = ['read', 'triage', 'write', 'maintain', 'admin'].indexOf(role);
  return Object.fromEntries(['pull', 'triage', 'push', 'maintain', 'admin'].map((right, at) => [right, at <= rank]));
}

const getUser = ({ world, actor }) =>
  ok({
    ...userJson(world, actor.user),
    ...all('name bio blog company email hireable location', null),
    ...all('followers following public_gists public_repos', 0),
    ...all('created_at updated_at', world.createdAt),
  });

function listInstallations(context) {
  const { world } = context;
  const reached = world.installations.filter((installation) => reposFor(context, installation).length);
  return page(context, reached, (installation) => installationJson(world, installation), 'installations');
}

function listRepositories(context) {
  const { world, actor } = context;
  const repos = reposFor(context, findInstallation(context));
  found(repos.length);
  const render = (repo) => ({ ...repositoryJson(world, repo), permissions: rightsJson(roleOf(repo, actor.user)) });
  return page(context, repos, render, 'repositories');
}

function getPermission({ world, repo, params }) {
  const user = world.account(params.username);
  const role_name = roleOf(repo, user);
  const permissions = rightsJson(role_name);
  return ok({ permission: ROLES[role_name], role_name, user: { ...userJson(world, user), role_name, permissions } });
}

export const userRoutes = {
  'GET /user': ['user', getUser],
  'GET /user/installations': ['user', listInstallations],
  'GET /user/installations/{installation_id}/repositories': ['user', listRepositories],
  'GET /repos/{owner}/{repo}/collaborators/{username}/permission': ['metadata=read', getPermission],
};
