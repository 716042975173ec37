import { createRemoteJWKSet, errors, type JWTVerifyGetKey, jwtVerify } from 'jose';
import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import type { Scope } from '../store/records.ts';
import type { ProjectStore, Store } from '../store/store.ts';
import { loadDefaultBranch } from '../sync/upload/state.ts';
import type { Caller } from './caller.ts';
import { publicUrl } from './public-url.ts';

/** Only people with write access cause these. Other events carry the default branch too, but strangers can cause them. */
const TRUSTED_EVENTS = ['push', 'workflow_dispatch', 'repository_dispatch', 'schedule'];

const claimsSchema = z.object({
  aud: z.string(),
  repository: z.string(),
  repository_id: z.string().regex(/^\d{1,15}$/),
  event_name: z.string(),
  ref: z.string(),
  actor: z.string(),
});

type Claims = z.output<typeof claimsSchema>;

const keySets = new Map<string, JWTVerifyGetKey>();

const refusal = (message: string) => new UserError('unauthorized', message);

/** The issuer is the operator's choice and never the token's, so a token cannot send the server anywhere. */
function issuerOf(env: Env): string {
  if (env.LOCALEOPS_OIDC_ISSUER) return env.LOCALEOPS_OIDC_ISSUER.replace(/\/+$/, '');
  const enterprise = /^(.*)\/api\/v3\/?$/.exec(env.GITHUB_API_URL ?? '')?.[1];
  return enterprise ? `${enterprise}/_services/token` : 'https://token.actions.githubusercontent.com';
}

async function verify(env: Env, token: string): Promise<Claims> {
  const issuer = issuerOf(env);
  const keys = keySets.get(issuer) ?? createRemoteJWKSet(new URL(`${issuer}/.well-known/jwks`));
  keySets.set(issuer, keys);
  const options = { issuer, algorithms: ['RS256'], requiredClaims: ['exp'], clockTolerance: 30 };
  const { payload } = await jwtVerify(token, keys, options).catch((error: unknown) => {
    const isOutage =
      !(error instanceof errors.JOSEError) || ['ERR_JOSE_GENERIC', 'ERR_JWKS_TIMEOUT'].includes(error.code);
    if (isOutage) throw new UserError('failed', `The server cannot fetch the keys of ${issuer}. Try again later.`);
    if (error instanceof errors.JWTExpired) throw refusal('The OIDC token has expired. Ask for a new one.');
    throw refusal(
      `The token was not issued by ${issuer}. For another GitHub, set LOCALEOPS_OIDC_ISSUER on the server.`,
    );
  });
  const claims = claimsSchema.safeParse(payload).data;
  if (!claims) throw refusal("The OIDC token is not a GitHub workflow's.");
  return claims;
}

/** The request's Host is the caller's word, so it cannot show that a token was made for this server. */
function assertAudience(env: Env, audience: string): void {
  const own = publicUrl(env);
  if (own ? audience === own : /^http:\/\/(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/.test(audience)) return;
  throw refusal(
    own
      ? `The OIDC token is for ${audience}, but this server is ${own}. Give that address as the Action's server.`
      : `The OIDC token is for ${audience}. If that is this server, set LOCALEOPS_PUBLIC_URL to it there.`,
  );
}

async function grantOf(project: ProjectStore, claims: Claims): Promise<Pick<Caller, 'scopes' | 'run'>> {
  const branch = claims.ref.replace(/^refs\/heads\//, '');
  const reading = (limit: string) => ({ scopes: ['read'] as Scope[], run: { branch, limit } });
  if (!TRUSTED_EVENTS.includes(claims.event_name) || branch === claims.ref) {
    const events = TRUSTED_EVENTS.join(', ');
    return reading(`A ${claims.event_name} run on ${claims.ref} may only read. Run it on a branch, by ${events}.`);
  }
  const main = await loadDefaultBranch(project);
  const assigned = [...(main?.environments ?? (await project.feeds()))];
  const environment = assigned.find((each) => each.branch === branch)?.environment;
  if (environment) {
    const limit = `A workflow on ${branch} may write, and publish in ${environment}. For more, give it a token.`;
    return { scopes: ['read', 'write', 'publish'], run: { branch, environment, limit } };
  }
  const limit = `${branch} feeds no environment. List it under environments in localeops.yml, and sync the default branch.`;
  // The default branch must be able to sync for anything to be assigned.
  const mayBeDefault = main ? main.branch === branch : assigned.length === 0;
  return mayBeDefault ? { scopes: ['read', 'write'], run: { branch, limit } } : reading(limit);
}

/** The caller that a GitHub workflow's OIDC token stands for, in the project that is bound to its repository. */
export async function authenticateWorkflow(store: Store, env: Env, token: string) {
  const claims = await verify(env, token);
  assertAudience(env, claims.aud);
  const repoId = Number(claims.repository_id);
  const bound = await store.findProject({ repoId });
  if (!bound) {
    const fix = `On the server, run: localeops projects create NAME --repo-id ${repoId}`;
    throw refusal(`No project is bound to ${claims.repository}. ${fix}`);
  }
  const project = store.project(bound.id);
  const actor = `${claims.actor} (workflow)`;
  const grant = await grantOf(project, claims);
  return { id: `workflow ${repoId}`, project, actor, env, ...grant };
}
