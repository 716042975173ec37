import { type NextFetchEvent, type NextRequest, NextResponse } from 'next/server.js';
import { negotiate } from './negotiate.ts';
import {
  cookieName,
  isExcluded,
  LOCALE_HEADER,
  PATH_HEADER,
  type Routing,
  splitPath,
  supported,
  withPrefix,
} from './routing.ts';

export type { Routing };

// biome-ignore lint/suspicious/noConfusingVoidType: a middleware may end without returning
type Answer = Response | undefined | null | void;

/** The app's own middleware. `path` is the one that the app serves, without the locale. */
export type AppMiddleware = (
  request: NextRequest,
  event: NextFetchEvent,
  found: { locale: string; path: string },
) => Answer | Promise<Answer>;

/** How Next.js records, on a response, what a middleware asked for. */
const NEXT = 'x-middleware-next';
const REWRITE = 'x-middleware-rewrite';
const OVERRIDDEN = 'x-middleware-override-headers';
const REQUEST_HEADER = 'x-middleware-request-';

/**
 * When Next.js listens on 127.0.0.1, it takes a rewrite for one to another host, and sends it to itself as a new
 * request. This header, whose value no visitor knows, tells that request from one that still lacks its locale.
 */
const REWRITTEN = 'x-localeops-rewritten';
let mark: string | undefined;
let sendsToItself = false;

/** Such a server also redirects the router's own requests to the rewritten path, so sending them back would never end. */
const isRoutersOwn = ({ headers }: NextRequest) =>
  sendsToItself && (headers.get('sec-fetch-dest') === 'empty' || headers.has('next-url'));

/** The cookie, then the path's prefix, then `Accept-Language`, then the default. */
export function detectLocale(routing: Routing, request: NextRequest): string {
  return (
    supported(routing, request.cookies.get(cookieName(routing))?.value) ??
    splitPath(routing, request.nextUrl.pathname).locale ??
    negotiate(routing, request.headers.get('accept-language') ?? '') ??
    routing.defaultLocale
  );
}

function urlWith(request: NextRequest, pathname: string) {
  const url = request.nextUrl.clone();
  url.pathname = pathname;
  return url;
}

/** The request's headers as the app's middleware left them. */
function forwarded(request: NextRequest, own: Response | undefined): Headers {
  const names = own?.headers.get(OVERRIDDEN)?.split(',');
  return new Headers(
    names?.map((name): [string, string] => [name, own?.headers.get(REQUEST_HEADER + name) ?? '']) ?? request.headers,
  );
}

/**
 * Finds the request's locale, redirects to that locale's address, and tells the pages. `app` runs on every request that
 * is not redirected. Its own redirect or answer wins; its rewrite, headers and cookies are kept.
 */
export function localeMiddleware(routing: Routing, app?: AppMiddleware) {
  return async (request: NextRequest, event: NextFetchEvent): Promise<Response> => {
    const { pathname } = request.nextUrl;
    const { locale: prefix, path } = splitPath(routing, pathname);
    mark ??= crypto.randomUUID();
    const settled = request.headers.get(REWRITTEN) === mark ? request.headers.get(LOCALE_HEADER) : null;
    sendsToItself ||= settled !== null;
    const locale = settled ?? detectLocale(routing, request);
    const isRouted = !settled && routing.routing !== 'cookie' && !isExcluded(routing, path);
    // A form's or a Server Action's POST is handled where it was sent.
    const mayRedirect = /^(?:GET|HEAD)$/.test(request.method) && (prefix !== undefined || !isRoutersOwn(request));
    if (isRouted && !`${pathname}/`.startsWith(`/${locale}/`) && mayRedirect) {
      const headers = { Vary: 'Accept-Language, Cookie', 'Cache-Control': 'private, no-cache' };
      return NextResponse.redirect(urlWith(request, withPrefix(locale, path)), { headers });
    }

    const own = (await app?.(request, event, { locale, path })) ?? undefined;
    if (own && !own.headers.has(NEXT) && !own.headers.has(REWRITE)) return own;
    const headers = forwarded(request, own);
    headers.set(LOCALE_HEADER, locale);
    headers.set(PATH_HEADER, path);
    const served = !isRouted ? pathname : routing.routing === 'segment' ? withPrefix(prefix ?? locale, path) : path;
    const target = own?.headers.get(REWRITE) ?? (served === pathname ? undefined : urlWith(request, served));
    if (target && new URL(target).hostname === 'localhost') headers.set(REWRITTEN, mark);
    const init = { request: { headers }, status: own?.status };
    const response = target ? NextResponse.rewrite(target, init) : NextResponse.next(init);
    for (const [name, value] of own?.headers ?? []) {
      if (name === 'set-cookie' || (name !== NEXT && !response.headers.has(name))) response.headers.append(name, value);
    }
    return response;
  };
}
