import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import * as z from 'zod';

export const MODEL_KEY = 'sk-ant-made-up-0123456789abcdef';

const block = z.strictObject({
  type: z.literal('text'),
  text: z.string().regex(/\S/),
  cache_control: z.strictObject({ type: z.literal('ephemeral') }).optional(),
});

/** Structured output allows no open objects and no bounds. */
const isSupported = (schema) =>
  typeof schema !== 'object' ||
  schema === null ||
  ((schema.type !== 'object' || schema.additionalProperties === false) &&
    !['minLength', 'maxLength', 'minimum', 'maximum', 'maxItems'].some((bound) => bound in schema) &&
    Object.values(schema).every(isSupported));

/** Strict, as the API refuses unknown fields, `temperature` among them, and a reply that was begun for it. */
const requestSchema = z
  .strictObject({
    model: z.string(),
    max_tokens: z.int().min(1).max(21_333),
    system: z.array(block).optional(),
    messages: z
      .array(z.strictObject({ role: z.enum(['user', 'assistant']), content: z.string().regex(/\S/) }))
      .refine((messages) => messages.at(-1)?.role === 'user', 'must end with a user message'),
    output_config: z.strictObject({
      effort: z.enum(['low', 'medium', 'high', 'xhigh', 'max']).optional(),
      format: z.strictObject({ type: z.literal('json_schema'), schema: z.looseObject({}).refine(isSupported) }),
    }),
  })
  .refine(({ system = [] }) => system.filter((part) => part.cache_control).length <= 4, 'too many cache_control blocks')
  .refine(({ system = [], messages }) =>
    [...system.map(({ text }) => text), messages[0].content].join().isWellFormed(),
  );

const CHAT_PATH = '/v1/chat/completions';

const chatSchema = z.strictObject({
  model: z.string(),
  messages: z.array(z.strictObject({ role: z.enum(['system', 'user']), content: z.string().regex(/\S/) })),
  max_completion_tokens: z.int().optional(),
  max_tokens: z.int().optional(),
  reasoning_effort: z.string().optional(),
  response_format: z
    .union([
      z.strictObject({ type: z.literal('json_object') }),
      z.strictObject({
        type: z.literal('json_schema'),
        json_schema: z.strictObject({
          name: z.string(),
          strict: z.boolean(),
          schema: z.looseObject({}).refine(isSupported),
        }),
      }),
    ])
    .optional(),
});

const ERROR_TYPES = {
  400: 'invalid_request_error',
  401: 'authentication_error',
  403: 'permission_error',
  404: 'not_found_error',
  413: 'request_too_large',
  429: 'rate_limit_error',
  529: 'overloaded_error',
};

function refusal(incoming, body) {
  if (incoming.url === CHAT_PATH) {
    const { error } = chatSchema.safeParse(body);
    return error && { status: 400, message: z.prettifyError(error) };
  }
  if (incoming.method !== 'POST' || incoming.url !== '/v1/messages') return { status: 404, message: 'Not found' };
  if (!incoming.headers['x-api-key']) return { status: 401, message: 'x-api-key header is required' };
  if (!incoming.headers['anthropic-version']) return { status: 400, message: 'anthropic-version header is required' };
  const parsed = requestSchema.safeParse(body);
  if (!parsed.success) return { status: 400, message: z.prettifyError(parsed.error) };
  return body.model.startsWith('claude-') ? undefined : { status: 404, message: `model: ${body.model}` };
}

/** The `{…}` branches of the ICU plural whose first selector follows `start`, by selector. */
function branchesAt(text, start) {
  const branches = new Map();
  let [depth, from, open] = [0, start, start];
  for (let at = start; at < text.length && depth >= 0; at++) {
    if (text[at] === '{' && depth++ === 0) open = at;
    if (text[at] !== '}' || --depth !== 0) continue;
    branches.set(text.slice(from, open).trim(), text.slice(open, at + 1));
    from = at + 1;
  }
  return branches;
}

