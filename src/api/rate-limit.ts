import { LRUCache } from 'lru-cache';

const WINDOW_MS = 60_000;

/** A full push of 250,000 strings takes about 500 requests. */
export const REQUESTS_PER_MINUTE = 12_000;

/** Counts a caller's request. Gives the seconds to wait once the caller is over the limit. */
export function rateLimiter(limit: number): (caller: string) => number | undefined {
  const windows = new LRUCache<string, { count: number }>({ max: 100_000, ttl: WINDOW_MS });
  return (caller) => {
    const window = windows.get(caller) ?? { count: 0 };
    if (window.count++ === 0) windows.set(caller, window);
    return window.count > limit ? Math.max(1, Math.ceil(windows.getRemainingTTL(caller) / 1000)) : undefined;
  };
}
