import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';

/** This machine's own names, as a URL has them. */
export const LOOPBACK = ['127.0.0.1', 'localhost', '[::1]'];

/** Where people reach the server, if the operator has said so. */
export function publicUrl(env: Env): string | undefined {
  const text = env.LOCALEOPS_PUBLIC_URL?.trim();
  if (!text) return undefined;
  if (/^https?:\/\/[^/?#@]+\/*$/i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new UserError('invalid_config', 'LOCALEOPS_PUBLIC_URL must have no path, as in https://i18n.example.com.');
}
