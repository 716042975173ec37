import { Hono } from 'hono';
import type { Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { OPERATIONS } from '../operations/hosted/index.ts';
import { admitter } from './admit.ts';
import { deliveryRoutes } from './delivery.ts';
import { errorResponse } from './errors.ts';
import { featureRoutes } from './features.ts';
import { mcpRoutes } from './mcp.ts';
import { metricsRoute, watchRequests } from './monitor.ts';
import { ofrepRoutes } from './ofrep.ts';
import { openApiDocument } from './openapi.ts';
import { restRoutes } from './rest.ts';
import { trackRoutes } from './track.ts';

export function createApi(service: Service): Hono {
  const app = new Hono();
  let document: object | undefined;

  app.use(watchRequests(service));
  app.get('/metrics', metricsRoute(service));
  app.get('/healthz', (c) => c.json({ status: 'ok' }));
  app.get('/readyz', (c) =>
    service.store.ping().then(
      () => c.json({ status: 'ok' }),
      () => c.json({ error: { code: 'unavailable', message: 'The database does not answer.' } }, 503),
    ),
  );
  app.get('/openapi.json', (c) => {
    document ??= openApiDocument(OPERATIONS);
    return c.json(document);
  });
  app.route('/', featureRoutes(service));
  app.route('/', trackRoutes(service));
  app.route('/', ofrepRoutes(service));
  app.route('/', deliveryRoutes(service));
  const admit = admitter(service);
  app.route('/', restRoutes(admit));
  app.route('/', mcpRoutes(service, admit));

  app.notFound((c) =>
    errorResponse(new UserError('not_found', 'There is no such route. /openapi.json lists them.'), c),
  );
  app.onError(errorResponse);
  return app;
}
