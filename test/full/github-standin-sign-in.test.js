import { generateKeyPairSync } from 'node:crypto';
import { createAppAuth } from '@octokit/auth-app';
import { createRemoteJWKSet, jwtVerify } from 'jose';
import { expect, test } from 'vitest';
import { installed, octokitFor, refusal } from '../support/github/clients.js';
import { startGitHub } from '../support/github/start.js';
import { validateTraffic } from '../support/github/validate.js';

const CALLBACK = 'http://127.0.0.1/callback';

/** The query with which a browser would be sent back. */
async function sentBack(url, init) {
  const response = await fetch(url, { ...init, redirect: 'manual' });
  return Object.fromEntries(new URL(response.headers.get('location')).searchParams);
}

test('a person signs in once a code, and sees their own repositories and rights', async () => {
  const { github, repo, installation } = await installed();
  installation.add(github.createRepository('acme/site'));
  github.install('other', [github.createRepository('other/site')]);
  repo.setRole('reviewer', 'write');
  const { id: appId, privateKey, clientId, clientSecret } = github.app;
  const authorize = () =>
    sentBack(`${github.url}/login/oauth/authorize?client_id=${clientId}&redirect_uri=${CALLBACK}&state=s`);
  expect(await authorize()).toEqual({ error: 'access_denied', state: 's' });

  github.signIn('reviewer');
  const { code } = await authorize();
  const auth = createAppAuth({ appId, privateKey, clientId, clientSecret, request: octokitFor(github).request });
  const { users, apps } = octokitFor(github, { auth: (await auth({ type: 'oauth-user', code })).token });
  await expect(auth({ type: 'oauth-user', code })).rejects.toThrow('bad_verification_code');
  expect((await users.getAuthenticated()).data.login).toBe('reviewer');
  expect((await apps.listInstallationsForAuthenticatedUser()).data.installations).toMatchObject([
    { id: installation.id },
  ]);
  const { data } = await apps.listInstallationReposForAuthenticatedUser({ installation_id: installation.id });
  expect(data.repositories).toMatchObject([{ id: repo.id, permissions: { push: true, admin: false } }]);
  validateTraffic(github);
});

test('a manifest gives credentials that work, where another key does not', async () => {
  const github = await startGitHub();
  const manifest = {
    name: 'Acme Locales',
    url: CALLBACK,
    redirect_url: CALLBACK,
    default_permissions: { checks: 'write' },
  };
  const body = new URLSearchParams({ manifest: JSON.stringify(manifest) });
  const { code, state } = await sentBack(`${github.url}/organizations/acme/settings/apps/new?state=s`, {
    method: 'POST',
    body,
  });
  expect(state).toBe('s');
  const convert = () => octokitFor(github).apps.createFromManifest({ code });
  const { id, pem } = (await convert()).data;
  expect(await refusal(convert())).toMatch(/^404/);

  const getApp = (privateKey) =>
    octokitFor(github, { authStrategy: createAppAuth, auth: { appId: id, privateKey } }).apps.getAuthenticated();
  expect((await getApp(pem)).data).toMatchObject({ slug: 'acme-locales', permissions: { checks: 'write' } });
  const other = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ type: 'pkcs1', format: 'pem' });
  expect(await refusal(getApp(other))).toMatch(/^401/);
  validateTraffic(github);
});

test('a workflow with id-token gets an OIDC token that verifies through discovery', async () => {
  const { github, repo } = await installed();
  const { issuer, jwks_uri } = await (await fetch(`${github.oidcIssuer}/.well-known/openid-configuration`)).json();
  async function claimsOf(options) {
    const { env } = repo.workflow({ permissions: { 'id-token': 'write' }, ...options });
    const headers = { authorization: `Bearer ${env.ACTIONS_ID_TOKEN_REQUEST_TOKEN}` };
    const { value } = await (await fetch(`${env.ACTIONS_ID_TOKEN_REQUEST_URL}&audience=localeops`, { headers })).json();
    return (await jwtVerify(value, createRemoteJWKSet(new URL(jwks_uri)), { issuer, audience: 'localeops' })).payload;
  }
  expect(await claimsOf({ event: 'issue_comment' })).toMatchObject({
    repository_id: String(repo.id),
    event_name: 'issue_comment',
    ref: 'refs/heads/main',
    sha: repo.head(),
  });
  await expect(claimsOf({ claims: { exp: 1 } })).rejects.toThrow('"exp" claim');
  expect(repo.workflow().env).not.toHaveProperty('ACTIONS_ID_TOKEN_REQUEST_URL');
});
