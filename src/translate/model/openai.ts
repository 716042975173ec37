import OpenAI from 'openai';
import { z } from 'zod';
import type { Prompt } from './prompt.ts';
import { type Reply, readReply, translationsSchema } from './reply.ts';
import { fetchWith, MAX_TOKENS, type Requester } from './request.ts';
import { tokensIn } from './tokens.ts';

const parts = z.array(z.object({ type: z.string(), text: z.string().optional() }));

const choiceSchema = z.object({
  message: z.object({ content: z.union([z.string(), parts]).nullish(), refusal: z.string().nullish() }),
  finish_reason: z.string().nullish(),
});

const completionSchema = z.object({
  choices: z.tuple([choiceSchema], z.unknown()),
  usage: z.object({ prompt_tokens: z.number().nullish(), completion_tokens: z.number().nullish() }).nullish(),
});

function readCompletion(
  { choices, usage: counted }: z.output<typeof completionSchema>,
  prompt: Prompt,
  key: string,
): Reply {
  const [{ message, finish_reason: ending }] = choices;
  const content = message.content ?? '';
  const written =
    typeof content === 'string' ? content : content.map(({ type, text }) => (type === 'text' ? text : '')).join('');
  // An endpoint that counts no tokens still uses up the budget.
  const usage = {
    input: counted?.prompt_tokens || tokensIn(prompt.system.join('') + prompt.user),
    output: counted?.completion_tokens || tokensIn(written),
  };
  if (message.refusal || ending === 'content_filter') return { kind: 'refused', usage };
  return ending === 'length' ? { kind: 'cut-off', usage } : readReply(written, usage, key);
}

type Fields = Partial<OpenAI.ChatCompletionCreateParamsNonStreaming>;

const { $schema: _, ...schema } = z.toJSONSchema(translationsSchema);

/** Fields that not every compatible endpoint takes: how its refusal names each, and the ways to ask, best first. */
const OPTIONAL_FIELDS: { named: RegExp; ways: Fields[] }[] = [
  {
    named: /response_format|json_schema|json_object/i,
    ways: [
      { response_format: { type: 'json_schema', json_schema: { name: 'translations', strict: true, schema } } },
      { response_format: { type: 'json_object' } },
      {},
    ],
  },
  {
    named: /max_(?:completion_)?tokens|in the completion/i,
    ways: [{ max_completion_tokens: MAX_TOKENS }, { max_tokens: MAX_TOKENS }, {}],
  },
];

const refusalIn = (error: unknown) =>
  error instanceof OpenAI.APIError && (error.status === 400 || error.status === 422)
    ? `${error.param} ${error.message}`
    : '';

/** OpenAI's Chat Completions API, which local models and most gateways speak too. */
export const requester: Requester = ({ key, url }, { model, effort }) => {
  const client = new OpenAI({
    // The SDK insists on a key. The header that it makes from this one is not sent.
    apiKey: 'unused',
    baseURL: url.href,
    adminAPIKey: null,
    organization: null,
    project: null,
    webhookSecret: null,
    logLevel: 'off',
    maxRetries: 0,
    fetch: fetchWith({ authorization: key && `Bearer ${key}` }),
  });
  /** For each optional field, the first way that this endpoint has not refused. */
  const chosen = OPTIONAL_FIELDS.map(() => 0);
  return async (prompt, signal) => {
    const messages: OpenAI.ChatCompletionMessageParam[] = [
      { role: 'system', content: prompt.system.join('\n\n') },
      { role: 'user', content: prompt.user },
    ];
    for (;;) {
      const tried = OPTIONAL_FIELDS.map((field, index) => ({ ...field, index, way: chosen[index] ?? 0 }));
      const fields: Fields = Object.assign({}, ...tried.map(({ ways, way }) => ways[way]));
      try {
        const body = { ...fields, model, messages, reasoning_effort: effort };
        const completion = completionSchema.safeParse(await client.chat.completions.create(body, { signal })).data;
        return completion && readCompletion(completion, prompt, key);
      } catch (error) {
        const refused = tried.find(({ named, ways, way }) => named.test(refusalIn(error)) && way + 1 < ways.length);
        if (!refused) throw error;
        chosen[refused.index] = Math.max(chosen[refused.index] ?? 0, refused.way + 1);
      }
    }
  };
};
