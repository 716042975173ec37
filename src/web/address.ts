import type { Context } from 'hono';
import { LOOPBACK, publicUrl } from '../access/public-url.ts';
import type { Env } from '../catalog/limits.ts';

export type Query = Record<string, string | number | undefined>;

export function withQuery(path: string, query: Query = {}): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined || value === '' ? [] : `${name}=${encodeURIComponent(value).replaceAll('%3A', ':')}`,
  );
  return pairs.length > 0 ? `${path}?${pairs.join('&')}` : path;
}

export const originOf = (c: Context, env: Env): string => publicUrl(env) ?? new URL(c.req.url).origin;

type Handler = (request: Request) => Response | Promise<Response>;

/** Refuses other host names, so that a web page cannot reach a local server by pointing its own name at loopback. */
export function localOnly(env: Env, handler: Handler): Handler {
  const url = publicUrl(env);
  const hosts = url ? [...LOOPBACK, new URL(url).hostname] : LOOPBACK;
  const message = `This server answers only to ${hosts.join(', ')}. To use another name, set LOCALEOPS_PUBLIC_URL.`;
  return (request) =>
    hosts.includes((request.headers.get('host') ?? '').toLowerCase().replace(/:\d+$/, ''))
      ? handler(request)
      : Response.json({ error: { code: 'forbidden', message } }, { status: 403 });
}
