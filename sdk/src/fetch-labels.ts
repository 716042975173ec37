import { loadIcu } from './format/icu.ts';
import { loadSyntaxes } from './format/installed.ts';
import { type Labels, labelsOf } from './labels.ts';
import { bundleUrl, isBundle, stored } from './request.ts';
import type { Bundle } from './types.ts';

export interface Connection {
  /** The service, or a CDN in front of it. The default is `LOCALEOPS_URL` on a server, and the page's origin. */
  url?: string;
  /** The project's public key, `i18n_pk_…`. */
  i18nKey: string;
  /** Used when the service does not answer and no earlier answer is known. */
  shipped?: readonly Bundle[];
  /** In milliseconds. The default is 3000. */
  timeout?: number;
  timeZone?: string;
  /** Told of each failed request. The default is `console.warn`. */
  onError?: (error: Error) => void;
}

export interface FetchOptions extends Connection {
  /** Such as `fr:prod`. */
  profile: string;
  /** One chunk or several. The default is `index`. */
  chunk?: string | readonly string[];
  /** Whether gaps are filled from the parent locale and the source. The default is true. */
  fallback?: boolean;
  /** Seconds for which an answer is reused without asking. The default is 0. */
  maxAge?: number;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

const MAX_REMEMBERED = 1000;

/** What the last request for a bundle left. */
interface Known {
  bundle: Bundle | undefined;
  /** Until this time it is used without asking. */
  freshUntil: number;
  timedOut: boolean;
}

const remembered = new Map<string, Known>();

function remember(address: string, known: Known): Bundle | undefined {
  remembered.delete(address);
  remembered.set(address, known);
  const [oldest = ''] = remembered.keys();
  if (remembered.size > MAX_REMEMBERED) remembered.delete(oldest);
  return known.bundle;
}

export const setting = (name: string): string | undefined =>
  (globalThis as { process?: { env?: Record<string, string> } }).process?.env?.[name];

export const serviceUrl = ({ url }: Pick<Connection, 'url'>): string => url ?? setting('LOCALEOPS_URL') ?? '';

async function request(address: string, options: FetchOptions): Promise<Bundle> {
  if (address.startsWith('/') && typeof location === 'undefined') {
    throw new Error("A server needs the service's address. Pass `url`, or set LOCALEOPS_URL.");
  }
  const response = await (options.fetch ?? fetch)(address, { signal: AbortSignal.timeout(options.timeout ?? 3000) });
  const text = await response.text();
  const body = text.startsWith('{') ? JSON.parse(text) : undefined;
  if (response.ok && isBundle(body)) return body;
  throw new Error(body?.error?.message ?? `The answer, of status ${response.status}, is no bundle. Check \`url\`.`);
}

async function refresh(address: string, chunk: string, options: FetchOptions): Promise<Bundle | undefined> {
  const { profile, maxAge = 0, onError = (error) => console.warn(error.message) } = options;
  try {
    const bundle = stored(address, await request(address, options));
    return remember(address, { bundle, freshUntil: Date.now() + maxAge * 1000, timedOut: false });
  } catch (cause) {
    const { name, message } = cause as Error;
    onError(new Error(`LocaleOps: cannot load the chunk "${chunk}" of ${profile}: ${message}`, { cause }));
    const bundle = remembered.get(address)?.bundle ?? stored(address);
    return remember(address, { bundle, freshUntil: 0, timedOut: name === 'TimeoutError' });
  }
}

async function latest(chunk: string, options: FetchOptions): Promise<Bundle | undefined> {
  const { i18nKey, profile, fallback = true, maxAge } = options;
  const address = bundleUrl(serviceUrl(options), i18nKey, profile, chunk) + (fallback ? '?fallback=1' : '');
  const known = remembered.get(address);
  if (maxAge && known && Date.now() < known.freshUntil) return known.bundle;
  const answer = refresh(address, chunk, options);
  if (!known?.timedOut) return answer;
  // A service that hangs would cost every page the whole timeout, so nobody waits until it answers again.
  answer.catch(() => undefined);
  return known.bundle;
}

/** The locale's own, else its nearest parent's, else the first that was given. */
function shippedFor(locale: string, chunk: string, shipped: readonly Bundle[] = []): Bundle | undefined {
  const ofChunk = shipped.filter((bundle) => bundle.chunk === chunk);
  const related = ofChunk.filter((bundle) => `${locale}-`.toLowerCase().startsWith(`${bundle.locale}-`.toLowerCase()));
  return related.sort((a, b) => b.locale.length - a.locale.length)[0] ?? ofChunk[0];
}

/** The live strings, else the last good ones, else the shipped ones, else none. A failed request never rejects it. */
export async function fetchLabels(options: FetchOptions): Promise<Labels> {
  const { profile, chunk = 'index', shipped, timeZone } = options;
  const locale = profile.replace(/:.*/, '').replaceAll('_', '-');
  const found = await Promise.all(
    [...new Set([chunk].flat())].map(
      async (name) => (await latest(name, options)) ?? shippedFor(locale, name, shipped),
    ),
  );
  const bundles = found.filter((bundle) => bundle !== undefined);
  await Promise.all([loadIcu(bundles), loadSyntaxes(bundles)]);
  return labelsOf({ locale, bundles, timeZone });
}
