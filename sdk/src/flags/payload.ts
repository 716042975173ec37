import type { FeatureDefinition } from '@growthbook/growthbook';
import { bearer } from '../request.ts';

/** What `/cdn/api/features/:key` gives. */
export interface FlagsPayload {
  features: Record<string, FeatureDefinition>;
  dateUpdated?: string;
}

export interface Source {
  url: string;
  /** The public key, with `.staging` added for another environment. */
  clientKey: string;
  token?: string;
  timeout?: number;
  onError?: (error: Error) => void;
}

export const warn = (error: Error): void => console.warn(error.message);

export function addressOf({ url }: Pick<Source, 'url'>, path: string): string {
  if (url || typeof location !== 'undefined') return `${url.replace(/\/$/, '')}/cdn/${path}`;
  throw new Error("A server needs the service's address. Pass `url`, or set LOCALEOPS_URL.");
}

/** A proxy or a captive portal may answer 200 with anything. */
const isPayload = (value: Partial<FlagsPayload> | null | undefined): value is FlagsPayload =>
  typeof value?.features === 'object' && value.features !== null;

/** The browser's copy of the last good payload. Storage may be absent, full or forbidden, and none of that matters. */
function stored({ url, clientKey, token }: Source, payload?: FlagsPayload): FlagsPayload | undefined {
  if (token) return payload;
  const name = `${url}/cdn/api/features/${clientKey}`;
  try {
    if (payload) window.localStorage.setItem(name, JSON.stringify(payload));
    const known = payload ?? JSON.parse(window.localStorage.getItem(name) ?? '');
    return isPayload(known) ? known : undefined;
  } catch {
    return payload;
  }
}

async function request(source: Source): Promise<FlagsPayload> {
  const response = await fetch(addressOf(source, `api/features/${source.clientKey}`), {
    cache: 'no-cache',
    headers: source.token ? { authorization: bearer(source.token) } : {},
    signal: AbortSignal.timeout(source.timeout ?? 3000),
  });
  const body = await response.json().catch(() => undefined);
  if (response.ok && isPayload(body)) return body;
  throw new Error(body?.error?.message ?? `The answer, of status ${response.status}, has no flags. Check \`url\`.`);
}

/** Gives the live payload, else the last good one, else none. It asks at most once in `maxAge` seconds, and never rejects. */
export function payloadReader(source: Source, maxAge: number): () => Promise<FlagsPayload | undefined> {
  let last: FlagsPayload | undefined;
  let asking: Promise<void> | undefined;
  let freshUntil = 0;
  let hangs = false;

  async function refresh(): Promise<void> {
    try {
      const payload = stored(source, await request(source));
      // The same object stands for the same flags, so that what was worked out from it is kept.
      if (!last?.dateUpdated || payload?.dateUpdated !== last.dateUpdated) last = payload;
      hangs = false;
    } catch (cause) {
      const { name, message } = cause as Error;
      last ??= stored(source);
      hangs = name === 'TimeoutError';
      (source.onError ?? warn)(new Error(`LocaleOps: cannot load the flags: ${message}`, { cause }));
    } finally {
      freshUntil = Date.now() + maxAge * 1000;
      asking = undefined;
    }
  }

  return async () => {
    if (Date.now() < freshUntil) return last;
    asking ??= refresh();
    // A service that hangs would cost every page the whole timeout, so nobody waits until it answers again.
    if (!hangs) await asking;
    return last;
  };
}
