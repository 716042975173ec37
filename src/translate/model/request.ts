import type { Config } from '../../catalog/config/types.ts';
import type { Prompt } from './prompt.ts';
import type { Reply } from './reply.ts';
import type { ProviderSettings } from './settings.ts';

export type ModelChoice = Pick<Config['translate'], 'model' | 'effort'>;

/** What each provider's file exports. A request gives nothing for a reply of some other API, and throws its SDK's errors. */
export type Requester = (
  settings: ProviderSettings,
  choice: ModelChoice,
) => (prompt: Prompt, signal: AbortSignal) => Promise<Reply | undefined>;

/** Far more than a batch needs, because the model's thinking counts against it. */
export const MAX_TOKENS = 16_000;

const PASSED_ON = ['accept', 'content-type', 'user-agent'];

/**
 * A `fetch` that sends `own` and few other headers. Both SDKs add headers from the process's environment, which no
 * option turns off. It follows no redirect, as that would carry the key to another host.
 */
export function fetchWith(own: Record<string, string | undefined>, alsoPassedOn: readonly string[] = []): typeof fetch {
  const names = [...PASSED_ON, ...alsoPassedOn];
  return (address, init) => {
    const headers = new Headers([...new Headers(init?.headers)].filter(([name]) => names.includes(name)));
    for (const [name, value] of Object.entries(own)) if (value) headers.set(name, value);
    return fetch(address, { ...init, headers, redirect: 'manual' });
  };
}
