import { atLeast, installationToken, reaches } from '../auth.js';
import { created, found, ok, page, Refusal } from '../http.js';
import { appJson, installationJson, repositoryJson } from '../json-accounts.js';
import { redeemCode } from '../web.js';
import { timestamp } from '../world.js';

export const findInstallation = ({ world, params }) =>
  found(world.installations.find(({ id }) => id === Number(params.installation_id)));

function createToken(context) {
  const { world, body } = context;
  const installation = findInstallation(context);
  if (installation.suspendedAt) throw new Refusal(403, 'This installation has been suspended');
  const wanted = [...(body.repositories ?? []), ...(body.repository_ids ?? [])];
  const repos = wanted.map((key) => world.reposOf(installation).find(({ id, name }) => key === id || key === name));
  if (repos.includes(undefined)) {
    throw new Refusal(
      422,
      'There is at least one repository that does not exist or is not accessible to the parent installation.',
    );
  }
  if (Object.entries(body.permissions ?? {}).some(([name, level]) => !atLeast(installation.permissions[name], level))) {
    throw new Refusal(422, 'The permissions requested are not granted to this installation.');
  }
  const grant = installationToken(world, installation, {
    repos: repos.length ? repos : undefined,
    permissions: body.permissions,
  });
  return created({
    token: grant.token,
    expires_at: timestamp(grant.expiresAt),
    permissions: grant.permissions,
    repository_selection: installation.all && !grant.repos ? 'all' : 'selected',
    repositories: grant.repos?.map((repo) => repositoryJson(world, repo)),
  });
}

/** There is one App: a manifest changes its settings, and it keeps its credentials. A second manifest gives it a new id. */
function convertManifest({ world, params }) {
  const { manifest, owner } = found(redeemCode(world, 'manifest', params.code));
  const { name = world.app.name, default_permissions, default_events = [], callback_urls = [] } = manifest;
  const app = Object.assign(world.app, {
    id: world.app.id + (world.app.manifest ? 10 : 0),
    owner,
    public: manifest.public === true,
    webhookUrl: manifest.hook_attributes?.url,
    manifest,
    name,
    slug: name.toLowerCase().replace(/\W+/g, '-'),
    permissions: { metadata: 'read', ...default_permissions },
    events: default_events,
    callbackUrls: callback_urls,
  });
  return created({
    ...appJson(world),
    client_secret: app.clientSecret,
    webhook_secret: app.webhookSecret,
    pem: app.privateKey,
  });
}

function listInstallations(context) {
  const { world } = context;
  return page(context, world.installations, (installation) => installationJson(world, installation));
}

function listRepositories(context) {
  const { world, actor } = context;
  const repos = world.repos.filter((repo) => reaches(world, actor, repo));
  return page(context, repos, (repo) => repositoryJson(world, repo), 'repositories');
}

export const appRoutes = {
  'GET /app': ['app', ({ world }) => ok(appJson(world))],
  'GET /app/installations': ['app', listInstallations],
  'GET /app/installations/{installation_id}': [
    'app',
    (context) => ok(installationJson(context.world, findInstallation(context))),
  ],
  'POST /app/installations/{installation_id}/access_tokens': ['app', createToken],
  'POST /app-manifests/{code}/conversions': ['anyone', convertManifest],
  'GET /installation/repositories': ['installation', listRepositories],
  'GET /repos/{owner}/{repo}/installation': [
    'app',
    ({ world, repo }) => ok(installationJson(world, found(world.installationOf(repo)))),
  ],
  'GET /repos/{owner}/{repo}': [
    'metadata=read',
    ({ world, repo }) => ok({ ...repositoryJson(world, repo), network_count: 0, subscribers_count: 0 }),
  ],
};
