import { Hono } from 'hono';
import type { Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { flagsFinder } from '../delivery/flags.ts';
import { eventIntake } from './event-intake.ts';
import { ANY_SITE, preflight, publicError } from './public-reply.ts';

/** The route that apps send events to. */
export function trackRoutes(service: Service) {
  const app = new Hono();
  const finder = flagsFinder(service.store);
  const { readBatch, keep } = eventIntake(service);

  app.options('/cdn/track', preflight('POST'));
  app.post('/cdn/track', async (c) => {
    const key = c.req.query('client_key');
    if (!key) throw new UserError('invalid_input', "Give the project's public key: /cdn/track?client_key=i18n_pk_….");
    const served = await finder.byPublicKey(key);
    c.set('projectId', served.project.id);
    const batch = await readBatch(c, served.project.id);
    return c.json(await keep(served, batch), 200, ANY_SITE);
  });
  app.onError(publicError);
  return app;
}
