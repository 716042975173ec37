import { Hono } from 'hono';
import { assertAllowed } from '../access/caller.ts';
import { authenticate, type Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { oncePer } from '../catalog/once.ts';
import { flagsFinder, type ServedFlags } from '../delivery/flags.ts';
import { flagsPayload } from '../flags/payload.ts';
import { bearerToken } from './admit.ts';
import { LIVE } from './delivery/cache.ts';
import { payloadOf, replyWith } from './delivery/payload.ts';
import { conditionsOf, publicError, respond } from './public-reply.ts';

const compressedFor = (reader: 'browser' | 'server') =>
  oncePer(({ flags }: ServedFlags) =>
    payloadOf(JSON.stringify(flagsPayload(flags, reader)), 'application/json; charset=utf-8'),
  );
const PAYLOADS = { browser: compressedFor('browser'), server: compressedFor('server') };

/** The project of a token that may read private rules. Serving flags is not rate-limited, as a kill must arrive. */
export async function projectOfToken(service: Service, token: string) {
  const caller = await authenticate(service, token);
  assertAllowed(caller, 'Reading private rules', 'read', {});
  return caller.project;
}

/** The route that GrowthBook's SDKs poll. */
export function featureRoutes(service: Service) {
  const app = new Hono();
  const finder = flagsFinder(service.store);

  app.get('/cdn/api/features/:key', async (c) => {
    const served = await finder.byPublicKey(c.req.param('key'));
    const token = bearerToken(c);
    if (token && (await projectOfToken(service, token)).id !== served.project.id) {
      throw new UserError('forbidden', 'The token and the public key belong to different projects.');
    }
    const payload = await PAYLOADS[token ? 'server' : 'browser'](served);
    const reply = replyWith(payload, token ? 'private, no-cache' : LIVE, conditionsOf(c));
    return respond({ ...reply, headers: { ...reply.headers, Vary: 'Accept-Encoding, Authorization' } });
  });
  app.onError(publicError);
  return app;
}
