import type { Bundle } from './types.ts';

export const bundleUrl = (url: string, i18nKey: string, profile: string, chunk: string) =>
  `${url.replace(/\/$/, '')}/cdn/${i18nKey}/${profile}/${chunk.split('/').map(encodeURIComponent).join('/')}.json`;

/** A proxy or a captive portal may answer 200 with anything. */
export const isBundle = (value: Partial<Bundle> | null | undefined): value is Bundle =>
  typeof value?.locale === 'string' && Object(value.strings) === value.strings && value.strings !== undefined;

/** The browser's copy of the last good bundle. Storage may be absent, full or forbidden, and none of that matters. */
export function stored(address: string, bundle?: Bundle): Bundle | undefined {
  try {
    if (bundle) window.localStorage.setItem(address, JSON.stringify(bundle));
    const known = bundle ?? JSON.parse(window.localStorage.getItem(address) ?? '');
    return isBundle(known) ? known : undefined;
  } catch {
    return bundle;
  }
}

/** The value of an Authorization header. `fetch` would repeat a malformed one, and so the token, in its error. */
export function bearer(token: string): string {
  if (!/^[\w.-]+$/.test(token.trim())) throw new Error('The token holds a character that no token has.');
  return `Bearer ${token.trim()}`;
}
