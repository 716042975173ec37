import { type Context, Hono } from 'hono';
import { cors } from 'hono/cors';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { readJson } from '../access/body.ts';
import type { Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { HOUR } from '../catalog/time.ts';
import { flagsFinder, type ServedFlags, splitKey } from '../delivery/flags.ts';
import { type Evaluation, evaluatorOf } from '../flags/evaluate.ts';
import { EXPOSURE } from '../flags/events/batch.ts';
import { digest } from '../store/ids.ts';
import { bearerToken } from './admit.ts';
import { errorResponse } from './errors.ts';
import { eventIntake } from './event-intake.ts';
import { projectOfToken } from './features.ts';

const LIMITS = { bytes: 64 * 1024, values: 2000 };

const requestSchema = z.object({
  context: z.looseObject({ targetingKey: z.string().nullish() }).nullish(),
});

async function attributesOf(c: Context) {
  const { data } = requestSchema.safeParse((await readJson(c.req.raw, LIMITS)) ?? {});
  if (!data) throw new UserError('invalid_input', 'Send { "context": { "targetingKey": "a user\'s id" } }.');
  const { targetingKey, ...attributes } = data.context ?? {};
  return { ...attributes, ...(targetingKey && { id: targetingKey }) };
}

/** OpenFeature's remote evaluation protocol. A public key is answered as a browser is, and a token as a server. */
export function ofrepRoutes(service: Service) {
  const app = new Hono();
  const finder = flagsFinder(service.store);
  const intake = eventIntake(service);
  const exposed = new LRUCache<string, true>({
    maxSize: 8_000_000,
    sizeCalculation: (_, id) => id.length,
    ttl: HOUR,
  });

  async function open(c: Context): Promise<{ served: ServedFlags; reader: 'browser' | 'server' }> {
    const given = bearerToken(c) ?? c.req.header('X-API-Key') ?? '';
    const [key, environment] = splitKey(given);
    if (!key)
      throw new UserError('unauthorized', 'Send a public key or a token in the header "Authorization: Bearer …".');
    if (!key.startsWith('i18n_pk_')) {
      return { served: await finder.inProject(await projectOfToken(service, key), environment), reader: 'server' };
    }
    return { served: await finder.byPublicKey(given), reader: 'browser' };
  }

  /** Asking for one experiment is an exposure. Failing to keep that must not cost the user their answer. */
  async function expose(
    c: Context,
    served: ServedFlags,
    { metadata }: Evaluation,
    attributes: Record<string, unknown>,
  ) {
    const id = JSON.stringify([served.project.id, served.environment, metadata]);
    if (!metadata.experimentId || exposed.has(id)) return;
    try {
      intake.spend(c, served.project.id, 1);
      await intake.keep(served, [{ event_name: EXPOSURE, properties_json: metadata, context_json: attributes }]);
      exposed.set(id, true);
    } catch {
      c.header('Retry-After', undefined);
    }
  }

  app.use('/ofrep/*', cors({ allowMethods: ['POST'], exposeHeaders: ['ETag'], maxAge: 86_400 }));
  app.post('/ofrep/v1/evaluate/flags', async (c) => {
    const { served, reader } = await open(c);
    const [evaluator, attributes] = [await evaluatorOf(served.flags, reader), await attributesOf(c)];
    const body = JSON.stringify({ flags: evaluator.names.map((name) => evaluator.evaluate(name, attributes)) });
    const etag = `"${digest(body)}"`;
    c.header('ETag', etag);
    return c.req.header('If-None-Match')?.includes(etag)
      ? c.body(null, 304)
      : c.body(body, 200, { 'Content-Type': 'application/json' });
  });
  app.post('/ofrep/v1/evaluate/flags/:name', async (c) => {
    const { served, reader } = await open(c);
    const key = c.req.param('name');
    const attributes = await attributesOf(c);
    const answer = (await evaluatorOf(served.flags, reader)).evaluate(key, attributes);
    if (!answer)
      return c.json({ key, errorCode: 'FLAG_NOT_FOUND', errorDetails: `${served.environment} has no such flag.` }, 404);
    await expose(c, served, answer, attributes);
    return c.json(answer);
  });
  app.onError((error, c) => {
    const code = error instanceof UserError && error.code;
    if (code === 'invalid_input')
      return c.json({ key: c.req.param('name'), errorCode: 'INVALID_CONTEXT', errorDetails: error.message }, 400);
    // To an OpenFeature client, 404 means that one flag is missing.
    return errorResponse(code === 'not_found' ? new UserError('unauthorized', error.message) : error, c);
  });
  return app;
}
