import type { Context } from 'hono';
import { LRUCache } from 'lru-cache';
import { UserError } from '../catalog/errors.ts';
import { MINUTE } from '../catalog/time.ts';

/** Counts what each caller uses in the minute that begins with its first use. */
export function allowancePerMinute(limit: number) {
  const minutes = new LRUCache<string, { used: number }>({ max: 100_000, ttl: MINUTE });
  return {
    /** The seconds until the caller may go on. Zero while its allowance lasts. */
    waitOf: (id: string): number =>
      (minutes.get(id)?.used ?? 0) < limit ? 0 : Math.max(1, Math.ceil(minutes.getRemainingTTL(id) / 1000)),
    use(id: string, amount: number): void {
      const minute = minutes.get(id);
      if (minute) minute.used += amount;
      else minutes.set(id, { used: amount });
    },
  };
}

export function refuseFor(c: Context, seconds: number, message: string): never {
  c.header('Retry-After', String(seconds));
  throw new UserError('rate_limited', message);
}
