import type { Context } from 'hono';
import { authenticate, type Service } from '../access/service.ts';
import { wholeNumberSetting } from '../catalog/limits.ts';
import { allowancePerMinute, refuseFor } from './rate-limit.ts';

/** A full push of 250,000 strings takes about 500 requests. */
const REQUESTS_PER_MINUTE = 12_000;

declare module 'hono' {
  interface ContextVariableMap {
    /** For the log. */
    projectId: string | undefined;
  }
}

export const bearerToken = (c: Context) => /^Bearer +(\S+)$/i.exec(c.req.header('Authorization') ?? '')?.[1];

export type Admit = (c: Context) => ReturnType<typeof authenticate>;

/** Gives the caller that a request's token stands for, while that token is within its rate limit. */
export function admitter(service: Service): Admit {
  const limit = wholeNumberSetting(service.env, 'LOCALEOPS_RATE_LIMIT') ?? REQUESTS_PER_MINUTE;
  const allowance = allowancePerMinute(limit);
  return async (c) => {
    const caller = await authenticate(service, bearerToken(c));
    c.set('projectId', caller.project.id);
    const wait = allowance.waitOf(caller.id);
    if (wait > 0) refuseFor(c, wait, `A token may make ${limit} requests a minute. Try again in ${wait} s.`);
    allowance.use(caller.id, 1);
    return caller;
  };
}