/** Gives each ICU plural the branches that the locale needs, as copies of `other`. */
function withBranches(text, locale) {
  return text.replace(/,\s*(plural|selectordinal)\s*,(?:\s*offset:\s*\d+)?/g, (head, kind, at) => {
    const branches = branchesAt(text, at + head.length);
    const rules = new Intl.PluralRules(locale.split('-')[0], { type: kind === 'plural' ? 'cardinal' : 'ordinal' });
    const needed = new Set(Array.from({ length: 102 }, (_, n) => rules.select(n)));
    const lacking = [...needed].filter((category) => !branches.has(category));
    return head + lacking.map((category) => ` ${category} ${branches.get('other')}`).join('');
  });
}

/** A valid answer to a prompt: each source text after its locale, as in `[fr] Save`, with any glossary words. */
export function answersTo({ locale, strings, glossary = [] }) {
  return strings.map(({ id, text }) => {
    const terms = glossary.filter(
      ({ term, translation }) => term !== translation && text.toLowerCase().includes(term.toLowerCase()),
    );
    return {
      id,
      text: [`[${locale}] ${withBranches(text, locale)}`, ...terms.map(({ translation }) => translation)].join(' '),
    };
  });
}

function chatBody(request, { status = 200, message, code, stop_reason }, text, usage) {
  if (status !== 200) return { error: { message, type: ERROR_TYPES[status], param: null, code: code ?? null } };
  const isRefused = stop_reason === 'refusal';
  return {
    id: `chatcmpl-${request.number}`,
    object: 'chat.completion',
    model: request.body.model,
    choices: [
      {
        index: 0,
        message: { role: 'assistant', content: isRefused ? null : text, refusal: isRefused ? 'No.' : null },
        finish_reason: stop_reason === 'max_tokens' ? 'length' : 'stop',
      },
    ],
    usage: { prompt_tokens: usage.input_tokens, completion_tokens: usage.output_tokens },
  };
}

function respond(outgoing, request, answer) {
  const { status = 200, headers, message = 'Something went wrong', stop_reason = 'end_turn' } = answer;
  const text = answer.text ?? JSON.stringify({ translations: answer.translations ?? request.translations });
  const usage = {
    input_tokens: Math.ceil(JSON.stringify(request.body).length / 4),
    output_tokens: Math.ceil(text.length / 4),
  };
  const body =
    status === 200
      ? {
          id: `msg_${request.number}`,
          type: 'message',
          role: 'assistant',
          model: request.body.model,
          content: [
            { type: 'thinking', thinking: '', signature: 'signed' },
            { type: 'text', text },
          ],
          stop_reason,
          stop_sequence: null,
          usage: answer.usage ?? usage,
        }
      : { type: 'error', error: { type: ERROR_TYPES[status] ?? 'api_error', message } };
  outgoing.writeHead(status, { 'content-type': 'application/json', ...headers });
  const isChat = request.path === CHAT_PATH;
  outgoing.end(answer.body ?? JSON.stringify(isChat ? chatBody(request, answer, text, answer.usage ?? usage) : body));
}

/**
 * A stand-in for Anthropic's Messages API and OpenAI's Chat Completions on loopback, closed when the running test ends.
 * `env` points a command at it.
 *
 * Each of `requests` is `{ number, headers, body, prompt, strings, translations }`: its place from 1, what was sent,
 * the user message as parsed, that message's strings, and a valid answer to them. `reply(request)` may be async, and
 * gives nothing for the valid answer, or any of `{ translations, text, stop_reason, usage }`, or an error as
 * `{ status, message, headers }`, or a raw `{ body }`.
 */
export async function startModel({ reply } = {}) {
  const requests = [];
  const server = createServer(async (incoming, outgoing) => {
    const request = { path: incoming.url, headers: incoming.headers, body: {} };
    try {
      request.body = JSON.parse(Buffer.concat(await incoming.toArray()).toString());
      request.number = requests.push(request);
      const refused = refusal(incoming, request.body);
      if (refused) return respond(outgoing, request, refused);
      request.prompt = JSON.parse(request.body.messages.at(-1).content);
      request.strings = request.prompt.strings;
      request.translations = answersTo(request.prompt);
      respond(outgoing, request, (await reply?.(request)) ?? {});
    } catch (error) {
      respond(outgoing, request, { status: 400, message: `The stand-in failed: ${error.message}` });
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(() => resolve()));
  });
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    url,
    requests,
    env: { ANTHROPIC_BASE_URL: url, ANTHROPIC_API_KEY: MODEL_KEY, OPENAI_BASE_URL: `${url}/v1` },
  };
}
