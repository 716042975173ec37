import { Hono } from 'hono';
import { compress } from 'hono/compress';
import { cors } from 'hono/cors';
import { etag } from 'hono/etag';
import { liveBundle } from '../operations/delivery.ts';
import type { Service } from '../operations/service.ts';

/** The public routes that apps read. */
export function deliveryRoutes({ store }: Service) {
  const app = new Hono();
  app.use('/cdn/*', cors({ exposeHeaders: ['ETag'] }), compress(), etag());
  app.get('/cdn/:key/:profile/:file{.+\\.json}', async (c) => {
    const { key, profile, file } = c.req.param();
    const bundle = await liveBundle(store, key, profile, file.slice(0, -'.json'.length));
    return c.json(bundle, 200, { 'Cache-Control': 'public, no-cache', ETag: `"${bundle.release}"` });
  });
  return app;
}
