import { Hono } from 'hono';
import { limitBody } from '../access/body.ts';
import type { Caller } from '../access/caller.ts';
import { OPERATIONS } from '../operations/hosted/index.ts';
import { call } from '../operations/hosted/operation.ts';
import type { Admit } from './admit.ts';
import { inputOf } from './input.ts';

/** Room for a bulk request of the largest values. */
const MAX_BODY_MIB = 64;

/** One route for each operation. */
export function restRoutes(admit: Admit) {
  const app = new Hono<{ Variables: { caller: Caller } }>();

  app.use('/v1/*', async (c, next) => {
    c.header('Cache-Control', 'no-store');
    c.set('caller', await admit(c));
    await next();
  });
  app.use('/v1/*', limitBody('body', MAX_BODY_MIB, 'Send it in parts.'));
  for (const operation of OPERATIONS) {
    const { method, path, status } = operation.route;
    app.on(method, path.replace(/\{(\w+)\}/g, ':$1'), async (c) => {
      const output = await call(operation, c.get('caller'), await inputOf(operation, c.req));
      return c.body(JSON.stringify(output), status ?? 200, { 'Content-Type': 'application/json' });
    });
  }
  return app;
}
