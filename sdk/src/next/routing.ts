export interface Routing {
  locales: readonly string[];
  defaultLocale: string;
  /**
   * `path`, the default: addresses start with the locale, and the app's routes do not. `segment`: the app's routes are
   * in a `[locale]` folder. `cookie`: all locales share an address.
   */
  routing?: 'path' | 'segment' | 'cookie';
  /** Paths that take no locale, with all below them, beside `/api`, `/_next`, `/.well-known` and files. */
  exclude?: readonly string[];
  /** The default is `NEXT_LOCALE`. */
  cookie?: string;
}

export const LOCALE_HEADER = 'x-localeops-locale';
export const PATH_HEADER = 'x-localeops-path';

const ALWAYS_EXCLUDED = ['/api', '/_next', '/.well-known'];
const FILE =
  /\.(?:avif|css|csv|gif|html|ico|jpe?g|json|m?js|map|mp[34]|[ot]tf|pdf|png|svg|txt|wasm|web[mp]|webmanifest|woff2?|xml|zip)$/i;

export const cookieName = ({ cookie }: Pick<Routing, 'cookie'>) => cookie ?? 'NEXT_LOCALE';

/** The app's own spelling of a locale, if it has that locale. */
export const supported = ({ locales }: Routing, text: unknown): string | undefined =>
  typeof text === 'string' ? locales.find((locale) => locale.toLowerCase() === text.toLowerCase()) : undefined;

export const isExcluded = ({ exclude = [] }: Routing, path: string): boolean =>
  FILE.test(path) || [...ALWAYS_EXCLUDED, ...exclude].some((base) => `${path}/`.startsWith(base.replace(/\/?$/, '/')));

/** `/fr/about` gives `fr` and `/about`. */
export function splitPath(routing: Routing, pathname: string): { locale?: string; path: string } {
  const locale = routing.routing === 'cookie' ? undefined : supported(routing, pathname.split('/')[1]);
  return locale ? { locale, path: pathname.slice(locale.length + 1).replace(/^[/\\]*/, '/') } : { path: pathname };
}

export const withPrefix = (locale: string, path: string) => `/${locale}${path === '/' ? '' : path}`;

/** The link for a locale. Relative, external and excluded links stay as they are. */
export function localizePath(routing: Routing, href: string, locale: string): string {
  const [, pathname, rest] = /^(\/(?![/\\])[^?#]*)(.*)$/s.exec(href) ?? [];
  if (!pathname || routing.routing === 'cookie') return href;
  const { path } = splitPath(routing, pathname);
  return isExcluded(routing, path) ? href : withPrefix(locale, path) + rest;
}
