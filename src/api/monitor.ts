import { randomUUID, timingSafeEqual } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { Context, Handler, MiddlewareHandler } from 'hono';
import { matchedRoutes } from 'hono/route';
import type { Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { hashToken } from '../store/credentials.ts';
import { bearerToken } from './admit.ts';

/** Anyone can send these headers, so only what looks like an id reaches the log. */
const idIn = (c: Context, header: string) => /^[0-9a-f-]{16,64}$/i.exec(c.req.header(header) ?? '')?.[0];

function routeOf(c: Context): string {
  const routes = matchedRoutes(c);
  return (routes.find(({ method }) => method !== 'ALL') ?? routes.at(-1))?.path ?? '/*';
}

type Bindings = { outgoing?: ServerResponse } | undefined;

/** Gives each request an id, and tells the monitor how it was answered. Without one, faults are printed plainly. */
export function watchRequests({ monitor }: Service): MiddlewareHandler<{ Bindings: Bindings }> {
  if (!monitor) {
    return async (c, next) => {
      await next();
      if (c.error && !(c.error instanceof UserError)) console.error(c.error);
    };
  }
  return async (c, next) => {
    const [requestId, start] = [idIn(c, 'X-Request-Id') ?? randomUUID(), performance.now()];
    // On Node's response, as adding a header to a finished `Response` copies it.
    c.env?.outgoing?.setHeader('X-Request-Id', requestId);
    await next();
    monitor.request({
      requestId,
      deliveryId: idIn(c, 'X-GitHub-Delivery'),
      projectId: c.get('projectId'),
      method: c.req.method,
      route: routeOf(c),
      status: c.res.status,
      ms: performance.now() - start,
      error: c.error,
    });
  };
}

const digest = (token: string) => Buffer.from(hashToken(token));

/** Metrics cover every project, so no project's token opens them. */
export function metricsRoute({ monitor, env }: Service): Handler {
  const token = env.LOCALEOPS_METRICS_TOKEN?.trim();
  return async (c) => {
    if (!monitor || !token) {
      throw new UserError('not_found', 'Metrics are off. Start localeops serve with LOCALEOPS_METRICS_TOKEN set.');
    }
    if (!timingSafeEqual(digest(bearerToken(c) ?? ''), digest(token))) {
      throw new UserError('unauthorized', 'Send LOCALEOPS_METRICS_TOKEN in the header "Authorization: Bearer …".');
    }
    const { type, text } = await monitor.scrape();
    return c.body(text, 200, { 'Content-Type': type, 'Cache-Control': 'no-store' });
  };
}
