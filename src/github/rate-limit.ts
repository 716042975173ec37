import { z } from 'zod';
import { MINUTE } from '../catalog/time.ts';
import { statusOf } from './repo.ts';

const refusal = z.object({ response: z.object({ headers: z.record(z.string(), z.unknown()) }) });

export const headersOf = (error: unknown): Record<string, unknown> =>
  refusal.safeParse(error).data?.response.headers ?? {};

export function isRateLimit(error: unknown): boolean {
  const [status, headers] = [statusOf(error), headersOf(error)];
  const isTold = 'retry-after' in headers || headers['x-ratelimit-remaining'] === '0';
  return status === 429 || (status === 403 && (isTold || /rate limit/i.test(String(error))));
}

/** When GitHub says to try again; else in a minute, doubled for each limit in a row. */
export function limitEnd(headers: Record<string, unknown>, inARow: number): number {
  const now = Date.now();
  const reset = headers['x-ratelimit-remaining'] === '0' ? Number(headers['x-ratelimit-reset']) * 1000 : Number.NaN;
  const told = [now + Number(headers['retry-after']) * 1000, reset].find(Number.isFinite);
  return Math.max(now + 1000, told ?? now + MINUTE * 2 ** Math.min(inARow, 5));
}
