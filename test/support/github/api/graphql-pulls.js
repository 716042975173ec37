import { authorize } from '../auth.js';
import { found, Refusal } from '../http.js';
import { latestReviews } from '../reviews.js';
import { nodeId } from '../world.js';

function pullById({ world, actor }, id, needs) {
  const pull = found(world.repos.flatMap(({ pulls }) => pulls).find((each) => nodeId('PR', each.id) === id));
  authorize(world, actor, pull.repo, needs);
  return pull;
}

/** `node(id: $id)` for a pull request, with the fields that say how near it is to being merged. */
export function pullNode(context, { id }) {
  const pull = pullById(context, id, 'pull_requests=read');
  const reviews = latestReviews(pull, { writersOnly: /writersOnly:\s*true/.test(context.body.query) });
  return {
    state: pull.mergedBy ? 'MERGED' : pull.state.toUpperCase(),
    isInMergeQueue: Boolean(pull.group),
    autoMergeRequest: pull.autoMerge ? { mergeMethod: pull.autoMerge.method.toUpperCase() } : null,
    latestOpinionatedReviews: { nodes: reviews.map(({ state }) => ({ state })) },
  };
}

export function disableAutoMerge(context, { input }) {
  const pull = pullById(context, input?.pullRequestId, 'pull_requests=write');
  if (!pull.autoMerge) throw new Refusal(422, "Can't disable auto-merge for this pull request.");
  pull.autoMerge = undefined;
  return { clientMutationId: null };
}
