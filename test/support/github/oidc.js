import { randomUUID, sign } from 'node:crypto';
import { ok, Refusal } from './http.js';
import { keyPair, secret } from './world.js';

const ISSUER = '/_services/token';
const KEY = { alg: 'RS256', kid: 'stand-in' };

export const issuerOf = (world) => world.url + ISSUER;

/** The variables with which a runner asks for a token that has these claims. */
export function oidcEnv(world, claims) {
  const token = secret(40);
  world.codes.set(`oidc ${token}`, claims);
  // Clients append `&audience=`, so the URL must have a query already.
  return {
    ACTIONS_ID_TOKEN_REQUEST_URL: `${issuerOf(world)}/request?api-version=2.0`,
    ACTIONS_ID_TOKEN_REQUEST_TOKEN: token,
  };
}

export const oidcRoutes = {
  [`GET ${ISSUER}/.well-known/openid-configuration`]: ({ world }) =>
    ok({
      issuer: issuerOf(world),
      jwks_uri: `${issuerOf(world)}/.well-known/jwks`,
      response_types_supported: ['id_token'],
      subject_types_supported: ['public', 'pairwise'],
      id_token_signing_alg_values_supported: [KEY.alg],
    }),

  [`GET ${ISSUER}/.well-known/jwks`]: () =>
    ok({ keys: [{ ...keyPair('oidc').publicKey.export({ format: 'jwk' }), ...KEY, use: 'sig' }] }),

  [`GET ${ISSUER}/request`]({ world, headers, query }) {
    const claims = world.codes.get(`oidc ${headers.authorization?.replace(/^bearer /i, '')}`);
    if (!claims) throw new Refusal(401, 'Bad credentials');
    const iat = Math.floor(Date.now() / 1000);
    const aud = query.audience ?? `${world.url}/${claims.repository_owner}`;
    const payload = { iss: issuerOf(world), aud, jti: randomUUID(), iat, nbf: iat - 300, exp: iat + 300, ...claims };
    const signed = [{ typ: 'JWT', ...KEY }, payload]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    return ok({
      value: `${signed}.${sign('sha256', Buffer.from(signed), keyPair('oidc').privateKey).toString('base64url')}`,
    });
  },
};
