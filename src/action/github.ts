import { setTimeout as sleep } from 'node:timers/promises';
import { Octokit } from '@octokit/rest';
import { z } from 'zod';
import { messageOf, UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import type { GitHubRepo } from '../github/repo.ts';
import type { Inputs } from './inputs.ts';

const RETRY_WAITS_MS = [1000, 4000, 15_000];
const LONGEST_WAIT_MS = 120_000;

const refusalSchema = z.object({
  status: z.number(),
  request: z.object({ method: z.string(), url: z.string() }),
  response: z.object({ headers: z.record(z.string(), z.unknown()) }).optional(),
});

type Refusal = z.output<typeof refusalSchema>;

export function repositoryOf(env: Env) {
  const fullName = env.GITHUB_REPOSITORY ?? '';
  const [owner, repo] = fullName.split('/');
  if (!owner || !repo) throw new UserError('invalid_input', 'GITHUB_REPOSITORY is not set. Run this in a workflow.');
  const host = (env.GITHUB_SERVER_URL || 'https://github.com').replace(/\/+$/, '');
  return { owner, repo, fullName, host, url: `${host}/${fullName}` };
}

const isRateLimit = ({ status }: Refusal, error: unknown) => status === 429 || /rate limit/i.test(messageOf(error));

function waitAfter(error: unknown, attempt: number): number | undefined {
  const refusal = refusalSchema.safeParse(error).data;
  const backOff = RETRY_WAITS_MS[attempt];
  if (!refusal || backOff === undefined) return undefined;
  if (!isRateLimit(refusal, error)) return refusal.status >= 500 ? backOff : undefined;
  const headers = refusal.response?.headers ?? {};
  const untilReset = Math.max(1000, Number(headers['x-ratelimit-reset']) * 1000 - Date.now());
  const wait =
    Number(headers['retry-after']) * 1000 || (headers['x-ratelimit-remaining'] === '0' ? untilReset : 60_000);
  return wait <= LONGEST_WAIT_MS ? wait : undefined;
}

/** Each request here is safe to repeat: objects are named by content, and a doubled ref or pull request is refused. */
export function openGitHub({ env, githubToken }: Inputs): GitHubRepo {
  if (!githubToken) {
    throw new UserError('invalid_input', "github-token is empty. Check its secret's name, or leave the input out.");
  }
  const quiet = () => {};
  const octokit = new Octokit({
    auth: githubToken,
    baseUrl: env.GITHUB_API_URL || undefined,
    userAgent: 'localeops-action',
    log: { debug: quiet, info: quiet, warn: quiet, error: quiet },
  });
  octokit.hook.wrap('request', async (request, options) => {
    options.headers['x-github-api-version'] = '2022-11-28';
    for (let attempt = 0; ; attempt++) {
      try {
        return await request(options);
      } catch (error) {
        const wait = waitAfter(error, attempt);
        if (wait === undefined) throw error;
        await sleep(wait);
      }
    }
  });
  const { owner, repo } = repositoryOf(env);
  return { octokit, owner, repo };
}

const lacking = (permission: string) =>
  `github-token lacks a permission. Add "${permission}: write" under permissions in the workflow. A run from a fork or by Dependabot gets only a token that reads.`;

function fixFor(refusal: Refusal, error: unknown): string {
  const { status, request } = refusal;
  if (/not permitted to create/i.test(messageOf(error))) {
    return 'Workflows may not open pull requests here. Turn on "Allow GitHub Actions to create and approve pull requests" under Settings → Actions → General, and run this again. The translations are safe on their branch.';
  }
  if (isRateLimit(refusal, error)) return "GitHub's rate limit is used up. Run this again later.";
  if (status === 401) return 'GitHub does not accept github-token. Renew its secret, or leave the input out.';
  const { pathname } = new URL(request.url);
  if (status === 403 || status === 404)
    return lacking(/\/pulls(?:\/\d+)?$/.test(pathname) ? 'pull-requests' : 'contents');
  const hint = status >= 500 ? 'Run this again later.' : 'If a ruleset covers localeops/** branches, exempt them.';
  return `GitHub answered ${status} to ${request.method} ${pathname}: ${messageOf(error)}. ${hint}`;
}

/** One of GitHub's refusals as an error that says what to change. Any other error stays as it is. */
export function explained(error: unknown): unknown {
  const refusal = refusalSchema.safeParse(error).data;
  if (refusal) return new UserError('failed', fixFor(refusal, error));
  const isForbidden = error instanceof Error && /Resource not accessible/.test(error.message);
  return isForbidden ? new UserError('failed', lacking('contents')) : error;
}
