import { Probot, ProbotOctokit } from 'probot';
import type { AppSettings } from './settings.ts';

const API_VERSION = '2022-11-28';
const TIMEOUT_MS = 60_000;

const pinnedFetch: typeof fetch = (url, init) => {
  const headers = new Headers(init?.headers);
  headers.set('x-github-api-version', API_VERSION);
  return fetch(url, { ...init, headers, signal: AbortSignal.timeout(TIMEOUT_MS) });
};

/** Probot would repeat a failed POST, and sleep through rate limits. Here the queue does both, a whole job at a time. */
const Octokit = ProbotOctokit.defaults((options: object) => ({
  ...options,
  retry: { enabled: false },
  throttle: { enabled: false },
}));

export function openProbot({ appId, privateKey, webhookSecret, apiUrl }: AppSettings): Promise<Probot> {
  const request = { fetch: pinnedFetch };
  const options = { appId, privateKey, secret: webhookSecret, baseUrl: apiUrl, request, Octokit };
  return new Probot({ ...options, logLevel: 'fatal' }).ready();
}
