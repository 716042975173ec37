import type { Context } from 'hono';
import { authenticate, type Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { wholeNumberSetting } from '../catalog/limits.ts';
import { REQUESTS_PER_MINUTE, rateLimiter } from './rate-limit.ts';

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
  const count = rateLimiter(limit);
  return async (c) => {
    const caller = await authenticate(service, bearerToken(c));
    c.set('projectId', caller.project.id);
    const wait = count(caller.id);
    if (!wait) return caller;
    c.header('Retry-After', String(wait));
    throw new UserError('rate_limited', `A token may make ${limit} requests a minute. Try again in ${wait} s.`);
  };
}
