// What the routes that any site's pages may call have in common.
import type { Context } from 'hono';
import type { CdnReply, Conditions } from './delivery/payload.ts';
import { errorResponse } from './errors.ts';

export const ANY_SITE = { 'Access-Control-Allow-Origin': '*' };

export const preflight = (methods: string) => (c: Context) =>
  c.body(null, 204, {
    ...ANY_SITE,
    'Access-Control-Allow-Methods': methods,
    'Access-Control-Allow-Headers': '*',
    'Access-Control-Max-Age': '86400',
  });

export const conditionsOf = ({ req }: Context): Conditions => ({
  'accept-encoding': req.header('Accept-Encoding'),
  'if-none-match': req.header('If-None-Match'),
});

export const respond = ({ status, headers, body }: CdnReply) => new Response(body, { status, headers });

/** An error that a page on any site can read. */
export function publicError(error: unknown, c: Context): Response {
  c.header('Access-Control-Allow-Origin', '*');
  c.header('Cache-Control', 'no-store');
  return errorResponse(error, c);
}
