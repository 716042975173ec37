import { z } from 'zod';
import { type ErrorCode, UserError } from '../../catalog/errors.ts';
import { statusOf } from '../../github/repo.ts';

export class RateLimited extends Error {
  constructor(readonly until: number) {
    super(`GitHub's rate limit holds until ${new Date(until).toISOString()}. The work goes on then.`);
  }
}

const headersSchema = z.record(z.string(), z.unknown());
const refusal = z.object({ response: z.object({ headers: headersSchema }) });
const graphqlAnswer = z.object({ errors: z.array(z.object({ type: z.string().optional() })) });

export const headersOf = (error: unknown): Record<string, unknown> =>
  refusal.safeParse(error).data?.response.headers ?? {};

/** GraphQL refuses in an answer with the status 200. */
export const hasGraphqlError = (answer: unknown, type: string): boolean =>
  graphqlAnswer.safeParse(answer).data?.errors.some((error) => error.type === type) ?? false;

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
  return Math.max(now + 1000, told ?? now + 60_000 * 2 ** Math.min(inARow, 5));
}

export function codeOf(error: unknown): ErrorCode {
  if (error instanceof RateLimited) return 'rate_limited';
  if (error instanceof UserError) return error.code;
  return statusOf(error) === 403 || hasGraphqlError(error, 'FORBIDDEN') ? 'forbidden' : 'failed';
}

/** Only a person can mend a config or grant a permission. Their push or consent is an event, so nothing need wait. */
export const isTerminal = (error: unknown): boolean => !['failed', 'rate_limited'].includes(codeOf(error));
