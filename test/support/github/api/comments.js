import { created, found, invalid, ok, page, requireFields } from '../http.js';
import { userJson } from '../json-accounts.js';
import { commentJson } from '../json-pulls.js';
import { addComment, announceComment, checkBody } from '../pulls.js';
import { nodeId, timestamp } from '../world.js';
import { findPull } from './pulls.js';

const READ = 'issues=read; pull_requests=read';
const WRITE = 'issues=write; pull_requests=write';
const REACTIONS = ['+1', '-1', 'laugh', 'confused', 'heart', 'hooray', 'rocket', 'eyes'];

function findComment({ repo, params }) {
  const isWanted = ({ id }) => id === Number(params.comment_id);
  const pull = found(repo.pulls.find(({ comments }) => comments.some(isWanted)));
  return { pull, comment: pull.comments.find(isWanted) };
}

function listComments(context) {
  const pull = findPull(context);
  const since = Date.parse(context.query.since) || 0;
  const comments = pull.comments.filter(({ updatedAt }) => Date.parse(updatedAt) >= since);
  return page(context, comments, (comment) => commentJson(context.world, pull, comment));
}

function createComment(context) {
  const { world, actor, body } = context;
  const pull = findPull(context);
  requireFields(body, 'body');
  return created(commentJson(world, pull, addComment(world, pull, actor, body.body)));
}

function updateComment(context) {
  const { world, actor, body } = context;
  const { pull, comment } = findComment(context);
  requireFields(body, 'body');
  checkBody('IssueComment', body.body);
  const changes = { body: { from: comment.body } };
  Object.assign(comment, { body: body.body, updatedAt: timestamp() });
  announceComment(world, pull, comment, actor.user, { action: 'edited', changes });
  return ok(commentJson(world, pull, comment));
}

function react(context) {
  const { world, actor, body } = context;
  const { reactions } = findComment(context).comment;
  if (!REACTIONS.includes(body.content)) throw invalid('Reaction', { field: 'content', code: 'invalid' });
  const earlier = reactions.find(({ content, user }) => content === body.content && user.id === actor.user.id);
  if (earlier) return ok(earlier);
  const id = world.nextId();
  reactions.push({
    id,
    node_id: nodeId('REA', id),
    content: body.content,
    user: userJson(world, actor.user),
    created_at: timestamp(),
  });
  return created(reactions.at(-1));
}

const listReactions = (context) => page(context, findComment(context).comment.reactions, (reaction) => reaction);

export const commentRoutes = {
  'GET /repos/{owner}/{repo}/issues/{issue_number}/comments': [READ, listComments],
  'POST /repos/{owner}/{repo}/issues/{issue_number}/comments': [WRITE, createComment],
  'PATCH /repos/{owner}/{repo}/issues/comments/{comment_id}': [WRITE, updateComment],
  'GET /repos/{owner}/{repo}/issues/comments/{comment_id}/reactions': [READ, listReactions],
  'POST /repos/{owner}/{repo}/issues/comments/{comment_id}/reactions': [WRITE, react],
};
