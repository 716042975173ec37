import { createPrivateKey } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { z } from 'zod';
import { UserError } from '../catalog/errors.ts';
import type { Env } from '../catalog/limits.ts';
import type { Notes } from '../store/store.ts';

/** The server note in which the dashboard's set-up keeps the App that it registered. */
export const APP_NOTE = 'github-app';

const storedSettings = z.object({
  version: z.literal(1),
  appId: z.coerce.number().int().positive(),
  privateKey: z.string().min(1),
  webhookSecret: z.string().min(1),
  clientId: z.string().optional(),
  clientSecret: z.string().optional(),
  slug: z.string().optional(),
});

export interface AppSettings extends Omit<z.output<typeof storedSettings>, 'version'> {
  /** Without a final slash. */
  apiUrl: string;
}

const invalid = (message: string) => new UserError('invalid_config', message);

export function githubApiUrl(env: Env): string {
  const url = env.GITHUB_API_URL?.trim() || 'https://api.github.com';
  if (/^https?:\/\//.test(url) && URL.canParse(url)) return url.replace(/\/+$/, '');
  throw invalid('GITHUB_API_URL must be a URL such as https://github.example.com/api/v3.');
}

/** Hosts that allow only one line in a setting get the key with `\n` for its line breaks, or in base64. */
async function privateKeyFrom({ PRIVATE_KEY, PRIVATE_KEY_PATH }: Env): Promise<string> {
  const read = (path: string) =>
    readFile(path, 'utf8').catch(() => {
      throw invalid("PRIVATE_KEY_PATH names no file that can be read. Give the path of the App's .pem file.");
    });
  const given = PRIVATE_KEY || (PRIVATE_KEY_PATH && (await read(PRIVATE_KEY_PATH)));
  if (!given) throw invalid("APP_ID is set, but no key. Set PRIVATE_KEY or PRIVATE_KEY_PATH to the App's private key.");
  const key = (given.includes('-----BEGIN') ? given : Buffer.from(given, 'base64').toString()).replaceAll('\\n', '\n');
  try {
    createPrivateKey(key);
    return key;
  } catch {
    throw invalid(
      `${PRIVATE_KEY ? 'PRIVATE_KEY' : 'PRIVATE_KEY_PATH'} is no private key. Give GitHub's whole .pem file.`,
    );
  }
}

/**
 * The App's settings: from the environment if it has `APP_ID`, else from the store. Undefined before set-up, and while
 * `LOCALEOPS_REPLACE_APP` names the stored App.
 */
export async function loadAppSettings(
  env: Env,
  store: { notes: Pick<Notes, 'get'> },
): Promise<AppSettings | undefined> {
  const id = env.APP_ID?.trim();
  if (!id) {
    const note = await store.notes.get(APP_NOTE);
    if (note === undefined) return undefined;
    const stored = storedSettings.safeParse(note).data;
    if (!stored) throw invalid("The stored GitHub App's settings cannot be read. Set APP_ID and its other settings.");
    if (env.LOCALEOPS_REPLACE_APP?.trim() === String(stored.appId)) return undefined;
    const { version: _, ...settings } = stored;
    return { ...settings, apiUrl: githubApiUrl(env) };
  }
  if (!/^[1-9]\d*$/.test(id)) throw invalid("APP_ID must be the number on the App's settings page.");
  if (!env.WEBHOOK_SECRET?.trim()) {
    throw invalid("APP_ID is set, but WEBHOOK_SECRET is not, so anyone could send events. Set it to the App's secret.");
  }
  return {
    appId: Number(id),
    privateKey: await privateKeyFrom(env),
    webhookSecret: env.WEBHOOK_SECRET,
    clientId: env.GITHUB_CLIENT_ID || undefined,
    clientSecret: env.GITHUB_CLIENT_SECRET || undefined,
    apiUrl: githubApiUrl(env),
  };
}

/** The accounts that `LOCALEOPS_ALLOWED_OWNERS` lists, in lower case. `*` is everyone, and none is the App's owner. */
export const allowedOwners = (env: Env): string[] =>
  (env.LOCALEOPS_ALLOWED_OWNERS ?? '')
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
