import { authorize } from '../auth.js';
import { found, ok, Refusal } from '../http.js';
import { nodeId } from '../world.js';
import { disableAutoMerge, pullNode } from './graphql-pulls.js';
import { updateRefs } from './refs.js';

const MUTATION = /^\s*mutation\b.*\bupdateRefs\s*\(\s*input\s*:(.+)\)\s*\{\s*clientMutationId\s*\}\s*\}\s*$/s;
const TOKEN = /"(?:[^"\\]|\\.)*"|\$?\w+|[{}[\]]/g;
const FIELDS = ['name', 'afterOid', 'beforeOid', 'force'];

/** Reads a GraphQL input value from its tokens. */
function readValue(tokens, variables) {
  const token = tokens.shift();
  const until = (end, read) => {
    const items = [];
    while (tokens.length && tokens[0] !== end) items.push(read());
    tokens.shift();
    return items;
  };
  if (token === '[') return until(']', () => readValue(tokens, variables));
  if (token === '{') return Object.fromEntries(until('}', () => [tokens.shift(), readValue(tokens, variables)]));
  return token.startsWith('$') ? variables[token.slice(1)] : JSON.parse(token);
}

const isRefUpdate = (update) =>
  update.name && update.afterOid && Object.keys(update).every((field) => FIELDS.includes(field));

function moveRefs(context, input) {
  const { world, actor } = context;
  const repo = found(world.repos.find(({ id }) => nodeId('R', id) === input.repositoryId));
  authorize(world, actor, repo, 'contents=write');
  const updates = input.refUpdates.map(({ name, beforeOid, afterOid, force }) => ({
    ref: name,
    before: beforeOid ?? undefined,
    after: afterOid,
    force,
  }));
  updateRefs(context, repo, updates);
  return { clientMutationId: input.clientMutationId ?? null };
}

/** The one field that a request asks for, and what answers it. */
function operationOf(context) {
  const { query, variables = {} } = context.body;
  if (/^\s*query\b.*\bnode\(id: \$id\)/s.test(query)) return ['node', () => pullNode(context, variables)];
  if (/^\s*mutation\b.*\bdisablePullRequestAutoMerge\(input: \$input\)/s.test(query))
    return ['disablePullRequestAutoMerge', () => disableAutoMerge(context, variables)];
  const [, source] = MUTATION.exec(query) ?? [];
  const input = source && readValue(source.match(TOKEN), variables);
  return input?.refUpdates?.every(isRefUpdate) ? ['updateRefs', () => moveRefs(context, input)] : [];
}

function graphql(context) {
  if (!context.actor.user) throw new Refusal(401, 'This endpoint requires you to be authenticated.');
  const [field, answer] = operationOf(context);
  if (!field) {
    const message = 'The stand-in knows only updateRefs, disablePullRequestAutoMerge and the node of a pull request.';
    return ok({ errors: [{ message }] });
  }
  try {
    return ok({ data: { [field]: answer() } });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const type = { 403: 'FORBIDDEN', 404: 'NOT_FOUND' }[error.reply.status];
    // GitHub does not document how a lost race reads, so this gives nothing to rely on: read the ref again.
    const message =
      type || error.message.startsWith('Repository rule')
        ? error.message
        : 'Something went wrong while executing your query.';
    return ok({ data: { [field]: null }, errors: [{ type, path: [field], message }] });
  }
}

export const graphqlRoutes = { 'POST /graphql': ['anyone', graphql] };
