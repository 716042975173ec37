import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import type { ProbotOctokit } from 'probot';
import { z } from 'zod';
import { HOUR } from '../../catalog/time.ts';
import { headersOf, isRateLimit, limitEnd } from '../../github/rate-limit.ts';
import { statusOf } from '../../github/repo.ts';
import type { Quota } from '../../monitor/events.ts';
import { openProbot } from '../probot.ts';
import type { AppSettings } from '../settings.ts';
import { hasGraphqlError, RateLimited } from './failure.ts';

export interface Installation {
  octokit: ProbotOctokit;
  /** With `refresh`, a new one. A token keeps the permissions that the installation had when it was issued. */
  token(refresh?: boolean): Promise<string>;
  /** Whether the owner chose "All repositories", and not each by name. */
  coversAll(): Promise<boolean>;
}

export interface GitHubApp {
  /** Signed in as the App itself. */
  octokit: ProbotOctokit;
  installation(id: number): Promise<Installation>;
  /** The login of the account that registered the App. */
  owner(): Promise<string>;
}

const granted = z.object({
  token: z.string(),
  permissions: z.unknown().optional(),
  repositorySelection: z.string().optional(),
});
const registered = z.object({ owner: z.object({ login: z.string().optional() }) });

function explain(error: unknown, request: string): unknown {
  const status = statusOf(error);
  if (!(error instanceof Error) || status === undefined) return error;
  const needed = headersOf(error)['x-accepted-github-permissions'];
  const advice: Record<number, string> = {
    401: " Check APP_ID, the private key and this server's clock.",
    403: ` Grant the App ${needed ? `the permission ${needed}` : 'its permissions'}, and accept that in the installation.`,
  };
  // A proxy's answer may be a whole page.
  const cause = error.message
    .replace(/\s+/g, ' ')
    .replace(/\.?(?: - https:\S+)?$/, '')
    .slice(0, 300);
  const what =
    'response' in error && error.response ? `answered ${request} with ${status}` : `did not answer ${request}`;
  error.message = `GitHub ${what}: ${cause}.${advice[status] ?? ''}`;
  return error;
}

/** Replaces the token, and says whether the new one has other permissions. */
type Renew = () => Promise<boolean>;

/** Sends once more with a new token when the old one has ended, or lacked a permission that is accepted by now. */
async function withRenewal<Answer extends { data: unknown }>(
  send: () => Promise<Answer>,
  renew: Renew,
): Promise<Answer> {
  let answer: Answer;
  try {
    answer = await send();
  } catch (error) {
    const status = isRateLimit(error) ? undefined : statusOf(error);
    if (status !== 401 && status !== 403) throw error;
    if ((await renew()) || status === 401) return send();
    throw error;
  }
  return hasGraphqlError(answer.data, 'FORBIDDEN') && (await renew()) ? send() : answer;
}

/** Sends nothing while a rate limit holds, as GitHub bans an App that goes on. `renew` replaces a refused token. */
function guard(
  octokit: ProbotOctokit,
  hooks: { answered?(headers: Record<string, unknown>): void; renew?: Renew } = {},
): void {
  let [pausedUntil, inARow] = [0, 0];
  function pause(headers: Record<string, unknown>): RateLimited {
    if (pausedUntil < Date.now()) pausedUntil = limitEnd(headers, inARow++);
    return new RateLimited(pausedUntil);
  }

  octokit.hook.wrap('request', async (request, options) => {
    if (pausedUntil > Date.now()) throw new RateLimited(pausedUntil);
    const send = async () => request(options);
    try {
      const response = await (hooks.renew ? withRenewal(send, hooks.renew) : send());
      hooks.answered?.(response.headers);
      if (hasGraphqlError(response.data, 'RATE_LIMITED')) throw pause(response.headers);
      if (options.method !== 'GET') inARow = 0;
      return response;
    } catch (error) {
      hooks.answered?.(headersOf(error));
      throw isRateLimit(error) ? pause(headersOf(error)) : explain(error, `${options.method} ${options.url}`);
    }
  });
}

export async function connectGitHub(settings: AppSettings, tell: (quota: Quota) => void): Promise<GitHubApp> {
  const probot = await openProbot(settings);
  const app = await probot.auth();
  guard(app);

  async function signIn(installationId: number): Promise<Installation> {
    const octokit = await probot.auth(installationId);
    const grant = async (refresh = false) => granted.parse(await octokit.auth({ type: 'installation', refresh }));
    const token = async (refresh = false) => (await grant(refresh)).token;
    guard(octokit, {
      renew: async () => !isDeepStrictEqual((await grant()).permissions, (await grant(true)).permissions),
      answered(headers) {
        const read = (name: string) => Number(headers[`x-ratelimit-${name}`]);
        const quota = { limit: read('limit'), remaining: read('remaining'), resetAt: read('reset') * 1000 };
        const resource = String(headers['x-ratelimit-resource'] ?? 'core');
        if (Object.values(quota).every(Number.isFinite)) tell({ installationId, resource, ...quota });
      },
    });
    return { octokit, token, coversAll: async () => (await grant()).repositorySelection === 'all' };
  }

  const installations = new LRUCache<number, Installation>({ max: 1000, fetchMethod: signIn });
  const owners = new LRUCache<'app', string>({
    max: 1,
    ttl: HOUR,
    fetchMethod: async () => registered.parse((await app.request('GET /app')).data).owner.login ?? '',
  });
  return {
    octokit: app,
    installation: (id) => installations.forceFetch(id),
    owner: () => owners.forceFetch('app'),
  };
}
