import type { Env } from '../../catalog/limits.ts';
import { type Stop, stop } from '../outcomes.ts';

export interface ProviderSettings {
  kind: 'settings';
  key: string;
  url: URL;
  timeoutMs?: number;
}

export function settingsFrom(env: Env): ProviderSettings | Stop {
  const key = env.ANTHROPIC_API_KEY?.trim();
  if (!key) {
    return stop('auth', 'The anthropic provider needs a key. Set ANTHROPIC_API_KEY, or choose another provider.');
  }
  if (/[^!-~]/.test(key)) {
    return stop('auth', 'ANTHROPIC_API_KEY holds a space, a line break or a character that no key has. Copy it again.');
  }
  const url = URL.parse(env.ANTHROPIC_BASE_URL?.trim() || 'https://api.anthropic.com');
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    return stop('rejected', 'ANTHROPIC_BASE_URL must be an http or https URL without a password. Correct or unset it.');
  }
  const timeout = env.LOCALEOPS_MODEL_TIMEOUT?.trim();
  if (!timeout) return { kind: 'settings', key, url };
  const seconds = Number(timeout);
  if (seconds > 0 && seconds <= 300) return { kind: 'settings', key, url, timeoutMs: Math.ceil(seconds * 1000) };
  return stop('rejected', 'LOCALEOPS_MODEL_TIMEOUT must be a number of seconds, at most 300. Correct or unset it.');
}

/** Also hides what only looks like a key, as a server may repeat a part of it. */
export const withoutKey = (text: string, key: string): string =>
  text.replaceAll(key, '[key]').replace(/sk-ant-[\w-]+/g, '[key]');
