import type { RequestListener } from 'node:http';
import querystring from 'node:querystring';
import { Hono } from 'hono';
import { z } from 'zod';
import { publicUrl } from '../access/public-url.ts';
import type { Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { parseInput } from '../operations/define.ts';
import { cacheOf } from './delivery/cache.ts';
import { type Payload, payloadOf, replyWith } from './delivery/payload.ts';
import { conditionsOf, preflight, publicError, respond } from './public-reply.ts';

/** The SDK's loaders and the in-page editor by file name, as JSON. The build puts them here. */
declare const LOADER_SCRIPTS: string;

/** The editor may come through a CDN, so it is told where the dashboard is. */
function scriptNamed(name: string, env: Service['env']): string {
  const preamble = name === 'editor.js' ? `const PUBLIC_URL=${JSON.stringify(publicUrl(env) ?? '')};` : '';
  return preamble + JSON.parse(LOADER_SCRIPTS)[name];
}

/** Other parameters are let through, since libraries and CDNs add their own. */
const querySchema = z.object({
  fallback: z.stringbool('must be 1 or 0').default(false),
  format: z.enum(['flat', 'nested'], 'must be flat or nested').default('flat'),
  release: z.string().regex(/^\w+$/, "must be a release's id").optional(),
});

function namesIn(address: string) {
  const [, ...parts] = /^\/cdn\/([^/?]+)\/([^/?]+?)(?:\/([^?]+?))?\.json(?:\?|$)/.exec(address) ?? [];
  const [publicKey, profile, chunk] = parts.map((part) => part && querystring.unescape(part));
  if (publicKey && profile && !`${publicKey}${chunk}`.includes('\0')) return { publicKey, profile, chunk };
  throw new UserError('not_found', 'There is no such route. A bundle is at /cdn/PUBLIC_KEY/fr:prod/index.json.');
}

/** The public routes that apps read. */
export function deliveryRoutes({ store, env }: Service) {
  const app = new Hono();
  const cache = cacheOf(store);
  const loaders = new Map<string, Promise<Payload>>();

  app.options('/cdn/*', preflight('GET, HEAD'));
  app.get('/cdn/*', async (c) => {
    const { url, path } = c.req;
    const conditions = conditionsOf(c);
    if (/^\/cdn\/(?:loader|loader-full|editor)\.js$/.test(path)) {
      const name = path.slice('/cdn/'.length);
      const loader = loaders.get(name) ?? payloadOf(scriptNamed(name, env), 'text/javascript; charset=utf-8');
      loaders.set(name, loader);
      return respond(replyWith(await loader, 'public, max-age=3600, stale-if-error=86400', conditions));
    }
    const address = url.slice(url.indexOf('/', 'https://'.length));
    const known = await cache.cachedReply(address, conditions);
    if (known) return respond(known);
    const { publicKey, ...names } = namesIn(address);
    const query = parseInput(querySchema, c.req.query());
    return respond(await cache.answer(address, publicKey, { ...names, ...query }, conditions));
  });
  app.onError(publicError);
  return app;
}

/** Answers a request for a cached bundle with no `Request` or `Response` made, and passes any other to `next`. */
export function deliveryShortcut({ store, monitor }: Service) {
  const cache = cacheOf(store);
  return (next: RequestListener): RequestListener =>
    async (request, response) => {
      const { method, url, headers } = request;
      const reply = method === 'GET' && url?.startsWith('/cdn/') && (await cache.cachedReply(url, headers));
      if (!reply) return next(request, response);
      monitor?.cachedBundle();
      response.writeHead(reply.status, reply.headers).end(reply.body);
    };
}
