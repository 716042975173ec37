import { Probot, ProbotOctokit } from 'probot';
import { dropIdleConnections } from '../git/upload-pack.ts';
import { API_VERSION } from '../github/repo.ts';
import type { AppSettings } from './settings.ts';

const TIMEOUT_MS = 60_000;

/** Every request carries a credential, so none may go to a host that the settings do not name. */
function fetchFrom(apiUrl: string): typeof fetch {
  const { origin } = new URL(apiUrl);
  return async (url, init) => {
    const target = new URL(String(url)).origin;
    if (target !== origin) throw new Error(`A request to ${target} was not sent, as GITHUB_API_URL is on ${origin}`);
    await dropIdleConnections();
    const headers = new Headers(init?.headers);
    headers.set('x-github-api-version', API_VERSION);
    return fetch(url, { ...init, headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
  };
}

export function openProbot({ appId, privateKey, webhookSecret, apiUrl: baseUrl }: AppSettings): Promise<Probot> {
  const Octokit = ProbotOctokit.defaults((options: { auth: { request: ProbotOctokit['request'] } }) => ({
    ...options,
    // Probot leaves the base URL out of this one, which renews tokens.
    auth: { ...options.auth, request: options.auth.request.defaults({ baseUrl }) },
    // It would repeat a failed POST, and sleep through rate limits. The queue does both, a whole job at a time.
    retry: { enabled: false },
    throttle: { enabled: false },
  }));
  const request = { fetch: fetchFrom(baseUrl) };
  return new Probot({ appId, privateKey, secret: webhookSecret, baseUrl, request, Octokit, logLevel: 'fatal' }).ready();
}
