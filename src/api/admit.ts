import type { Context } from 'hono';
import { LRUCache } from 'lru-cache';
import { authenticate, type Service } from '../access/service.ts';
import { UserError } from '../catalog/errors.ts';
import { wholeNumberSetting } from '../catalog/limits.ts';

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
  const windows = new LRUCache<string, { count: number }>({ max: 100_000, ttl: 60_000 });
  return async (c) => {
    const caller = await authenticate(service, bearerToken(c));
    c.set('projectId', caller.project.id);
    const window = windows.get(caller.id) ?? { count: 0 };
    if (window.count++ === 0) windows.set(caller.id, window);
    if (window.count <= limit) return caller;
    const wait = Math.max(1, Math.ceil(windows.getRemainingTTL(caller.id) / 1000));
    c.header('Retry-After', String(wait));
    throw new UserError('rate_limited', `A token may make ${limit} requests a minute. Try again in ${wait} s.`);
  };
}
