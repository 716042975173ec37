import { retry } from '@octokit/plugin-retry';
import { Octokit } from '@octokit/rest';
import { z } from 'zod';
import { messageOf, UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import { headersOf, isRateLimit, limitEnd } from '../github/rate-limit.ts';
import { API_VERSION, type GitHubRepo } from '../github/repo.ts';
import type { Inputs } from './inputs.ts';

const RETRIES = 3;
const LONGEST_WAIT_SECONDS = 120;
const CLIENT_ERRORS = Array.from({ length: 100 }, (_, index) => 400 + index);

const refusalSchema = z.object({
  status: z.number(),
  request: z.object({ method: z.string(), url: z.string() }),
});

type Refusal = z.output<typeof refusalSchema>;

export function repositoryOf(env: Env) {
  const fullName = env.GITHUB_REPOSITORY ?? '';
  const [owner, repo] = fullName.split('/');
  if (!owner || !repo) throw new UserError('invalid_input', 'GITHUB_REPOSITORY is not set. Run this in a workflow.');
  const host = (env.GITHUB_SERVER_URL || 'https://github.com').replace(/\/+$/, '');
  return { owner, repo, fullName, host, url: `${host}/${fullName}` };
}

/**
 * Has the retry plugin wait out a short rate limit too. Octokit's throttling plugin would, but it also holds every write
 * back by one to three seconds.
 */
function retryRateLimits(error: Error): never {
  const refusal = refusalSchema.safeParse(error).data;
  const retryAfter = Math.ceil((limitEnd(headersOf(error), 0) - Date.now()) / 1000);
  if (!refusal || !isRateLimit(error) || retryAfter > LONGEST_WAIT_SECONDS) throw error;
  throw Object.assign(error, { request: { ...refusal.request, request: { retries: RETRIES, retryAfter } } });
}

const RetryingOctokit = Octokit.plugin(({ hook }) => hook.error('request', retryRateLimits), retry);

/** Each request here is safe to repeat: objects are named by content, and a doubled ref or pull request is refused. */
export function openGitHub({ env, githubToken }: Pick<Inputs, 'env' | 'githubToken'>): GitHubRepo {
  if (!githubToken) {
    throw new UserError('invalid_input', "github-token is empty. Check its secret's name, or leave the input out.");
  }
  const quiet = () => {};
  const octokit = new RetryingOctokit({
    auth: githubToken,
    baseUrl: env.GITHUB_API_URL || undefined,
    userAgent: 'localeops-action',
    log: { debug: quiet, info: quiet, warn: quiet, error: quiet },
    retry: { retries: RETRIES, doNotRetry: CLIENT_ERRORS },
  });
  octokit.hook.before('request', ({ headers }) => {
    headers['x-github-api-version'] = API_VERSION;
  });
  const { owner, repo, url } = repositoryOf(env);
  return { octokit, owner, repo, url };
}

const lacking = (permission: string) =>
  `github-token lacks a permission. Add "${permission}: write" under permissions in the workflow. A run from a fork or by Dependabot gets only a token that reads.`;

function fixFor(refusal: Refusal, error: unknown): string {
  const { status, request } = refusal;
  if (/not permitted to create/i.test(messageOf(error))) {
    return 'Workflows may not open pull requests here. Turn on "Allow GitHub Actions to create and approve pull requests" under Settings → Actions → General, and run this again. The translations are safe on their branch.';
  }
  if (isRateLimit(error)) return "GitHub's rate limit is used up. Run this again later.";
  if (status === 401) return 'GitHub does not accept github-token. Renew its secret, or leave the input out.';
  const { pathname } = new URL(request.url);
  if (status === 403 || status === 404)
    return lacking(/\/pulls(?:\/\d+)?$/.test(pathname) ? 'pull-requests' : 'contents');
  const hint = status >= 500 ? 'Run this again later.' : 'If a ruleset covers the proposal’s branch, exclude it.';
  return `GitHub answered ${status} to ${request.method} ${pathname}: ${messageOf(error)}. ${hint}`;
}

/** One of GitHub's refusals as an error that says what to change. Any other error stays as it is. */
export function explained(error: unknown): unknown {
  const refusal = refusalSchema.safeParse(error).data;
  if (refusal) return new UserError('failed', fixFor(refusal, error));
  const isForbidden = error instanceof Error && /Resource not accessible/.test(error.message);
  return isForbidden ? new UserError('failed', lacking('contents')) : error;
}
