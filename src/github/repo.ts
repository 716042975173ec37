/*
 * A proposal on GitHub. This folder needs no store, no Probot and no native module, so the Action can bundle it.
 *
 *   const github = { octokit, owner, repo };
 *   const found = await findPullRequest(github, head, base);       // pull-request.ts; 'declined' is closed unmerged
 *   const target = githubTarget(github, dir);                      // target.ts; `dir` is a clone that has the parents
 *   const commit = await target.commit(plan.commit);               // GitHub signs it; the clone has it after a fetch
 *   const moved = await target.move(head, known?.commit, commit);  // 'moved' or 'raced'; undefined creates or deletes
 *   const text = { title: proposalTitle(base), body: proposalBody({ lines, coverage, … }) };   // body.ts, pure
 *   await ensurePullRequest(github, { head, base, text }, found);  // without `text`: closes it as obsolete
 *
 * Give it an Octokit that does not retry by itself. After a failure, run all of it again: nothing is doubled.
 * Users' text goes into Markdown through markdown.ts.
 */
import type { Octokit } from '@octokit/rest';

export interface GitHubRepo {
  octokit: Pick<Octokit, 'request' | 'graphql'>;
  owner: string;
  repo: string;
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
