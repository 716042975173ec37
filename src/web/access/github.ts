import { z } from 'zod';
import type { Reach } from '../../access/sessions.ts';
import { type AppSettings, githubApiUrl } from '../../app/index.ts';
import { UserError } from '../../catalog/errors.ts';
import type { Env } from '../../catalog/limits.ts';
import type { Scope } from '../../store/records.ts';

export const CALLBACK_PATH = '/signin/github/callback';

const TIMEOUT_MS = 15_000;

/** The website that goes with the API: github.com for api.github.com, and the same host on Enterprise Server. */
export function githubWebUrl(env: Env): string {
  const url = new URL(githubApiUrl(env));
  if (url.pathname === '/') url.hostname = url.hostname.replace(/^api\./, '');
  return url.origin;
}

const statusOf = (error: unknown) => z.object({ status: z.number() }).safeParse(error).data?.status;

/** Octokit's own messages hold the request's URL, which may hold a code. */
function failure(what: string, error: unknown): UserError {
  const status = statusOf(error);
  return new UserError(
    'failed',
    `GitHub did not ${what}${status ? ` (status ${status})` : ''}. Try again in a moment.`,
  );
}

async function octokit(env: Env, auth?: string) {
  const { Octokit } = await import('@octokit/rest');
  const quiet = () => {};
  const fetchWithTimeout: typeof fetch = (url, init) =>
    fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
  return new Octokit({
    auth,
    baseUrl: githubApiUrl(env),
    request: { fetch: fetchWithTimeout },
    log: { debug: quiet, info: quiet, warn: quiet, error: quiet },
  });
}

/** Publishing bypasses the pull request, so being allowed to push is not enough for it. */
function scopesFor(rights: { admin?: boolean; maintain?: boolean; push?: boolean } = {}): Scope[] {
  if (rights.admin) return ['admin'];
  return rights.maintain ? ['write', 'publish'] : rights.push ? ['write'] : ['read'];
}

/** The App's repositories on which the person has a role. That a repository is public gives no access. */
export async function reachOf(env: Env, token: string): Promise<Reach | undefined> {
  const { paginate, rest } = await octokit(env, token);
  try {
    const installations = await paginate(rest.apps.listInstallationsForAuthenticatedUser, { per_page: 100 });
    const lists = installations
      .filter(({ suspended_at }) => !suspended_at)
      .map(({ id }) =>
        paginate(rest.apps.listInstallationReposForAuthenticatedUser, { installation_id: id, per_page: 100 }),
      );
    const repositories = (await Promise.all(lists)).flat();
    return repositories.map(({ id, permissions }) => ({ repoId: Number(id), scopes: scopesFor(permissions) }));
  } catch (error) {
    if (statusOf(error) === 401) return undefined;
    throw failure('say which repositories you can reach', error);
  }
}

const tokenAnswer = z.object({ access_token: z.string().optional(), error: z.string().regex(/^\w+$/).optional() });

/** Ends the OAuth flow: who signed in, and their token. */
export async function exchangeCode(
  env: Env,
  { clientId, clientSecret }: AppSettings,
  grant: { code: string; code_verifier: string; redirect_uri: string },
) {
  const refuse = (error: unknown) => Promise.reject(failure('complete the sign-in', error));
  const body = { client_id: clientId, client_secret: clientSecret, ...grant, headers: { accept: 'application/json' } };
  const { request } = await octokit(env);
  const { data } = await request(`POST ${githubWebUrl(env)}/login/oauth/access_token`, body).catch(refuse);
  const { access_token: token, error } = tokenAnswer.safeParse(data).data ?? {};
  if (!token) {
    const fix =
      error === 'bad_verification_code' ? 'Try again.' : "Check the App's client id, secret and callback URL.";
    throw new UserError('unauthorized', `GitHub refused the sign-in (${error ?? 'no token'}). ${fix}`);
  }
  const user = await (await octokit(env, token)).rest.users.getAuthenticated().catch(refuse);
  return { login: user.data.login, token };
}

const createdApp = z.object({
  id: z.number(),
  slug: z.string(),
  html_url: z.url({ protocol: /^https?$/ }),
  pem: z.string(),
  webhook_secret: z.string(),
  client_id: z.string(),
  client_secret: z.string(),
});

/** Ends the manifest flow: the new App's settings. */
export async function convertManifest(env: Env, code: string) {
  try {
    return createdApp.parse((await (await octokit(env)).rest.apps.createFromManifest({ code })).data);
  } catch (error) {
    throw failure("hand over the new App's settings", error);
  }
}
