import { fullName, nodeId } from './world.js';

/** `{ name_url: base/path }` for each `name:path`, or `name` alone where the path is the same. */
const links = (base, list) =>
  Object.fromEntries(
    list.split(/\s+/).map((item) => {
      const [name, path = name] = item.split(':');
      return [`${name}_url`, `${base}/${path}`];
    }),
  );

const USER_LINKS = 'events followers following gists organizations:orgs received_events repos starred subscriptions';
const REPOSITORY_LINKS = `archive:tarball assignees blobs:git/blobs branches collaborators comments commits compare
  contents contributors deployments downloads events forks git_commits:git/commits git_refs:git/refs git_tags:git/tags
  hooks issue_comment:issues/comments issue_events:issues/events issues keys labels languages merges milestones
  notifications pulls releases stargazers statuses subscribers subscription tags teams trees:git/trees`;

export const all = (names, value) => Object.fromEntries(names.split(' ').map((name) => [name, value]));
export const apiUrlOf = (world, repo) => `${world.apiUrl}/repos/${fullName(repo)}`;
export const webUrlOf = (world, repo) => `${world.url}/${fullName(repo)}`;

export function userJson(world, { id, login, type }) {
  const name = encodeURIComponent(login);
  const url = `${world.apiUrl}/users/${name}`;
  return {
    id,
    node_id: nodeId('U', id),
    login,
    type,
    url,
    html_url: `${world.url}/${name}`,
    avatar_url: `${world.url}/avatars/u/${id}`,
    gravatar_id: '',
    site_admin: false,
    ...links(url, USER_LINKS),
  };
}

export const briefRepositoryJson = (repo) => ({
  id: repo.id,
  node_id: nodeId('R', repo.id),
  name: repo.name,
  full_name: fullName(repo),
  private: repo.private,
});

export function repositoryJson(world, repo) {
  const [url, web] = [apiUrlOf(world, repo), webUrlOf(world, repo)];
  return {
    ...briefRepositoryJson(repo),
    owner: userJson(world, repo.owner),
    default_branch: repo.defaultBranch,
    visibility: repo.private ? 'private' : 'public',
    fork: Boolean(repo.parent),
    topics: [],
    url,
    html_url: web,
    svn_url: web,
    clone_url: `${web}.git`,
    git_url: `git://127.0.0.1/${fullName(repo)}.git`,
    ssh_url: `git@127.0.0.1:${fullName(repo)}.git`,
    ...links(url, REPOSITORY_LINKS),
    ...all('created_at updated_at pushed_at', world.createdAt),
    ...all('description homepage language license mirror_url', null),
    ...all('archived disabled has_discussions has_downloads has_issues has_pages has_projects has_wiki', false),
    ...all('forks forks_count open_issues open_issues_count size stargazers_count watchers watchers_count', 0),
  };
}

export const appJson = (world, { id, name, slug, clientId, permissions, events } = world.app) => ({
  id,
  node_id: nodeId('A', id),
  name,
  slug,
  client_id: clientId,
  permissions,
  events,
  owner: userJson(world, world.account(world.app.owner)),
  description: null,
  ...all('external_url html_url', `${world.url}/apps/${slug}`),
  ...all('created_at updated_at', world.createdAt),
});

export const installationJson = (world, installation) => ({
  id: installation.id,
  app_id: world.app.id,
  app_slug: world.app.slug,
  account: userJson(world, installation.account),
  target_id: installation.account.id,
  target_type: installation.account.type,
  repository_selection: installation.all ? 'all' : 'selected',
  permissions: installation.permissions,
  events: world.app.events,
  single_file_name: null,
  suspended_at: installation.suspendedAt ?? null,
  suspended_by: installation.suspendedAt ? userJson(world, world.account()) : null,
  access_tokens_url: `${world.apiUrl}/app/installations/${installation.id}/access_tokens`,
  repositories_url: `${world.apiUrl}/installation/repositories`,
  html_url: `${world.url}/settings/installations/${installation.id}`,
  ...all('created_at updated_at', world.createdAt),
});
