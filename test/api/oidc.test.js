import { expect, test } from 'vitest';
import { createProject } from '../../src/access/service.ts';
import { startGitHub } from '../support/github/start.js';
import { apiClient, startService } from '../support/service.js';

const SERVER = 'https://i18n.example.com';

async function start(settings = { LOCALEOPS_PUBLIC_URL: `${SERVER}/` }) {
  const github = await startGitHub();
  const repo = github.createRepository('acme/shop', { 'README.md': 'Hello' });
  const { store, app } = await startService({ env: { GITHUB_API_URL: github.apiUrl, ...settings } });
  const { id } = await createProject(store, 'Shop', repo.id);
  async function whoami({ from = repo, audience = SERVER, change = (token) => token, ...options } = {}) {
    const { env } = from.workflow({ permissions: { 'id-token': 'write' }, ...options });
    const headers = { authorization: `Bearer ${env.ACTIONS_ID_TOKEN_REQUEST_TOKEN}` };
    const { value } = await (
      await fetch(`${env.ACTIONS_ID_TOKEN_REQUEST_URL}&audience=${audience}`, { headers })
    ).json();
    const { status, body } = await apiClient(app.fetch, { token: change(value) }).request('GET', '/v1/whoami');
    return status === 200 ? body : `${status} ${body.error.message}`;
  }
  return { github, id, whoami };
}

test("a workflow signs in to its repository's project, and only trusted events on a branch may write", async () => {
  const { id, whoami } = await start();
  expect(await whoami()).toMatchObject({ project: id, scopes: ['read', 'write'] });
  for (const event of ['pull_request_target', 'issue_comment', 'workflow_run']) {
    expect((await whoami({ event })).scopes).toEqual(['read']);
  }
  expect((await whoami({ claims: { ref: 'refs/tags/main' } })).scopes).toEqual(['read']);
});

test('a token for another repository, server, issuer or time is refused, with the fix', async () => {
  const { github, whoami } = await start();
  const from = github.createRepository('acme/other', { 'README.md': 'Hello' });
  expect(await whoami({ from })).toMatch(new RegExp(`^401 No project is bound .* --repo-id ${from.id}$`));
  expect(await whoami({ audience: 'https://other.example.com' })).toMatch(/^401 The OIDC token is for https:..other/);
  expect(await whoami({ claims: { iss: 'https://other.example.com' } })).toMatch(/^401 .*LOCALEOPS_OIDC_ISSUER/);
  expect(await whoami({ claims: { exp: 1000 } })).toMatch(/^401 The OIDC token has expired/);
  expect(await whoami({ change: (token) => token.slice(0, -8) })).toMatch(/^401 /);
});

test('a server that does not know its address takes only tokens for loopback', async () => {
  const { id, whoami } = await start({});
  expect(await whoami()).toMatch(/^401 .*set LOCALEOPS_PUBLIC_URL/);
  expect((await whoami({ audience: 'http://127.0.0.1:4000' })).project).toBe(id);
});
