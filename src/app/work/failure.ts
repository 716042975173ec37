import { z } from 'zod';
import { type ErrorCode, UserError } from '../../catalog/errors.ts';
import { statusOf } from '../../github/repo.ts';

export class RateLimited extends Error {
  constructor(readonly until: number) {
    super(`GitHub's rate limit holds until ${new Date(until).toISOString()}. The work goes on then.`);
  }
}

const graphqlAnswer = z.object({ errors: z.array(z.object({ type: z.string().optional() })) });

/** GraphQL refuses in an answer with the status 200. */
export const hasGraphqlError = (answer: unknown, type: string): boolean =>
  graphqlAnswer.safeParse(answer).data?.errors.some((error) => error.type === type) ?? false;

export function codeOf(error: unknown): ErrorCode {
  if (error instanceof RateLimited) return 'rate_limited';
  if (error instanceof UserError) return error.code;
  return statusOf(error) === 403 || hasGraphqlError(error, 'FORBIDDEN') ? 'forbidden' : 'failed';
}

/** Only a person can mend a config or grant a permission. Their push or consent is an event, so nothing need wait. */
export const isTerminal = (error: unknown): boolean => !['failed', 'rate_limited'].includes(codeOf(error));
