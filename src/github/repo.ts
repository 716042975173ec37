/*
 * This folder needs no Probot and no native module, so the Action can bundle it. After a failure, run the same steps
 * again: nothing is doubled. Users' text goes into Markdown through markdown.ts.
 */
import type { Octokit } from '@octokit/rest';

export const API_VERSION = '2022-11-28';

/** How GitHub writes that a ref has no commit. */
export const NO_COMMIT = '0'.repeat(40);

export interface GitHubRepo {
  octokit: Pick<Octokit, 'request' | 'graphql' | 'paginate'>;
  owner: string;
  repo: string;
  /** The repository's web page. */
  url: string;
  /** The repository's GraphQL id. Giving it saves a request. */
  nodeId?: string;
}

/** The HTTP status of a failed request. */
export const statusOf = (error: unknown): number | undefined =>
  error instanceof Error && 'status' in error && typeof error.status === 'number' ? error.status : undefined;

/** The request's answer, or undefined for a 404. */
export async function ifFound<Data>(request: Promise<{ data: Data }>): Promise<Data | undefined> {
  try {
    return (await request).data;
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}

export const getPull = ({ octokit, owner, repo }: Pick<GitHubRepo, 'octokit' | 'owner' | 'repo'>, number: number) =>
  octokit.request('GET /repos/{owner}/{repo}/pulls/{pull_number}', { owner, repo, pull_number: number });
