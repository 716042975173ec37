import { Refusal } from './http.js';

const badGateway = () => new Refusal(502, 'Server Error').reply;

const REPLIES = {
  502: badGateway,
  '502-after': badGateway,
  'rate-limit'({ status, seconds }, { route }) {
    const headers = {
      'x-ratelimit-remaining': '0',
      'x-ratelimit-used': '5000',
      'x-ratelimit-reset': String(Math.ceil(Date.now() / 1000) + seconds),
    };
    const message = 'API rate limit exceeded for this installation.';
    // GraphQL reports its primary limit in a 200.
    if (route === 'POST /graphql')
      return { status: 200, headers, body: { errors: [{ type: 'RATE_LIMITED', message }] } };
    return new Refusal(status, message, { headers }).reply;
  },
  'secondary-rate-limit': ({ status, seconds }) =>
    new Refusal(status, 'You have exceeded a secondary rate limit. Please wait a few minutes before you try again.', {
      headers: seconds ? { 'retry-after': String(seconds) } : {},
    }).reply,
};

/** Matches the request that moves or deletes a branch, and no other GraphQL. */
export const isMove = ({ body }) => Boolean(body?.query?.includes('updateRefs'));

function matches(match, request) {
  if (typeof match === 'function') return match(request);
  return typeof match === 'string' ? match === request.route : match.test(request.route);
}

function take(rules, request) {
  const rule = rules.find(({ match, times }) => times > 0 && matches(match, request));
  if (rule) rule.times--;
  return rule;
}

/** Answers a request through `handle`, unless a test has planned otherwise. */
export async function withFaults(world, request, handle) {
  await take(world.hooks, request)?.run(request);
  const fault = take(world.faults, request);
  if (!fault) return handle();
  if (fault.kind === '502-after') await handle();
  return REPLIES[fault.kind](fault, request);
}

export const faults = (world) => ({
  fail(match, kind, options) {
    if (!REPLIES[kind]) throw new Error(`No fault "${kind}". There are: ${Object.keys(REPLIES).join(', ')}.`);
    world.faults.push({ match, kind, times: 1, seconds: 1, status: 403, ...options });
  },
  before(match, run, options) {
    world.hooks.push({ match, run, times: 1, ...options });
  },
  expireTokens() {
    for (const token of world.tokens.values()) token.expiresAt = 0;
  },
});
