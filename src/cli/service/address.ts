import { z } from 'zod';
import { publicUrl } from '../../access/public-url.ts';
import { type Env, wholeNumberSetting } from '../../catalog/limits.ts';
import type { Store } from '../../store/store.ts';
import { DEFAULT_PORT } from './listen.ts';

const NOTE = 'server-address';
const stored = z.object({ version: z.literal(1), url: z.string() });

/** `projects create` runs beside the server, and may have none of its flags or settings. */
export const rememberAddress = (store: Store, env: Env, url: string): Promise<void> =>
  store.notes.put({ name: NOTE, value: { version: 1, url: publicUrl(env) ?? url }, expiresAt: null });

/** Where the store's server is reached: as the settings say, else where it last ran, else where it would. */
export async function serverAddress(store: Store, env: Env): Promise<string> {
  const last = stored.safeParse(await store.notes.get(NOTE)).data?.url;
  return publicUrl(env) ?? last ?? `http://127.0.0.1:${wholeNumberSetting(env, 'PORT') ?? DEFAULT_PORT}`;
}
