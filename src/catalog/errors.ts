import type { ZodError } from 'zod';
import { shortened } from './wording.ts';

export const ERROR_CODES = [
  'invalid_input',
  'invalid_config',
  'unauthorized',
  'forbidden',
  'not_found',
  'conflict',
  'too_large',
  'rate_limited',
  'failed',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** A fault that the caller can act on. Its message names the place, the cause and the fix, and holds no secret. */
export class UserError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The result of `work`, or undefined where it throws a `UserError`. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

const LONGEST_ISSUE = 400;

export function describeIssues(error: ZodError): string {
  return error.issues
    .slice(0, 5)
    .map(({ path, message }) => shortened(path.length ? `${path.join('.')}: ${message}` : message, LONGEST_ISSUE))
    .join('; ');
}
