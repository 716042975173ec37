import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { UserError } from '../catalog/errors.ts';
import { wholeNumberSetting } from '../catalog/limits.ts';
import { OPERATIONS } from '../operations/hosted/index.ts';
import { type Context, call } from '../operations/hosted/operation.ts';
import { authenticate, type Service } from '../operations/service.ts';
import { inputOf } from './input.ts';
import { REQUESTS_PER_MINUTE, rateLimiter } from './rate-limit.ts';

/** Room for a bulk request of the largest values. */
const MAX_BODY_MIB = 64;

/** One route for each operation. */
export function restRoutes(service: Service) {
  const app = new Hono<{ Variables: { caller: Context } }>();
  const limit = wholeNumberSetting(service.env, 'LOCALEOPS_RATE_LIMIT') ?? REQUESTS_PER_MINUTE;
  const count = rateLimiter(limit);

  app.use('/v1/*', async (c, next) => {
    c.header('Cache-Control', 'no-store');
    const caller = await authenticate(service, /^Bearer +(\S+)$/i.exec(c.req.header('Authorization') ?? '')?.[1]);
    const wait = count(caller.id);
    if (wait) {
      c.header('Retry-After', String(wait));
      throw new UserError('rate_limited', `A token may make ${limit} requests a minute. Try again in ${wait} s.`);
    }
    c.set('caller', caller);
    await next();
  });
  app.use(
    '/v1/*',
    bodyLimit({
      maxSize: MAX_BODY_MIB * 1024 * 1024,
      onError() {
        throw new UserError('too_large', `The body is over the limit of ${MAX_BODY_MIB} MiB. Send it in parts.`);
      },
    }),
  );
  for (const operation of OPERATIONS) {
    const { method, path, status } = operation.route;
    app.on(method, path.replace(/\{(\w+)\}/g, ':$1'), async (c) => {
      const output = await call(operation, c.get('caller'), await inputOf(operation, c.req));
      return c.body(JSON.stringify(output), status ?? 200, { 'Content-Type': 'application/json' });
    });
  }
  return app;
}
