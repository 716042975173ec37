import { messageOf, UserError } from '../catalog/errors.ts';
import type { ObjectStore } from '../git/objects.ts';
import type { ProposalTarget } from '../git/repository.ts';
import { type GitHubRepo, ifFound, NO_COMMIT, statusOf } from './repo.ts';
import { uploadTree } from './tree.ts';

/** REST can force a ref, but only this can do so on the condition that it has not moved. */
const UPDATE_REFS = `mutation ($input: UpdateRefsInput!) { updateRefs(input: $input) { clientMutationId } }`;

/** GitHub understood a move and would not make it, most often because of a rule on the branch. */
export class RefusedMove extends UserError {
  constructor(answer: unknown) {
    const cause = messageOf(answer).replace(
      /^Request failed due to following response errors:\s*- | - https:\S+$/g,
      '',
    );
    super('failed', cause.replace(/\s+/g, ' ').replace(/\.? ?$/, '.'));
  }
}

/** A move that gives GitHub's refusal as its outcome. */
export const moveUnlessRefused = (target: ProposalTarget, ...move: Parameters<ProposalTarget['move']>) =>
  target.move(...move).catch((error) => {
    if (error instanceof RefusedMove) return error;
    throw error;
  });

/** As opposed to an outage, a rate limit or a lacking permission. */
function isRefusal(error: unknown): boolean {
  if (error instanceof Error && error.name === 'GraphqlResponseError')
    return !/not accessible|rate limit|could not resolve/i.test(error.message);
  // GraphQL may give no reason, which Octokit's retry plugin turns into a 500.
  if (/Something went wrong while executing your query/.test(messageOf(error))) return true;
  return statusOf(error) === 422 || statusOf(error) === 409;
}

/** Commits through GitHub's API, which signs them. `clone` has each commit's parents and `from`. */
export function githubTarget(github: GitHubRepo, clone: ObjectStore): ProposalTarget {
  const { octokit, owner, repo } = github;

  async function swap(ref: string, from: string | undefined, to: string | undefined): Promise<unknown> {
    if (!from) return to && octokit.request('POST /repos/{owner}/{repo}/git/refs', { owner, repo, ref, sha: to });
    const repositoryId =
      github.nodeId ?? (await octokit.request('GET /repos/{owner}/{repo}', { owner, repo })).data.node_id;
    const refUpdates = [{ name: ref, beforeOid: from, afterOid: to ?? NO_COMMIT, force: true }];
    return octokit.graphql(UPDATE_REFS, { input: { repositoryId, refUpdates } });
  }

  return {
    keepsCommits: true,

    async commit(commit) {
      const tree = await uploadTree(github, clone, commit);
      // With an author or a committer, GitHub would not sign it.
      const request = { owner, repo, tree, message: commit.message, parents: [...commit.parents] };
      return (await octokit.request('POST /repos/{owner}/{repo}/git/commits', request)).data.sha;
    },

    async move(branch, from, to) {
      try {
        await swap(`refs/heads/${branch}`, from, to);
        return 'moved';
      } catch (error) {
        // A lost answer looks like a refusal. Where the branch is now tells them apart.
        const ref = { owner, repo, ref: `heads/${branch}` };
        const now = await ifFound(octokit.request('GET /repos/{owner}/{repo}/git/ref/{ref}', ref)).catch(() => {
          throw error;
        });
        if (now?.object.sha === from) throw isRefusal(error) ? new RefusedMove(error) : error;
        return now?.object.sha === to ? 'moved' : 'raced';
      }
    },
  };
}
