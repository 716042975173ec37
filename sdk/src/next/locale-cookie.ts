import { cookieName, type Routing } from './routing.ts';

const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** Remembers a locale for this browser's next requests, and changes nothing on the page. */
export function persistLocaleCookie(locale: string, routing: Pick<Routing, 'cookie'> = {}): void {
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS and a recent browser
  document.cookie = `${cookieName(routing)}=${encodeURIComponent(locale)}; Path=/; Max-Age=${YEAR_SECONDS}; SameSite=Lax`;
}
