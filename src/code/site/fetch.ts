import { messageOf, UserError } from '../../catalog/errors.ts';

export const MOST_BYTES = 1024 * 1024;
const MOST_REDIRECTS = 3;

export interface Fetched {
  url: URL;
  status: number;
  text: string;
  /** The body went on past the limit, and only its start was read. */
  isCut: boolean;
}

/** An address for messages, without a query that might hold a secret. */
export const shown = ({ origin, pathname }: URL): string => origin + pathname;

/** The address that `reference` means at `base`, which must have the same origin. */
export function sameOrigin(reference: string, base: URL, verb: string): URL {
  const url = URL.canParse(reference, base.href) ? new URL(reference, base) : undefined;
  if (url?.origin === base.origin && !url.username && !url.password) return url;
  const target = url && url.origin !== 'null' ? url.origin : 'an address that is not HTTP';
  throw new UserError(
    'forbidden',
    `${shown(base)} ${verb} ${target}, and only ${base.origin} is read. If that is the site you mean, give its address.`,
  );
}

async function bodyOf({ body }: Response): Promise<Pick<Fetched, 'text' | 'isCut'>> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MOST_BYTES) break;
  }
  return { text: new TextDecoder().decode(Buffer.concat(chunks).subarray(0, MOST_BYTES)), isCut: size > MOST_BYTES };
}

async function follow(url: URL, accept: string, signal: AbortSignal, redirects: number): Promise<Fetched> {
  const response = await fetch(url, { redirect: 'manual', signal, headers: { accept } });
  const location = response.status >= 300 && response.status < 400 ? response.headers.get('location') : null;
  if (location === null) return { url, status: response.status, ...(await bodyOf(response)) };
  await response.body?.cancel();
  const next = sameOrigin(location, url, 'redirects to');
  if (redirects < MOST_REDIRECTS) return follow(next, accept, signal, redirects + 1);
  throw new UserError(
    'failed',
    `${shown(url)} redirects past the limit of ${MOST_REDIRECTS} redirects. Give the final address.`,
  );
}

/** A GET with no credentials that keeps to the address's origin. */
export async function fetchSite(url: URL, accept: string, signal: AbortSignal): Promise<Fetched> {
  try {
    return await follow(url, accept, signal, 0);
  } catch (error) {
    if (error instanceof UserError || signal.aborted) throw error;
    const cause = messageOf((error instanceof Error && error.cause) || error);
    throw new UserError('failed', `${shown(url)} cannot be reached (${cause}). Check the address.`);
  }
}
