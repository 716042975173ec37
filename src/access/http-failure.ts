import type { ErrorCode } from '../catalog/errors.ts';
import { forCaller } from '../monitor/problems.ts';

const STATUS = {
  invalid_input: 400,
  invalid_config: 400,
  unauthorized: 401,
  forbidden: 403,
  not_found: 404,
  conflict: 409,
  too_large: 413,
  rate_limited: 429,
  failed: 502,
} as const satisfies Record<ErrorCode, number>;

const INTERNAL = { status: 500, code: 'internal', message: 'The server failed. Its log has the cause.' } as const;

/** What a request that ended in this error is answered with. */
export function httpFailure(thrown: unknown) {
  const known = forCaller(thrown);
  return known ? { status: STATUS[known.code], code: known.code, message: known.message } : INTERNAL;
}
