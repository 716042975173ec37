import { workflowToken } from './auth.js';
import { resolve } from './git.js';
import { oidcEnv } from './oidc.js';
import { fullName } from './world.js';

/** What GitHub gives a workflow run. `permissions` are spelled as in a workflow file. */
export function startWorkflow(world, repo, options = {}) {
  const { permissions = { contents: 'read' }, event = 'push', ref = `refs/heads/${repo.defaultBranch}`, by } = options;
  const granted = Object.entries(permissions).map(([name, level]) => [name.replaceAll('-', '_'), level]);
  const { token } = workflowToken(world, repo, Object.fromEntries(granted));
  const actor = world.account(by);
  // Each of these is both an OIDC claim and, in capitals, a variable.
  const facts = {
    repository: fullName(repo),
    repository_id: String(repo.id),
    repository_owner: repo.owner.login,
    repository_owner_id: String(repo.owner.id),
    event_name: event,
    ref,
    ref_type: ref.startsWith('refs/tags/') ? 'tag' : 'branch',
    sha: resolve(repo, ref),
    actor: actor.login,
    actor_id: String(actor.id),
    run_id: String(world.nextId()),
    run_attempt: '1',
    workflow: 'Locales',
    workflow_ref: `${fullName(repo)}/.github/workflows/locales.yml@${ref}`,
  };
  const sub = `repo:${fullName(repo)}:${event === 'pull_request' ? event : `ref:${ref}`}`;
  const env = {
    ...Object.fromEntries(Object.entries(facts).map(([name, value]) => [`GITHUB_${name.toUpperCase()}`, value])),
    GITHUB_ACTIONS: 'true',
    GITHUB_REF_NAME: ref.replace(/^refs\/\w+\//, ''),
    GITHUB_SERVER_URL: world.url,
    GITHUB_API_URL: world.apiUrl,
    GITHUB_GRAPHQL_URL: `${world.url}/api/graphql`,
    ...(permissions['id-token'] === 'write' && oidcEnv(world, { ...facts, sub, ...options.claims })),
  };
  return { token, env };
}
