import type { MiddlewareHandler } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { LOGIN_POLL_PATH } from '../../access/pkce.ts';
import { publicUrl } from '../../access/public-url.ts';
import { UserError } from '../../catalog/errors.ts';
import type { Env } from '../../catalog/limits.ts';
import { githubWebUrl } from './github.ts';

const SELF = ["'self'"];

/**
 * SameSite alone would let another port or a sibling host post forms. A browser says where a request comes from, and
 * no page can change what it says. The command line's poll uses no cookie, so there is nothing to forge in it.
 */
const sameOrigin =
  (url: string | undefined): MiddlewareHandler =>
  (c, next) => {
    if (c.req.method === 'GET' || c.req.method === 'HEAD' || c.req.path === LOGIN_POLL_PATH) return next();
    const site = c.req.header('Sec-Fetch-Site');
    const origin = c.req.header('Origin') ?? '';
    if (site ? site === 'same-origin' : origin === url || origin === new URL(c.req.url).origin) return next();
    throw new UserError('forbidden', 'This form was not sent from the dashboard. Open the page there, and try again.');
  };

const noStore: MiddlewareHandler = (c, next) => {
  c.header('Cache-Control', 'no-store');
  return next();
};

/** The middleware in front of every page. Only set-up may post a form to GitHub. */
export const guards = (env: Env, isSetup: boolean): MiddlewareHandler[] => [
  secureHeaders({
    contentSecurityPolicy: {
      defaultSrc: ["'none'"],
      scriptSrc: SELF,
      styleSrc: SELF,
      imgSrc: SELF,
      connectSrc: SELF,
      formAction: isSetup ? [...SELF, () => githubWebUrl(env)] : SELF,
      baseUri: ["'none'"],
      frameAncestors: ["'none'"],
    },
    // With `no-referrer`, a browser would send `Origin: null` on the dashboard's own forms.
    referrerPolicy: 'same-origin',
    xFrameOptions: 'DENY',
    strictTransportSecurity: false,
  }),
  noStore,
  sameOrigin(publicUrl(env)),
];

/** Goes before `guards`, for the one page that must reach the window that opened it. */
export const keepsOpener: MiddlewareHandler = async (c, next) => {
  await next();
  c.res.headers.set('Cross-Origin-Opener-Policy', 'unsafe-none');
};
