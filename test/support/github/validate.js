import { loadDescription } from './description.js';

/** Any route can be refused, moved or down, though few list it. */
const ALWAYS_POSSIBLE = [301, 307, 401, 403, 404, 422, 429, 502];

const schemaOf = (node) => node?.content?.['application/json']?.schema;
const within = (part, faults) => faults.map((fault) => `${part} ${fault}`);

let rest;
let webhooks;

/** The description has an installation's account be both a user and an enterprise. That of events has "either". */
function mendRest({ installation }) {
  const account = installation.properties.account.else;
  account.anyOf ??= account.allOf;
  delete account.allOf;
}

/** This list of what an App can subscribe to lacks merge groups. */
function mendWebhooks(schemas) {
  const { app } = schemas['webhook-check-suite-rerequested'].properties.check_suite.properties;
  app.properties.events.items.enum.push('merge_group');
}

function queryFaults(operation, query) {
  const parameters = (operation.parameters ?? []).map(rest.follow).filter((parameter) => parameter.in === 'query');
  return Object.entries(query).flatMap(([name, text]) => {
    const { schema } = parameters.find((parameter) => parameter.name === name) ?? {};
    if (!schema) return [`${name} is unknown`];
    return within(name, rest.faultsIn(schema, schema.type === 'integer' ? Number(text) : text));
  });
}

function bodyFaults(operation, body = {}) {
  const schema = schemaOf(operation.requestBody);
  // The description leaves bodies open, which would let a misspelt field pass.
  const forms = schema?.oneOf ?? [schema?.else ?? schema];
  const known = Object.assign({}, ...forms.map((form) => form?.properties));
  const unknown = Object.keys(body).filter((name) => !(name in known));
  return [...unknown.map((name) => `/${name} is unknown`), ...(schema ? rest.faultsIn(schema, body) : [])];
}

function replyFaults(operation, { status, reply }) {
  const response = rest.follow(operation.responses[status]);
  if (!response && !ALWAYS_POSSIBLE.includes(status)) return [`status ${status} is not described`];
  const schema = response ? schemaOf(response) : rest.document.components.schemas['basic-error'];
  return schema ? rest.faultsIn(schema, reply) : [];
}

function requestFaults(request) {
  if (!request.route) return ['is not a route of the stand-in'];
  if (request.route === 'POST /graphql') return [];
  const [method, path] = request.route.split(' ');
  const operation = rest.document.paths[path]?.[method.toLowerCase()];
  if (!operation) return ['is not a route of GitHub'];
  return [
    ...within('query', queryFaults(operation, request.query)),
    ...within('body', bodyFaults(operation, request.body)),
    // A request still under way has no status.
    ...within('reply', request.status ? replyFaults(operation, request) : []),
  ];
}

function eventFaults({ name, payload }) {
  const id = [name, payload.action].filter(Boolean).join('-').replaceAll('_', '-');
  const schema = schemaOf(webhooks.document.webhooks[id]?.post.requestBody);
  return schema ? webhooks.faultsIn(schema, payload) : ['is not an event of GitHub'];
}

/**
 * Throws unless every REST request, reply and event so far agrees with GitHub's own description, and gives how many
 * there were. For the full suite only.
 */
export function validateTraffic({ requests, events }) {
  rest ??= loadDescription('@octokit/openapi', mendRest);
  webhooks ??= loadDescription('@octokit/openapi-webhooks', mendWebhooks);
  const faults = new Set([
    ...requests.flatMap((request) => within(`${request.method} ${request.path}:`, requestFaults(request))),
    ...events.flatMap((event) => within(`${event.name} ${event.payload.action ?? 'event'}:`, eventFaults(event))),
  ]);
  if (faults.size)
    throw new Error(`Traffic departs from GitHub's description:\n${[...faults].slice(0, 40).join('\n')}`);
  return { requests: requests.length, events: events.length };
}
