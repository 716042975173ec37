import Anthropic from '@anthropic-ai/sdk';
import { zodOutputFormat } from '@anthropic-ai/sdk/helpers/zod';
import { CANCELLED, type Stop } from '../outcomes.ts';
import { classify, type TransientFailure } from './errors.ts';
import type { Prompt } from './prompt.ts';
import { messageSchema, type Reply, readMessage, translationsSchema } from './reply.ts';
import type { ProviderSettings } from './settings.ts';

/** Far more than a batch needs, because the model's thinking counts against it. */
const MAX_TOKENS = 16_000;

/** Node's own fetch gives up after five minutes. */
const timeoutFor = (prompt: Prompt) => Math.min(300_000, 90_000 + prompt.replyTokens * 40);

const HEADERS = ['accept', 'anthropic-version', 'content-type', 'user-agent'];

/** A client that takes nothing from the process's environment. */
function clientFor({ key, url }: ProviderSettings): Anthropic {
  return new Anthropic({
    apiKey: key,
    baseURL: url.href,
    webhookKey: null,
    logLevel: 'off',
    openTelemetry: false,
    // The SDK's own retries obey any Retry-After, even one of days, and know nothing of the other requests.
    maxRetries: 0,
    // No option turns ANTHROPIC_CUSTOM_HEADERS off, and a redirect would carry the key to another host.
    fetch(address, init) {
      const headers = [...new Headers(init?.headers)].filter(([name]) => HEADERS.includes(name));
      return fetch(address, { ...init, headers: [...headers, ['x-api-key', key]], redirect: 'manual' });
    },
  });
}

/** Makes one request. */
export type Send = (prompt: Prompt) => Promise<Reply | TransientFailure | Stop>;

export function connect(settings: ProviderSettings, model: string, signal?: AbortSignal): Send {
  const client = clientFor(settings);
  const format = zodOutputFormat(translationsSchema);
  return async (prompt) => {
    const timeout = settings.timeoutMs ?? timeoutFor(prompt);
    // The SDK's time-out ends once the headers arrive; this one also covers a body that stalls.
    const request = new AbortController();
    const abort = () => request.abort();
    const timer = setTimeout(abort, timeout);
    signal?.addEventListener('abort', abort);
    try {
      const response = await client.messages.create(
        {
          model,
          max_tokens: MAX_TOKENS,
          system: prompt.system.map((text) => ({ type: 'text', text, cache_control: { type: 'ephemeral' } })),
          messages: [{ role: 'user', content: prompt.user }],
          output_config: { format },
        },
        { signal: request.signal },
      );
      const message = messageSchema.safeParse(response).data;
      if (message) return readMessage(message, settings.key);
      return { kind: 'transient', cause: 'its reply was not one of the Messages API' };
    } catch (error) {
      if (signal?.aborted) return CANCELLED;
      if (request.signal.aborted)
        return { kind: 'transient', cause: `no reply in ${timeout / 1000} s`, timedOut: true };
      return classify(error, settings, model);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  };
}
