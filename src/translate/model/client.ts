import { CANCELLED, type Stop } from '../outcomes.ts';
import { classify, type TransientFailure } from './errors.ts';
import type { Prompt } from './prompt.ts';
import type { Reply } from './reply.ts';
import type { ModelChoice } from './request.ts';
import type { ProviderSettings } from './settings.ts';

/** Each SDK is loaded only when it is used. */
const APIS = {
  anthropic: { name: 'Messages', load: () => import('./anthropic.ts') },
  openai: { name: 'Chat Completions', load: () => import('./openai.ts') },
};

/** Node's own fetch gives up after five minutes. */
const timeoutFor = (prompt: Prompt) => Math.min(300_000, 90_000 + prompt.replyTokens * 40);

/** Makes one request. */
export type Send = (prompt: Prompt) => Promise<Reply | TransientFailure | Stop>;

export async function connect(settings: ProviderSettings, choice: ModelChoice, signal?: AbortSignal): Promise<Send> {
  const api = APIS[settings.provider];
  const ask = (await api.load()).requester(settings, choice);
  return async (prompt) => {
    const timeout = settings.timeoutMs ?? timeoutFor(prompt);
    // The SDKs' time-outs end once the headers arrive; this one also covers a body that stalls.
    const request = new AbortController();
    const abort = () => request.abort();
    const timer = setTimeout(abort, timeout);
    signal?.addEventListener('abort', abort);
    try {
      const reply = await ask(prompt, request.signal);
      return reply ?? { kind: 'transient', cause: `its reply was not one of the ${api.name} API` };
    } catch (error) {
      if (signal?.aborted) return CANCELLED;
      if (request.signal.aborted)
        return { kind: 'transient', cause: `no reply in ${timeout / 1000} s`, timedOut: true };
      return classify(error, settings, choice.model);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  };
}
