import { authorize } from '../auth.js';
import { found, ok, Refusal } from '../http.js';
import { nodeId } from '../world.js';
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

function graphql(context) {
  const { world, actor, body } = context;
  if (!actor.user) throw new Refusal(401, 'This endpoint requires you to be authenticated.');
  const [, source] = MUTATION.exec(body.query) ?? [];
  const input = source && readValue(source.match(TOKEN), body.variables ?? {});
  if (!input?.refUpdates?.every(isRefUpdate)) {
    return ok({
      errors: [{ message: 'The stand-in knows only updateRefs(input: UpdateRefsInput!) { clientMutationId }.' }],
    });
  }
  try {
    const repo = found(world.repos.find(({ id }) => nodeId('R', id) === input.repositoryId));
    authorize(world, actor, repo, 'contents=write');
    const updates = input.refUpdates.map(({ name, beforeOid, afterOid, force }) => ({
      ref: name,
      before: beforeOid ?? undefined,
      after: afterOid,
      force,
    }));
    updateRefs(context, repo, updates);
    return ok({ data: { updateRefs: { clientMutationId: input.clientMutationId ?? null } } });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const type = { 403: 'FORBIDDEN', 404: 'NOT_FOUND' }[error.reply.status];
    // GitHub does not document how a refused update reads, so this gives nothing to rely on: read the ref again.
    const message = type ? error.message : 'Something went wrong while executing your query.';
    return ok({ data: { updateRefs: null }, errors: [{ type, path: ['updateRefs'], message }] });
  }
}

export const graphqlRoutes = { 'POST /graphql': ['anyone', graphql] };
