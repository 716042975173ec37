import type { Env } from '../../catalog/limits.ts';
import { type Stop, stop } from '../outcomes.ts';

/** The providers that are a model behind an API. */
export const PROVIDERS = {
  anthropic: { keyVariable: 'ANTHROPIC_API_KEY', urlVariable: 'ANTHROPIC_BASE_URL', home: 'https://api.anthropic.com' },
  openai: { keyVariable: 'OPENAI_API_KEY', urlVariable: 'OPENAI_BASE_URL', home: 'https://api.openai.com/v1' },
} as const;

export type ModelProvider = keyof typeof PROVIDERS;

export const isModelProvider = (name: string): name is ModelProvider => Object.hasOwn(PROVIDERS, name);

export interface ProviderSettings {
  kind: 'settings';
  provider: ModelProvider;
  keyVariable: string;
  urlVariable: string;
  /** Empty for an endpoint that needs none. */
  key: string;
  url: URL;
  workspace?: string;
  timeoutMs?: number;
}

/** Whether the environment has what the provider needs. A local model has an address, and often no key. */
export const isSetUp = (provider: ModelProvider, env: Env): boolean =>
  Boolean(env[PROVIDERS[provider].keyVariable]?.trim() || (provider === 'openai' && env.OPENAI_BASE_URL?.trim()));

const UNFIT_FOR_HEADER = /[^!-~]/;

export function settingsFrom(provider: ModelProvider, model: string, env: Env): ProviderSettings | Stop {
  const { keyVariable, urlVariable, home } = PROVIDERS[provider];
  if (!isSetUp(provider, env)) {
    const local = provider === 'openai' ? ` set ${urlVariable} to an endpoint that needs none,` : '';
    return stop(
      'auth',
      `The ${provider} provider needs a key. Set ${keyVariable},${local} or choose another provider.`,
    );
  }
  const key = env[keyVariable]?.trim() ?? '';
  if (UNFIT_FOR_HEADER.test(key)) {
    return stop('auth', `${keyVariable} holds a space, a line break or a character that no key has. Copy it again.`);
  }
  const url = URL.parse(env[urlVariable]?.trim() || home);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    return stop('rejected', `${urlVariable} must be an http or https URL without a password. Correct or unset it.`);
  }
  if (url.href === PROVIDERS.openai.home && model.startsWith('claude-')) {
    return stop('rejected', `OpenAI has no model ${model}. Set translate.model in localeops.yml to one that it has.`);
  }
  const workspace = provider === 'anthropic' ? env.ANTHROPIC_WORKSPACE_ID?.trim() : undefined;
  if (UNFIT_FOR_HEADER.test(workspace ?? '')) {
    return stop(
      'rejected',
      "ANTHROPIC_WORKSPACE_ID holds a character that no id has. Give the workspace's id, not its name.",
    );
  }
  const settings: ProviderSettings = { kind: 'settings', provider, keyVariable, urlVariable, key, url, workspace };
  const timeout = env.LOCALEOPS_MODEL_TIMEOUT?.trim();
  if (!timeout) return settings;
  const seconds = Number(timeout);
  if (seconds > 0 && seconds <= 300) return { ...settings, timeoutMs: Math.ceil(seconds * 1000) };
  return stop('rejected', 'LOCALEOPS_MODEL_TIMEOUT must be a number of seconds, at most 300. Correct or unset it.');
}

/** Also hides what only looks like a key, as a server may repeat a part of it. */
export const withoutKey = (text: string, key: string): string =>
  (key ? text.replaceAll(key, '[key]') : text).replace(/\bsk-[\w*-]+/g, '[key]');
