// The pages of the OAuth and manifest flows. Where GitHub would wait for a click, these redirect at once.
import { createHash } from 'node:crypto';
import { userToken } from './auth.js';
import { found, ok, Refusal, redirect } from './http.js';
import { secret } from './world.js';

function issueCode(world, kind, value) {
  const code = secret(20);
  world.codes.set(`${kind} ${code}`, value);
  return code;
}

/** A code works once. */
export function redeemCode(world, kind, code) {
  const value = world.codes.get(`${kind} ${code}`);
  world.codes.delete(`${kind} ${code}`);
  return value;
}

function exchange(world, { client_id, client_secret, code, redirect_uri, code_verifier = '' }) {
  const { app } = world;
  if (client_id !== app.clientId || client_secret !== app.clientSecret)
    return { error: 'incorrect_client_credentials' };
  const grant = redeemCode(world, 'oauth', code);
  const challenge = createHash('sha256').update(code_verifier).digest('base64url');
  if (!grant || (grant.challenge && grant.challenge !== challenge)) return { error: 'bad_verification_code' };
  if (redirect_uri && redirect_uri !== grant.target) return { error: 'redirect_uri_mismatch' };
  return { access_token: userToken(world, grant.user).token, expires_in: 28_800, scope: '', token_type: 'bearer' };
}

function receiveManifest({ world, body, query, params }) {
  const manifest = JSON.parse(body?.manifest ?? '{}');
  if (!manifest.url || !manifest.redirect_url || (manifest.hook_attributes && !manifest.hook_attributes.url)) {
    throw new Refusal(422, 'Invalid GitHub App configuration');
  }
  return redirect(manifest.redirect_url, {
    code: issueCode(world, 'manifest', { manifest, owner: params?.org ?? 'operator' }),
    state: query.state ?? body.state,
  });
}

/** A private App is hidden from all but its owner, or the members of the organization that owns it. */
const mayAuthorize = ({ app, memberships }, { login }) =>
  app.public || login === app.owner || memberships.has(`${app.owner}/${login}`);

export const webRoutes = {
  'GET /login/oauth/authorize'({ world, query }) {
    const { clientId, callbackUrls } = world.app;
    found(query.client_id === clientId);
    const target = query.redirect_uri ?? callbackUrls[0];
    if (!target || (callbackUrls.length && !callbackUrls.includes(target))) {
      throw new Refusal(400, 'The redirect_uri is not associated with this application.');
    }
    if (!world.visitor) return redirect(target, { error: 'access_denied', state: query.state });
    found(mayAuthorize(world, world.visitor));
    const code = issueCode(world, 'oauth', { user: world.visitor, target, challenge: query.code_challenge });
    return redirect(target, { code, state: query.state });
  },

  // Errors too come with a 200, and JSON only when asked for.
  'POST /login/oauth/access_token'({ world, query, body, headers }) {
    const answer = exchange(world, { ...query, ...body });
    if (headers.accept?.includes('json')) return ok(answer);
    return {
      ...ok(String(new URLSearchParams(answer))),
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
    };
  },

  'POST /settings/apps/new': receiveManifest,
  'POST /organizations/{org}/settings/apps/new': receiveManifest,
};
