import { z } from 'zod';
import type { GitHubRepo } from './repo.ts';

/** Why nothing may be added to a pull request: people have agreed to it as it is, or it has just ended. */
export interface Hold {
  hasEnded: boolean;
  isQueued: boolean;
  hasAutoMerge: boolean;
  isApproved: boolean;
}

/** REST does not tell whether a pull request is queued. Anyone can approve a public one, so only writers count. */
const HOLD = `query ($id: ID!) { node(id: $id) { ... on PullRequest {
  state isInMergeQueue autoMergeRequest { mergeMethod }
  latestOpinionatedReviews(first: 100, writersOnly: true) { nodes { state } }
} } }`;

const DISABLE_AUTO_MERGE = `mutation ($input: DisablePullRequestAutoMergeInput!) {
  disablePullRequestAutoMerge(input: $input) { clientMutationId }
}`;

const answer = z.object({
  node: z.object({
    state: z.string(),
    isInMergeQueue: z.boolean(),
    autoMergeRequest: z.object({}).nullable(),
    latestOpinionatedReviews: z.object({ nodes: z.array(z.object({ state: z.string() }).nullable()) }).nullable(),
  }),
});

export async function holdOn({ octokit }: GitHubRepo, nodeId: string): Promise<Hold | undefined> {
  const { node } = answer.parse(await octokit.graphql(HOLD, { id: nodeId }));
  const hold = {
    hasEnded: node.state !== 'OPEN',
    isQueued: node.isInMergeQueue,
    hasAutoMerge: node.autoMergeRequest !== null,
    isApproved: node.latestOpinionatedReviews?.nodes.some((review) => review?.state === 'APPROVED') ?? false,
  };
  return Object.values(hold).includes(true) ? hold : undefined;
}

export async function disableAutoMerge(github: GitHubRepo, nodeId: string): Promise<void> {
  try {
    await github.octokit.graphql(DISABLE_AUTO_MERGE, { input: { pullRequestId: nodeId } });
  } catch (error) {
    // A person, or an attempt whose answer was lost, may have turned it off already.
    if ((await holdOn(github, nodeId))?.hasAutoMerge) throw error;
  }
}
