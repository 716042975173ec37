import { describeIssues, UserError } from '../../catalog/errors.ts';
import { type Fetched, fetchSite, MOST_BYTES, sameOrigin, shown } from './fetch.ts';
import { manifestSchema } from './manifest.ts';

const WELL_KNOWN = '/.well-known/i18n.json';

function addressOf(given: string): URL {
  const text = /^[a-z][\w+.-]*:(?!\d)/i.test(given) ? given : `https://${given}`;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  throw new UserError(
    'invalid_input',
    'url must be an http or https address with no password, such as https://shop.example.',
  );
}

async function linkIn({ text, status }: Fetched): Promise<string | undefined> {
  if (status !== 200 || !/i18n-config/i.test(text)) return undefined;
  const { attributeOf, elementsIn, parseMarkup } = await import('../syntax/markup.ts');
  const link = elementsIn(parseMarkup(text, 'html').roots).find(
    (element) =>
      element.tag.toLowerCase() === 'link' &&
      attributeOf(element, 'rel')?.toLowerCase().split(/\s+/).includes('i18n-config'),
  );
  return (link && attributeOf(link, 'href')) || undefined;
}

function manifestIn({ url, status, text, isCut }: Fetched, context: string) {
  const fault = (code: 'not_found' | 'too_large' | 'failed', cause: string) =>
    new UserError(
      code,
      `${context}${shown(url)} ${cause}. The site's owner can write one with: localeops export --manifest`,
    );
  if (status !== 200) throw fault(status === 404 ? 'not_found' : 'failed', `answers ${status}`);
  if (isCut) throw fault('too_large', `is over the limit of ${MOST_BYTES} bytes`);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw fault('failed', 'is not JSON');
  }
  const parsed = manifestSchema.safeParse(json);
  if (!parsed.success)
    throw fault('failed', `is no manifest that this version can read (${describeIssues(parsed.error)})`);
  return parsed.data;
}

async function discover(url: URL, signal: AbortSignal) {
  const page = url.pathname === WELL_KNOWN ? undefined : await fetchSite(url, 'text/html', signal);
  const link = page && (await linkIn(page));
  const address = page && link ? sameOrigin(link, page.url, 'has its manifest at') : new URL(WELL_KNOWN, url);
  const fetched = await fetchSite(address, 'application/json', signal);
  const manifest = manifestIn(fetched, page && !link ? 'The page has no <link rel="i18n-config">, and ' : '');
  return { ...manifest, manifestUrl: fetched.url.href, foundBy: link ? 'link' : 'well-known' } as const;
}

/** Reads the manifest of the site at this address, within `timeout` seconds for all its requests. */
export async function findManifest(given: string, timeout: number, signal?: AbortSignal) {
  const url = addressOf(given);
  const deadline = AbortSignal.timeout(Math.ceil(timeout * 1000));
  try {
    return await discover(url, signal ? AbortSignal.any([signal, deadline]) : deadline);
  } catch (error) {
    if (error instanceof UserError || !deadline.aborted) throw error;
    throw new UserError('failed', `${url.origin} did not answer within ${timeout} s. Try again, or raise timeout.`);
  }
}
