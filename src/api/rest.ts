import { Hono } from 'hono';
import { assertAllowed, type Caller } from '../access/caller.ts';
import { OPERATIONS } from '../operations/hosted/index.ts';
import { call } from '../operations/hosted/operation.ts';
import { translateText } from '../operations/hosted/texts.ts';
import type { Admit } from './admit.ts';
import { inputOf } from './input.ts';
import { streamText, wantsStream } from './text-stream.ts';

/** One route for each operation. */
export function restRoutes(admit: Admit) {
  const app = new Hono<{ Variables: { caller: Caller } }>();

  app.use('/v1/*', async (c, next) => {
    c.header('Cache-Control', 'no-store');
    c.set('caller', await admit(c));
    await next();
  });
  for (const operation of OPERATIONS) {
    const { method, path, status } = operation.route;
    app.on(method, path.replace(/\{(\w+)\}/g, ':$1'), async (c) => {
      // Before the body is read, so that a caller who may not do this costs nothing.
      assertAllowed(c.get('caller'), operation.name, operation.scope, c.req.param());
      const input = await inputOf(operation, c.req);
      if (operation === translateText && wantsStream(c)) return streamText(c, c.get('caller'), input);
      const output = await call(operation, c.get('caller'), input);
      return c.body(JSON.stringify(output), status ?? 200, { 'Content-Type': 'application/json' });
    });
  }
  return app;
}
