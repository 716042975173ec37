import Anthropic from '@anthropic-ai/sdk';
import { zodOutputFormat } from '@anthropic-ai/sdk/helpers/zod';
import { z } from 'zod';
import { type Reply, readReply, translationsSchema } from './reply.ts';
import { fetchWith, MAX_TOKENS, type Requester } from './request.ts';

const messageSchema = z.object({
  content: z.array(z.object({ type: z.string(), text: z.string().optional() })),
  stop_reason: z.string().nullish(),
  usage: z.object({
    input_tokens: z.number(),
    output_tokens: z.number(),
    cache_creation_input_tokens: z.number().nullish(),
    cache_read_input_tokens: z.number().nullish(),
  }),
});

function readMessage(message: z.output<typeof messageSchema>, key: string): Reply {
  const { input_tokens, cache_creation_input_tokens, cache_read_input_tokens, output_tokens } = message.usage;
  const input = input_tokens + (cache_creation_input_tokens ?? 0) + (cache_read_input_tokens ?? 0);
  const usage = { input, output: output_tokens };
  if (message.stop_reason === 'refusal') return { kind: 'refused', usage };
  if (message.stop_reason === 'max_tokens' || message.stop_reason === 'model_context_window_exceeded') {
    return { kind: 'cut-off', usage };
  }
  return readReply(message.content.map(({ type, text }) => (type === 'text' ? text : '')).join(''), usage, key);
}

/** Anthropic's Messages API. */
export const requester: Requester = ({ key, url, workspace }, { model, effort }) => {
  const client = new Anthropic({
    apiKey: key,
    baseURL: url.href,
    webhookKey: null,
    logLevel: 'off',
    openTelemetry: false,
    // The SDK's own retries obey any Retry-After, even one of days, and know nothing of the other requests.
    maxRetries: 0,
    fetch: fetchWith({ 'x-api-key': key, 'anthropic-workspace-id': workspace }, ['anthropic-version']),
  });
  const format = zodOutputFormat(translationsSchema);
  return async (prompt, signal) => {
    const response = await client.messages.create(
      {
        model,
        max_tokens: MAX_TOKENS,
        system: prompt.system.map((text) => ({ type: 'text', text, cache_control: { type: 'ephemeral' } })),
        messages: [{ role: 'user', content: prompt.user }],
        output_config: { format, effort },
      },
      { signal },
    );
    const message = messageSchema.safeParse(response).data;
    return message && readMessage(message, key);
  };
};
